//! A figure as one still picture: a pane, a step, or all the panes with the conclusions.
//!
//! Nothing here scrolls, so every pane has its full size.

use super::{Align, Mark, Metrics, Point, Rect, Scene, Size};
use crate::figure::marked::wrap;
use crate::figure::{Figure, PaneId, Piece, TAPE, Timing, Tone};

pub struct Poster<'a> {
    figure: &'a Figure,
    metrics: &'static Metrics,
    /// Prose is broken at this width, and panes go side by side within it.
    width: i32,
    /// A pane that is higher is cut.
    most_height: i32,
}

impl<'a> Poster<'a> {
    pub fn new(figure: &'a Figure, metrics: &'static Metrics, width: i32) -> Self {
        Self { figure, metrics, width, most_height: i32::MAX }
    }

    pub fn cut_at(self, most_height: i32) -> Self {
        Self { most_height, ..self }
    }

    /// All its blocks, one below another.
    pub fn scene(&self) -> Scene {
        self.stacked(self.blocks())
    }

    /// Paragraphs and rows of panes, from the top down.
    pub fn blocks(&self) -> Vec<Scene> {
        let figure = self.figure;
        if let Some(pane) = figure.selection.pane {
            return vec![self.content(pane)];
        }
        let mut blocks = vec![self.prose(&figure.title, Tone::Heading)];
        if let Some(step) = figure.selection.step {
            blocks.extend(figure.find_pane(TAPE).map(|tape| self.content(tape)));
            let columns =
                figure.acts.get(figure.act_at(step)).map_or(Vec::new(), |act| figure.columns(&act.views[0]));
            let column =
                |panes: &Vec<PaneId>| self.stacked(panes.iter().map(|&pane| self.named(pane)).collect());
            blocks.extend(self.rows(columns.iter().map(column).collect(), self.metrics.is_terminal));
            blocks.push(self.prose(&figure.caption(step), Tone::Plain));
        } else {
            blocks.extend(figure.remarks.iter().map(|remark| self.prose(remark, Tone::Plain)));
            let printed = figure.panes.ids().filter(|&pane| figure.panes[pane].is_printed);
            blocks.extend(self.rows(printed.map(|pane| self.named(pane)).collect(), true));
            blocks.extend(
                figure.conclusions.iter().map(|&step| self.prose(&figure.caption(step), Tone::Heading)),
            );
        }
        blocks.retain(|block| block.size.height > 0);
        blocks
    }

    fn stacked(&self, blocks: Vec<Scene>) -> Scene {
        let mut whole = Scene::default();
        for block in blocks {
            let y = if whole.size.height == 0 { 0 } else { whole.size.height + self.metrics.gutter };
            whole.insert(block, Point { x: 0, y });
        }
        whole
    }

    fn rows(&self, panes: Vec<Scene>, breaks: bool) -> Vec<Scene> {
        let mut rows: Vec<Scene> = Vec::new();
        let between = 3 * self.metrics.gutter;
        for pane in panes {
            match rows.last_mut() {
                Some(row) if !breaks || row.size.width + between + pane.size.width <= self.width => {
                    let x = row.size.width + between;
                    row.insert(pane, Point { x, y: 0 });
                }
                _ => rows.push(pane),
            }
        }
        rows
    }

    fn prose(&self, text: &str, tone: Tone) -> Scene {
        let mut scene = Scene::default();
        for (number, line) in (0..).zip(wrap(text, self.width, |word| self.metrics.width(word))) {
            let width = self.metrics.width(&line)
                * if tone == Tone::Heading && !self.metrics.is_terminal { 11 } else { 10 }
                / 10;
            let area = Rect { x: 0, y: number * self.metrics.line, width, height: self.metrics.line };
            scene.add(Piece::fixed("").toned(tone).timing, vec![Mark::text(area, Align::Left, &line)]);
        }
        scene
    }

    fn named(&self, pane: PaneId) -> Scene {
        if self.figure.panes.len() == 1 {
            return self.content(pane);
        }
        let name = &self.figure.panes[pane].name;
        let area = Rect { x: 0, y: 0, width: self.metrics.small_width(name), height: self.metrics.line };
        let mut scene = Scene::default();
        scene.add(Timing::always(), vec![Mark::note(area, Align::Left, name)]);
        scene.insert(self.content(pane), Point { x: 0, y: self.metrics.line });
        scene
    }

    fn content(&self, pane: PaneId) -> Scene {
        let room =
            Size { width: self.width, height: if self.metrics.is_terminal { i32::MAX } else { self.width } };
        let mut scene = Scene::of(&self.figure.panes[pane].shape, self.metrics, room);
        if scene.things().all(|thing| thing.timing.look(self.figure.pictured_step()).is_none()) {
            return self.prose("(empty)", Tone::Faint);
        }
        if self.metrics.is_terminal && scene.size.width > self.width {
            scene = self.in_bands(&scene);
        }
        if scene.size.height <= self.most_height {
            return scene;
        }
        let shown = scene.part(Rect { x: 0, y: 0, width: scene.size.width, height: self.most_height });
        let lines = self.most_height / self.metrics.line;
        let note = format!("… cut after {lines} lines. A file that ends in .html or .txt has all of it.");
        self.stacked(vec![shown, self.prose(&note, Tone::Faint)])
    }

    /// What is too wide is continued below, with its first column repeated.
    fn in_bands(&self, scene: &Scene) -> Scene {
        let pinned = scene.pinned.width.min(self.width / 2);
        let column = |x: i32, width: i32| {
            scene.part(Rect { x, y: 0, width, height: scene.size.height.min(self.most_height) })
        };
        let mut bands = Vec::new();
        let mut left = pinned;
        let mut height = 0;
        while left < scene.size.width && height <= self.most_height {
            let furthest = left + self.width - pinned;
            let edge = scene.column_edges.iter().copied().rfind(|&edge| left < edge && edge <= furthest);
            let right = edge.unwrap_or(furthest);
            let mut band = column(0, pinned);
            band.insert(column(left, right - left), Point { x: pinned - left, y: 0 });
            height = height.saturating_add(band.size.height);
            bands.push(band);
            left = right;
        }
        self.stacked(bands)
    }
}
