//! One page that needs no network. Without scripts it shows the last step.

pub use super::svg::escaped;
use super::svg::{self, timing};
use super::{Cell, Figure, Part, Piece, Table};

pub fn page(own: &Figure) -> String {
    document(&own.title, &figure(own, "h1"))
}

/// With its controls, and its title under the tag given.
pub fn figure(figure: &Figure, tag: &str) -> String {
    let title = escaped(&figure.title);
    let section = |(heading, part): &(String, Part)| {
        let heading =
            if heading.is_empty() { String::new() } else { format!("<h3>{}</h3>", escaped(heading)) };
        match part {
            Part::Text(piece) => {
                format!("<section class=\"prose\">{heading}<p>{}</p></section>\n", span(piece))
            }
            Part::Table(own) => format!("<section>{heading}{}</section>\n", table(own)),
            Part::Tree(_) | Part::Graph(_) => format!("<section>{heading}{}</section>\n", svg::part(part)),
        }
    };
    let sections: String = figure.parts.iter().map(section).collect();
    let captions: String =
        figure.captions.iter().map(|text| format!("<li>{}</li>\n", escaped(text))).collect();
    format!(
        r#"<figure>
<{tag}>{title}</{tag}>
<div class="parts">
{sections}</div>
<ol hidden>
{captions}</ol>
<nav hidden>
<button class="back" aria-label="Back">←</button>
<button class="next" aria-label="Next">→</button>
<input type="range" min="0" aria-label="Step">
<span class="counter"></span>
<p class="caption" aria-live="polite"></p>
</nav>
</figure>
"#
    )
}

pub fn document(title: &str, body: &str) -> String {
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}{}</style>
{body}<script>{}</script>
</html>
"#,
        escaped(title),
        include_str!("page.css"),
        svg::STYLE,
        include_str!("page.js")
    )
}

fn span(piece: &Piece) -> String {
    let timing = timing(piece.from, &piece.consulted);
    format!("<span class=\"{}\"{timing}>{}</span> ", piece.tone.class(), escaped(&piece.signed()))
}

fn table(table: &Table) -> String {
    let row = |(index, row): (usize, &Vec<Cell>)| {
        let tag = if index == 0 { "th" } else { "td" };
        let cell = |cell: &Cell| format!("<{tag}>{}</{tag}>", cell.iter().map(span).collect::<String>());
        format!("<tr>{}</tr>\n", row.iter().map(cell).collect::<String>())
    };
    let rows: String = table.rows.iter().enumerate().map(row).collect();
    format!("<table{}>\n{rows}</table>", if table.is_grid { " class=\"grid\"" } else { "" })
}
