//! SVG, for slides, and for the trees and automata of a page.

use unicode_width::UnicodeWidthStr;

use super::scene::{Label, Room, Scene};
use super::{Figure, Graph, Part, Step, Tone, printable};

/// A character cell, in pixels. The font is 15 pixels high and 0.6 times as wide.
const CELL_WIDTH: usize = 9;
const CELL_HEIGHT: usize = 22;
const MARGIN: usize = 12;
const PROSE_WIDTH: usize = 90;
/// Between two columns of states, in cells.
const ARROW_ROOM: usize = 10;

pub const STYLE: &str = "svg text{font:15px 'DejaVu Sans Mono',Menlo,Consolas,monospace;white-space:pre;fill:currentColor}\
svg path{fill:none;stroke:currentColor;stroke-width:1.2}svg .rule{opacity:.35}svg .heading{font-weight:bold}\
svg .faint,svg .struck{opacity:.6}svg .used{color:var(--used,#13733a)}svg .conflict{color:var(--conflict,#c01c28);font-weight:bold}";

pub fn escaped(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The attributes by which a page shows, hides and marks an element.
pub fn timing(from: Step, consulted: &[Step]) -> String {
    let steps: Vec<String> = consulted.iter().map(Step::to_string).collect();
    match (from, consulted) {
        (0, []) => String::new(),
        (_, []) => format!(" data-from=\"{from}\""),
        _ => format!(" data-from=\"{from}\" data-consulted=\"{}\"", steps.join(" ")),
    }
}

#[derive(Default)]
struct Drawing<'a> {
    scene: Scene<'a>,
    arrows: String,
}

pub fn figure(figure: &Figure) -> String {
    let mut drawing = Drawing::default();
    drawing.scene.paragraph(&figure.title, Tone::Heading, 0, PROSE_WIDTH);
    for (heading, part) in &figure.parts {
        drawing.scene.height += 1;
        drawing.scene.paragraph(heading, Tone::Heading, 0, PROSE_WIDTH);
        drawing.part(part);
    }
    drawing.finish(&format!("<style>{STYLE}</style><rect width=\"100%\" height=\"100%\" fill=\"white\"/>"))
}

pub fn part(part: &Part) -> String {
    let mut drawing = Drawing::default();
    drawing.part(part);
    drawing.finish("")
}

fn middle((x, y): (usize, usize)) -> (usize, usize) {
    (MARGIN + x * CELL_WIDTH + CELL_WIDTH / 2, MARGIN + y * CELL_HEIGHT + CELL_HEIGHT / 2)
}

impl<'a> Drawing<'a> {
    fn part(&mut self, part: &'a Part) {
        match part {
            Part::Graph(graph) => self.graph(graph),
            Part::Tree(_) => self.scene.part(part, Room { width: usize::MAX, lines: usize::MAX }),
            Part::Table(_) => self.scene.part(part, Room { width: 220, lines: usize::MAX }),
            Part::Text(_) => self.scene.part(part, Room { width: PROSE_WIDTH, lines: usize::MAX }),
        }
    }

    /// An arrow shows how each state is first reached. The other moves are listed in the box that they
    /// leave, which keeps the picture clear.
    fn graph(&mut self, Graph(states): &'a Graph) {
        let mut origins: Vec<Option<(usize, &str)>> = vec![None; states.len()];
        let (mut depths, mut others) = (vec![0; states.len()], vec![Vec::new(); states.len()]);
        for (index, state) in states.iter().enumerate() {
            for (label, to) in &state.edges {
                if *to > index && origins[*to].is_none() {
                    (origins[*to], depths[*to]) = (Some((index, label.as_str())), depths[index] + 1);
                } else {
                    others[index].push(format!("{} ⇒ {to}", printable(label)));
                }
            }
        }
        let others: Vec<Vec<String>> =
            others.iter().map(|all| all.chunks(3).map(|few| few.join("  ")).collect()).collect();
        let (mut widths, mut gaps) = (vec![3; states.len()], vec![ARROW_ROOM; states.len() + 1]);
        for (index, state) in states.iter().enumerate() {
            let lines = state
                .lines
                .iter()
                .map(|line| line.signed().width())
                .chain(others[index].iter().map(|line| line.width()));
            widths[depths[index]] = lines.fold(widths[depths[index]], usize::max);
            gaps[depths[index]] =
                gaps[depths[index]].max(origins[index].map_or(0, |(_, label)| label.width() + 8));
        }
        let mut lefts = vec![0];
        (0..states.len()).for_each(|depth| lefts.push(lefts[depth] + widths[depth] + 3 + gaps[depth + 1]));
        let (mut free, mut tops) = (vec![self.scene.height; states.len()], Vec::<usize>::new());
        for (index, state) in states.iter().enumerate() {
            let (depth, from) = (depths[index], state.name.from);
            let top = free[depth].max(origins[index].map_or(0, |(parent, _)| tops[parent]));
            let (left, right) = (lefts[depth], lefts[depth] + widths[depth] + 3);
            let mut y = top + 1;
            for piece in [&state.name].into_iter().chain(&state.lines) {
                self.scene.place((left + 2, y), piece.signed(), piece);
                y += 1;
            }
            for text in others[index].iter().cloned() {
                self.scene.labels.push(Label {
                    x: left + 2,
                    y,
                    text,
                    tone: Tone::Faint,
                    from,
                    consulted: &[],
                });
                y += 1;
            }
            let ((x1, y1), (x2, y2)) = (middle((left, top)), middle((right, y)));
            self.arrows +=
                &format!("<path d=\"M{x1} {}H{x2}V{}H{x1}z\"{}/>", y1 + 6, y2 - 6, timing(from, &[]));
            if let Some((parent, label)) = origins[index] {
                let (start, end) = (
                    middle((lefts[depth - 1] + widths[depth - 1] + 3, tops[parent] + 1)),
                    middle((left, top + 1)),
                );
                // Neighbours bend at different places, so that their arrows do not run together.
                let (bend, level) = (start.0 + 5 * CELL_WIDTH - parent % 6 * 7, end.1 + 10);
                self.arrows += &format!(
                    "<path d=\"M{} {}H{bend}V{level}H{}m-8 -4l8 4l-8 4\"{}/>",
                    start.0,
                    start.1 + 10,
                    end.0,
                    timing(from, &[])
                );
                let (x, text) = (left - 2 - label.width(), printable(label));
                self.scene.labels.push(Label {
                    x,
                    y: top + 1,
                    text,
                    tone: Tone::Heading,
                    from,
                    consulted: &[],
                });
            }
            tops.push(top);
            free[depth] = y + 1;
            self.scene.height = self.scene.height.max(y + 1);
        }
    }

    fn finish(self, preamble: &str) -> String {
        let Self { scene, mut arrows } = self;
        for &(from, to) in &scene.rules {
            let ((x1, y1), (x2, y2)) = (middle(from), middle(to));
            arrows += &format!("<path class=\"rule\" d=\"M{x1} {y1}L{x2} {y2}\"/>\n");
        }
        for &(parent, child, from) in &scene.branches {
            let ((x1, y1), (x2, y2)) = (middle(parent), middle(child));
            arrows += &format!("<path d=\"M{x1} {}L{x2} {}\"{}/>\n", y1 + 10, y2 - 10, timing(from, &[]));
        }
        let text = |label: &Label<'_>| {
            format!(
                "<text class=\"{}\" x=\"{}\" y=\"{}\"{}>{}</text>\n",
                label.tone.class(),
                MARGIN + label.x * CELL_WIDTH,
                middle((0, label.y)).1 + 5,
                timing(label.from, label.consulted),
                escaped(&label.text)
            )
        };
        let (width, height) =
            (3 * MARGIN + (scene.width() + 2) * CELL_WIDTH, 2 * MARGIN + scene.height * CELL_HEIGHT);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" style=\"--least-width:{}px\">{preamble}\n{arrows}{}</svg>\n",
            width * 3 / 5,
            scene.labels.iter().map(text).collect::<String>()
        )
    }
}
