//! SVG: a still picture for a slide, and the panes of a page.
//!
//! A still picture has its colours as attributes, since slide programs do not read style sheets.

use super::palette::{self, Pen};
use crate::base::words::xml_escaped;
use crate::figure::layout::poster::Poster;
use crate::figure::layout::{Align, Mark, Metrics, Outline, PICTURE, Pin, Point, Rect, Scene, Thing};
use crate::figure::marked::{Kind, Run, plain, runs};
use crate::figure::piece::{Emphasis, Look};
use crate::figure::{Figure, Step, Timing, Tone};

const POSTER_WIDTH: i32 = 1240;
pub const MARGIN: i32 = 4;

const SANS: &str = "Helvetica,Arial,'Liberation Sans',sans-serif";
const SERIF: &str = "Georgia,'Liberation Serif','Times New Roman',serif";
const MONO: &str = "Menlo,Consolas,'DejaVu Sans Mono',monospace";

/// Of plain text.
pub fn escaped(text: &str) -> String {
    xml_escaped(&plain(text))
}

pub fn figure(figure: &Figure) -> String {
    let scene = Poster::new(figure, &PICTURE, POSTER_WIDTH).scene();
    let step = figure.pictured_step();
    let is_emphasized = figure.selection.step.is_some();
    let mut body = String::new();
    for thing in scene.things() {
        let Some(mut look) = thing.timing.look(step) else { continue };
        look.emphasis = if is_emphasized { look.emphasis } else { Emphasis::None };
        body.extend(thing.marks.iter().map(|mark| element(mark, Some(look))));
    }
    let margin = if figure.selection.pane.is_some() { MARGIN } else { 5 * MARGIN };
    let width = scene.size.width + 2 * margin;
    let height = scene.size.height + 2 * margin;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{SANS}\" font-size=\"{}\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#{}\"/>\n<g transform=\"translate({margin} {margin})\">\n{body}</g>\n</svg>\n",
        Metrics::FONT,
        escaped(&figure.title),
        palette::PAPER,
    )
}

/// For a page, whose script gives each thing its classes. Without the script it shows `step`.
pub fn live(scene: &Scene, step: Step) -> String {
    let layer = |pin: Pin| -> String {
        scene.things().filter(|thing| scene.pin_of(thing) == pin).map(|thing| group(thing, step)).collect()
    };
    let width = scene.size.width + 2 * MARGIN;
    let height = scene.size.height + 2 * MARGIN;
    let mut body = layer(Pin::None);
    for (pin, class, across, down) in
        [(Pin::Left, "left", scene.pinned.width, height), (Pin::Top, "top", width, scene.pinned.height)]
    {
        if across > 0 && down > 0 {
            let backing = format!(
                "<rect class=\"backing\" x=\"-{MARGIN}\" y=\"-{MARGIN}\" width=\"{}\" height=\"{}\"/>",
                across + MARGIN - 1,
                down + MARGIN - 1
            );
            body += &format!("<g class=\"{class}\">{backing}\n{}</g>\n", layer(pin));
        }
    }
    format!(
        "<svg width=\"{width}\" height=\"{height}\" viewBox=\"-{MARGIN} -{MARGIN} {width} {height}\">\n{body}</svg>"
    )
}

fn group(thing: &Thing, step: Step) -> String {
    let is_needed = |mark: &&Mark| {
        thing.timing.is_ever_emphasized() || !matches!(mark, Mark::Frame { outline: Outline::Halo, .. })
    };
    let marks: String = thing.marks.iter().filter(is_needed).map(|mark| element(mark, None)).collect();
    let class = thing.timing.look(step).map_or("hidden", |look| tone_name(look.tone));
    let attributes = timing(&thing.timing);
    if attributes.is_empty() && class == "plain" {
        return marks;
    }
    format!("<g class=\"{class}\"{attributes}>{}</g>\n", marks.replace('\n', ""))
}

fn tone_name(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "plain",
        Tone::Heading => "heading",
        Tone::Faint => "faint",
        Tone::Used => "used",
        Tone::Struck => "struck",
        Tone::Conflict => "conflict",
    }
}

/// Nothing for a thing that never changes.
fn timing(timing: &Timing) -> String {
    let is_still =
        timing.switches == [Step::START] && timing.tones.iter().all(|&(from, _)| from == Step::START);
    if is_still && !timing.is_ever_emphasized() {
        return String::new();
    }
    let steps = |steps: &[Step]| steps.iter().map(Step::to_string).collect::<Vec<_>>();
    let tones = timing.tones.iter().map(|&(from, tone)| format!("{from}:{}", tone_name(tone))).collect();
    let lists = [
        ("switches", steps(&timing.switches)),
        ("consulted", steps(&timing.consulted)),
        ("lit", steps(&timing.lit)),
        ("tones", tones),
    ];
    lists
        .iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(name, list)| format!(" data-{name}=\"{}\"", list.join(" ")))
        .collect()
}

/// With a look it is painted by attributes, and without one by classes.
fn element(mark: &Mark, look: Option<Look>) -> String {
    let pen = look.map(Pen::of);
    let paint = |class: &str, fill: fn(&Pen) -> Option<&str>, may_dash: bool| match &pen {
        None => format!("class=\"{class}\""),
        Some(pen) => format!(
            "fill=\"{}\" stroke=\"#{}\" stroke-width=\"{}\"{}",
            fill(pen).map_or("none".to_owned(), |fill| format!("#{fill}")),
            pen.colour,
            pen.width,
            if pen.is_dashed && may_dash { " stroke-dasharray=\"6 3\"" } else { "" }
        ),
    };
    match mark {
        Mark::Frame { outline: Outline::Halo, .. }
            if look.is_some_and(|look| look.emphasis == Emphasis::None) =>
        {
            String::new()
        }
        Mark::Frame { area, outline } => {
            let Rect { x, y, width, height } = if *outline == Outline::Halo { area.grown(-1) } else { *area };
            let (class, radius) = match outline {
                Outline::Halo => ("halo", 6),
                Outline::Box => ("box", 6),
                Outline::Round | Outline::Ring => ("round", height / 2),
            };
            let paint = paint(class, |pen| Some(pen.fill), true);
            format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\" {paint}/>\n"
            )
        }
        Mark::Text { area, align, text, is_note } => label(*area, *align, text, *is_note, look),
        Mark::Rule { from, to } => {
            let paint =
                look.map_or("class=\"rule\"".to_owned(), |_| format!("stroke=\"#{}\"", palette::RULE));
            format!("<path d=\"M{}\" {paint}/>\n", points(&[*from, *to]))
        }
        Mark::Branch(through) => {
            format!("<path d=\"M{}\" {}/>\n", points(through), paint("line", |_| None, false))
        }
        Mark::Arrow { curves, head } => format!(
            "<path d=\"M{}C{}\" {}/>\n<path d=\"M{}z\" {}/>\n",
            points(&curves[..1]),
            points(&curves[1..]),
            paint("line", |_| None, true),
            points(head),
            paint("head", |pen| Some(pen.colour), false),
        ),
    }
}

fn points(points: &[Point]) -> String {
    points.iter().map(|Point { x, y }| format!("{x},{y}")).collect::<Vec<_>>().join(" ")
}

fn label(area: Rect, align: Align, text: &str, is_note: bool, look: Option<Look>) -> String {
    if text.trim().is_empty() {
        return String::new();
    }
    let (x, anchor) = match align {
        Align::Left => (area.x, ""),
        Align::Centre => (area.centre().x, " text-anchor=\"middle\""),
        Align::Right => (area.right(), " text-anchor=\"end\""),
    };
    let y = area.centre().y + Metrics::FONT / 3;
    let Some(Look { tone, .. }) = look else {
        let class = if is_note { " class=\"note\"" } else { "" };
        return format!("<text x=\"{x}\" y=\"{y}\"{anchor}{class}>{}</text>\n", spans(text, "tspan"));
    };
    let span = |run: Run| {
        let font = match run.kind {
            Kind::Variable => format!(" font-family=\"{SERIF}\" font-style=\"italic\""),
            Kind::Terminal => format!(" font-family=\"{MONO}\""),
            Kind::Words | Kind::Dot => String::new(),
        };
        format!(
            "<tspan fill=\"#{}\"{font}>{}</tspan>",
            palette::text(run.kind, tone, is_note),
            escaped(&run.text)
        )
    };
    let style = match tone {
        _ if is_note => format!(" font-size=\"{}\"", Metrics::SMALL_FONT),
        Tone::Heading | Tone::Conflict => " font-weight=\"bold\"".to_owned(),
        Tone::Struck if text != "✗" => " text-decoration=\"line-through\"".to_owned(),
        _ => String::new(),
    };
    format!(
        "<text x=\"{x}\" y=\"{y}\"{anchor}{style}>{}</text>\n",
        runs(text).into_iter().map(span).collect::<String>()
    )
}

/// Marked text for a page, with an element of the name `tag` round each symbol.
pub fn spans(text: &str, tag: &str) -> String {
    let span = |kind: Kind, text: String| match kind {
        Kind::Words => text,
        Kind::Variable => format!("<{tag} class=\"v\">{text}</{tag}>"),
        Kind::Terminal => format!("<{tag} class=\"t\">{text}</{tag}>"),
        Kind::Dot => format!("<{tag} class=\"d\">{text}</{tag}>"),
    };
    runs(text).into_iter().map(|run| span(run.kind, escaped(&run.text))).collect()
}
