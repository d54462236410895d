//! One page that needs no network. Without its script it shows every pane at the last step.

pub use super::svg::escaped;
use super::svg::{live, spans};
use crate::base::index::Idx;
use crate::figure::layout::stage::Stage;
use crate::figure::layout::{PICTURE, Rect, Scene, Size};
use crate::figure::{Figure, Pane, PaneId, Step, TAPE};

/// What a window of 1280 by 720 has for the panes. Their areas go to the page as parts of this.
const ROOM: Size = Size { width: 1248, height: 552 };

pub fn page(only: &Figure) -> String {
    document(&only.title, &figure(only, "h1", only.selection.step.unwrap_or(Step::START)))
}

/// A figure with its controls, which opens at the step `first`. Its title is in the `tag` given.
pub fn figure(figure: &Figure, tag: &str, first: Step) -> String {
    let stage = Stage::new(figure, &PICTURE, ROOM);
    let tape = figure.find_pane(TAPE).filter(|_| figure.selection.pane.is_none());
    let window = |pane: PaneId| {
        format!("<div class=\"window\">{}</div>", live(&stage.scenes[pane], figure.last_step()))
    };
    let section = |pane: PaneId| {
        let own = &figure.panes[pane];
        let passing = if own.is_printed { "" } else { " class=\"passing\"" };
        format!(
            "<section data-pane=\"{}\"{passing}><h3>{}</h3>{}</section>\n",
            pane.index(),
            escaped(&own.name),
            window(pane)
        )
    };
    let is_shown =
        |&pane: &PaneId| Some(pane) != tape && figure.selection.pane.is_none_or(|only| only == pane);
    let sections: String = figure.panes.ids().filter(is_shown).map(section).collect();
    let caption = |step: Step| {
        let is_printed = step == Step::START || figure.conclusions.binary_search(&step).is_ok();
        format!("<li{}>{}</li>\n", if is_printed { "" } else { " hidden" }, marked(&figure.caption(step)))
    };
    let captions: String = (0..=figure.last_step().index()).map(Step::new).map(caption).collect();
    format!(
        r#"<figure data-first="{first}">
<header><{tag}>{}</{tag}><nav class="acts">{}</nav><div class="tape">{}</div></header>
<div class="stage">
{sections}</div>
<ul class="captions">
{captions}</ul>
<footer>
<button class="back" aria-label="Back">←</button><button class="next" aria-label="Next">→</button>
<p class="caption" aria-live="polite"></p>
<label><span class="counter"></span><input type="range" min="0" aria-label="Step"></label>
<button class="theme" aria-label="Light or dark" title="Light or dark (d)">◐</button>
</footer>
</figure>
"#,
        marked(&figure.title),
        buttons(figure, &stage),
        tape.map_or(String::new(), window),
    )
}

/// Its panes at the last step, with no controls.
pub fn still(figure: &Figure) -> String {
    let room = Size { height: i32::MAX, ..ROOM };
    let section = |pane: &Pane| {
        let picture = live(&Scene::of(&pane.shape, &PICTURE, room), figure.last_step());
        format!("<section><h3>{}</h3><div class=\"window\">{picture}</div></section>\n", escaped(&pane.name))
    };
    let sections: String = figure.panes.iter().filter(|pane| pane.is_printed).map(section).collect();
    format!("<div class=\"stage\">{sections}</div>\n")
}

/// Marked text, for a paragraph.
pub fn marked(text: &str) -> String {
    spans(text, "span")
}

/// One for each view of each act. Each has the number, left, top, width and height of its panes.
fn buttons(figure: &Figure, stage: &Stage) -> String {
    let percent = |part: i32, whole: i32| format!("{:.1}", 100.0 * part as f32 / whole as f32);
    let area = |&(pane, Rect { x, y, width, height }): &(PaneId, Rect)| {
        let parts = [
            percent(x, ROOM.width),
            percent(y, ROOM.height),
            percent(width, ROOM.width),
            percent(height, ROOM.height),
        ];
        format!("{} {}", pane.index(), parts.join(" "))
    };
    let mut buttons = String::new();
    for (act, views) in figure.acts.iter().zip(&stage.areas) {
        buttons += &format!("<span data-first=\"{}\">", act.first);
        for (view, areas) in act.views.iter().zip(views) {
            let areas: Vec<String> = areas.iter().map(area).collect();
            buttons += &format!("<button data-areas=\"{}\">{}</button>", areas.join(","), view.name);
        }
        buttons += "</span>";
    }
    buttons
}

pub fn document(title: &str, body: &str) -> String {
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}</style>
{body}<script>{}</script>
</html>
"#,
        escaped(title),
        include_str!("page.css"),
        include_str!("page.js")
    )
}
