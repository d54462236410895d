//! Figures as lines of text, with box drawing.

use std::io::IsTerminal;
use std::ops::Range;

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use super::scene::{Label, Point, Room, Scene};
use super::{Figure, Step, Tone};
use crate::base::output::terminal_size;
use crate::base::unwind;

/// The width in transcripts, pipes and files.
const STANDARD_WIDTH: usize = 80;
const LINES_FOR_A_PART: usize = 150;

const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;
/// By the sides on which a line leaves the cell.
const JOINTS: [char; 16] = [' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    Coloured,
    /// As it stands after a step, with what that step made and consulted marked.
    At(Step),
}

/// The last step, with each long part cut.
fn view(figure: &Figure, width: usize, style: Style) -> String {
    joined(&Scene::new(figure, Room { width: width.max(20), lines: LINES_FOR_A_PART }), style)
}

pub fn whole(figure: &Figure) -> String {
    joined(&Scene::new(figure, Room { width: STANDARD_WIDTH, lines: usize::MAX }), Style::Plain)
}

pub fn for_transcript(figure: &Figure) -> String {
    view(figure, STANDARD_WIDTH, Style::Plain)
}

/// For standard output: as wide as the terminal if that is one, and plain otherwise.
pub fn for_stdout(figure: &Figure) -> String {
    if std::io::stdout().is_terminal() {
        view(figure, terminal_size().0, Style::Coloured)
    } else {
        for_transcript(figure)
    }
}

fn joined(scene: &Scene<'_>, style: Style) -> String {
    lines(scene, 0..scene.height, style).into_iter().map(|line| line + "\n").collect()
}

pub(super) fn lines(scene: &Scene<'_>, range: Range<usize>, style: Style) -> Vec<String> {
    let now = if let Style::At(step) = style { step } else { Step::MAX };
    let mut joints = Joints { rows: vec![Vec::new(); range.len()], range: range.clone() };
    scene.rules.iter().for_each(|&(from, to)| joints.rule(from, to));
    for &((parent, y), (child, _), _) in scene.branches.iter().filter(|branch| branch.2 <= now) {
        joints.rule((parent.min(child), y + 1), (parent.max(child), y + 1));
        joints.add((parent, y + 1), UP);
        joints.add((child, y + 1), DOWN);
    }
    let mut labels: Vec<Vec<&Label<'_>>> = vec![Vec::new(); range.len()];
    let visible = scene.labels.iter().filter(|label| label.from <= now && range.contains(&label.y));
    visible.for_each(|label| labels[label.y - range.start].push(label));
    labels.into_iter().zip(&joints.rows).map(|(labels, joints)| line(labels, joints, style)).collect()
}

fn line(mut labels: Vec<&Label<'_>>, joints: &[u8], style: Style) -> String {
    unwind::check();
    let background = |columns: Range<usize>| {
        let text: String = columns.map(|x| JOINTS[joints.get(x).map_or(0, |&sides| sides.into())]).collect();
        if style == Style::Plain || text.trim().is_empty() { text } else { text.dimmed().to_string() }
    };
    labels.sort_by_key(|label| (label.x, label.text.len()));
    let (mut text, mut x) = (String::new(), 0);
    for label in labels {
        text += &(background(x..label.x) + &painted(label, style));
        x = label.x + label.text.width();
    }
    (text + &background(x..joints.len())).trim_end().to_owned()
}

fn painted(label: &Label<'_>, style: Style) -> String {
    let text = label.text.as_str();
    match (style, label.tone) {
        // Reverse video and underlining are no colours, so they stay under NO_COLOR.
        (Style::At(step @ 1..), _) if label.from == step => format!("\x1b[7m{text}\x1b[0m"),
        (Style::At(step), _) if label.consulted.contains(&step) => format!("\x1b[1;4m{}\x1b[0m", text.cyan()),
        (Style::Plain, _) | (_, Tone::Plain) => text.to_owned(),
        (_, Tone::Heading) => text.bold().to_string(),
        (_, Tone::Faint | Tone::Struck) => text.dimmed().to_string(),
        (_, Tone::Used) => text.green().to_string(),
        (_, Tone::Conflict) => text.red().bold().to_string(),
    }
}

struct Joints {
    range: Range<usize>,
    rows: Vec<Vec<u8>>,
}

impl Joints {
    fn add(&mut self, (x, y): Point, sides: u8) {
        if self.range.contains(&y) {
            let row = &mut self.rows[y - self.range.start];
            row.resize(row.len().max(x + 1), 0);
            row[x] |= sides;
        }
    }

    fn rule(&mut self, (left, top): Point, (right, bottom): Point) {
        for x in left..right {
            self.add((x, top), RIGHT);
            self.add((x + 1, top), LEFT);
        }
        for y in top.max(self.range.start.saturating_sub(1))..bottom.min(self.range.end) {
            self.add((left, y), DOWN);
            self.add((left, y + 1), UP);
        }
    }
}
