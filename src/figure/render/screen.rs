//! One step of a figure on a whole terminal: the title and the tape, the panes, and the caption.

use super::canvas::{Canvas, Window};
use crate::base::index::IndexVec;
use crate::figure::layout::stage::Stage;
use crate::figure::layout::{Pin, Point, Rect, Scene, Size, TERMINAL};
use crate::figure::marked::wrap;
use crate::figure::piece::{Emphasis, Look};
use crate::figure::{Figure, PaneId, Step, TAPE, Tone};

/// The title and the tape.
const LINES_ABOVE: i32 = 2;
/// Three for the caption, and one for the keys.
const LINES_BELOW: i32 = 4;

pub struct Screen<'a> {
    figure: &'a Figure,
    size: Size,
    stage: Stage,
    step: Step,
    /// For each act, the view that is chosen.
    views: Vec<usize>,
    /// How far each pane is scrolled.
    offsets: IndexVec<PaneId, Point>,
}

fn toned(tone: Tone) -> Look {
    Look { tone, emphasis: Emphasis::None }
}

impl<'a> Screen<'a> {
    pub fn new(figure: &'a Figure, (columns, rows): (usize, usize), step: Step) -> Self {
        let size = Size { width: columns.clamp(20, 1000) as i32, height: rows.clamp(10, 1000) as i32 };
        let stage =
            Stage::new(figure, &TERMINAL, Size { height: size.height - LINES_ABOVE - LINES_BELOW, ..size });
        let offsets = IndexVec::filled(Point::default(), figure.panes.len());
        let mut screen = Self { figure, size, stage, step, views: vec![0; figure.acts.len()], offsets };
        screen.go_to(step);
        screen
    }

    pub fn step(&self) -> Step {
        self.step
    }

    /// The panes follow the action.
    pub fn go_to(&mut self, step: Step) {
        self.step = step.min(self.figure.last_step());
        for (pane, window) in self.windows() {
            // What is new comes last, since it matters most.
            for wanted in [&[Emphasis::Consulted, Emphasis::New][..], &[Emphasis::New]] {
                if let Some(action) = self.action(pane, wanted).reduce(Rect::with) {
                    let pinned = self.stage.scenes[pane].pinned;
                    let Point { x, y } = self.offsets[pane];
                    let x = following(x, action.x - pinned.width, action.width, window.width - pinned.width);
                    let y =
                        following(y, action.y - pinned.height, action.height, window.height - pinned.height);
                    self.scroll_to(pane, window, Point { x, y });
                }
            }
        }
    }

    /// From the last, it is the first again.
    pub fn next_act(&mut self) {
        let next = self.figure.acts.iter().map(|act| act.first).find(|&first| first > self.step);
        self.go_to(next.unwrap_or(Step::START));
    }

    pub fn next_view(&mut self) {
        let act = self.figure.act_at(self.step);
        if let Some(view) = self.views.get_mut(act) {
            *view = (*view + 1) % self.figure.acts[act].views.len();
        }
        self.go_to(self.step);
    }

    /// Scrolls each pane that has more than it shows.
    pub fn scroll(&mut self, right: i32, down: i32) {
        for (pane, window) in self.windows() {
            let Point { x, y } = self.offsets[pane];
            self.scroll_to(pane, window, Point { x: x + right, y: y + down });
        }
    }

    fn scroll_to(&mut self, pane: PaneId, window: Rect, Point { x, y }: Point) {
        let size = self.stage.scenes[pane].size;
        self.offsets[pane] = Point {
            x: x.min(size.width - window.width).max(0),
            y: y.min(size.height - window.height).max(0),
        };
    }

    /// The panes on the screen, each with the area of its content.
    fn windows(&self) -> Vec<(PaneId, Rect)> {
        let act = self.figure.act_at(self.step);
        let areas = self.stage.areas.get(act).into_iter().flat_map(|views| &views[self.views[act]]);
        let below_name = |&(pane, area): &(PaneId, Rect)| {
            (pane, Rect { y: area.y + LINES_ABOVE + 1, height: area.height - 1, ..area })
        };
        let tape = self
            .figure
            .find_pane(TAPE)
            .map(|tape| (tape, Rect { x: 0, y: 1, width: self.size.width, height: 1 }));
        tape.into_iter().chain(areas.map(below_name)).collect()
    }

    /// The places of what the step does to a pane, but for its pinned headings.
    fn action(&self, pane: PaneId, wanted: &[Emphasis]) -> impl Iterator<Item = Rect> {
        let scene = &self.stage.scenes[pane];
        let things = scene.things().filter(|thing| thing.is_followed() && scene.pin_of(thing) != Pin::Top);
        let things = things
            .filter(|thing| thing.timing.look(self.step).is_some_and(|look| wanted.contains(&look.emphasis)));
        things.map(move |thing| match scene.pin_of(thing) {
            Pin::Left => Rect { x: scene.pinned.width + self.offsets[pane].x, width: 0, ..thing.bounds },
            _ => thing.bounds,
        })
    }

    /// The names of the panes that hide some of what the step adds or looks at, and `caption` if that is cut.
    #[cfg(test)]
    pub fn out_of_view(&self) -> Vec<&str> {
        let hides = |&(pane, window): &(PaneId, Rect)| {
            let Point { x, y } = self.offsets[pane];
            self.action(pane, &[Emphasis::Consulted, Emphasis::New])
                .any(|place| !Rect { x, y, ..window }.holds(place))
        };
        let panes =
            self.windows().into_iter().filter(hides).map(|(pane, _)| self.figure.panes[pane].name.as_str());
        panes.chain((self.caption().len() as i32 >= LINES_BELOW).then_some("caption")).collect()
    }

    fn caption(&self) -> Vec<String> {
        let is_unbegun = self.step == Step::START && self.step < self.figure.last_step();
        let caption = self.figure.caption(self.step) + if is_unbegun { " Press → to begin." } else { "" };
        wrap(caption.trim_start(), self.size.width, |word| TERMINAL.width(word))
    }

    /// One for each row of the terminal.
    pub fn lines(&self) -> Vec<String> {
        let Size { width, height } = self.size;
        let caption = self.caption();
        // A long caption covers the foot of the panes.
        let caption_top = (height - 1 - (caption.len() as i32).max(LINES_BELOW - 1)).max(height / 2);
        let mut canvas = Canvas::default();
        for (pane, window) in self.windows() {
            let window = Rect { height: window.height.min(caption_top - window.y), ..window };
            self.paint(&mut canvas, pane, window);
        }
        let all = Window { origin: Point::default(), clip: Rect { x: 0, y: 0, width, height } };
        self.write_title(&mut canvas, all);
        let top = if caption.len() < 3 { caption_top + 1 } else { caption_top };
        if top > caption_top {
            canvas.line(all, Point { x: 0, y: caption_top }, Point { x: width - 1, y: caption_top });
        }
        for (y, line) in (top..height - 1).zip(&caption) {
            canvas.write(all, Point { x: 0, y }, line, toned(Tone::Plain));
        }
        let counter = format!("{}/{}", self.step, self.figure.last_step());
        canvas.write(all, Point { x: 0, y: height - 1 }, &counter, toned(Tone::Plain));
        canvas.write(
            all,
            Point { x: counter.len() as i32 + 2, y: height - 1 },
            &self.keys(),
            toned(Tone::Faint),
        );
        canvas.lines(true)
    }

    fn keys(&self) -> String {
        let has_views =
            self.figure.acts.get(self.figure.act_at(self.step)).is_some_and(|act| act.views.len() > 1);
        let act = if self.figure.acts.len() > 1 { "  a act" } else { "" };
        format!(
            "→ next  ← back{act}{}  q leave  ↑↓<> scroll  Home  End",
            if has_views { "  v view" } else { "" }
        )
    }

    fn write_title(&self, canvas: &mut Canvas, all: Window) {
        canvas.write(all, Point::default(), &self.figure.title, toned(Tone::Heading));
        let current = self.figure.act_at(self.step);
        let mut tabs = Vec::new();
        for (number, act) in self.figure.acts.iter().enumerate() {
            for (view, own) in
                act.views.iter().enumerate().filter(|&(view, _)| view == 0 || number == current)
            {
                let is_chosen = number == current && view == self.views[number];
                let name = if is_chosen { format!("[{}]", own.name) } else { own.name.to_owned() };
                tabs.push((format!("{}{name}", if view == 0 { "  " } else { " / " }), is_chosen));
            }
        }
        let mut x = self.size.width - tabs.iter().map(|(tab, _)| TERMINAL.width(tab)).sum::<i32>();
        for (tab, is_chosen) in tabs.iter().filter(|_| tabs.len() > 1) {
            canvas.write(
                all,
                Point { x, y: 0 },
                tab,
                toned(if *is_chosen { Tone::Heading } else { Tone::Faint }),
            );
            x += TERMINAL.width(tab);
        }
    }

    fn paint(&self, canvas: &mut Canvas, pane: PaneId, area: Rect) {
        let scene: &Scene = &self.stage.scenes[pane];
        let offset = self.offsets[pane];
        let pinned = scene.pinned;
        let scrolled = Point { x: area.x - offset.x, y: area.y - offset.y };
        // Each of the four parts of a table scrolls in its own directions.
        let across = [
            (area.x, pinned.width.min(area.width), area.x),
            (area.x + pinned.width, area.width - pinned.width, scrolled.x),
        ];
        let down = [
            (area.y, pinned.height.min(area.height), area.y),
            (area.y + pinned.height, area.height - pinned.height, scrolled.y),
        ];
        for thing in scene.things() {
            let Some(look) = thing.timing.look(self.step) else { continue };
            for (x, width, left) in across {
                for (y, height, top) in down.into_iter().filter(|&(_, height, _)| width > 0 && height > 0) {
                    canvas.paint(
                        Window { origin: Point { x: left, y: top }, clip: Rect { x, y, width, height } },
                        thing,
                        look,
                    );
                }
            }
        }
        if area.y > LINES_ABOVE {
            let more = [
                (offset.x > 0, " ←"),
                (offset.y > 0, " ↑"),
                (offset.y + area.height < scene.size.height, " ↓"),
                (offset.x + area.width < scene.size.width, " →"),
            ];
            let signs: String =
                more.into_iter().filter(|&(has_more, _)| has_more).map(|(_, sign)| sign).collect();
            let clip = Rect { y: area.y - 1, height: 1, ..area };
            let window = Window { origin: Point { x: clip.x, y: clip.y }, clip };
            canvas.line(window, Point::default(), Point { x: area.width - 1, y: 0 });
            let name = format!("{}{signs} ", self.figure.panes[pane].name);
            canvas.write(window, Point::default(), &name, toned(Tone::Faint));
        }
    }
}

/// The offset that shows a stretch: the old one if it does, or else one that has it in the middle.
fn following(offset: i32, start: i32, length: i32, room: i32) -> i32 {
    if offset <= start && start + length <= offset + room {
        offset
    } else {
        start - (room - length).max(0) / 2
    }
}
