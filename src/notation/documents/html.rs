//! An answer that was typed into a course site.

use html_escape::decode_html_entities;

use super::end_line;
use super::tags::{Hidden, Tag, Token, tokens};

const BLOCKS: &str = "html body p div pre ul ol li dl dt dd table thead tbody tr h1 h2 h3 h4 h5 h6 blockquote hr \
    section article main header footer center mtr";
const INLINE: &str = "span a b i u ins em strong code tt kbd samp var font sub sup small big mark meta link \
    colgroup col math semantics mrow mstyle mi mo mn mtext mspace msub mtable mtd";
const UNSEEN: &str = "head title script style template annotation";
const STRUCK_OUT: &str = "s strike del";

fn is_in(list: &str, tag: &Tag<'_>) -> bool {
    list.split_whitespace().any(|name| name == tag.name)
}

/// A grammar in BNF may start with `<html>` too, but then an arrow follows.
pub fn resembles(text: &str) -> bool {
    let text = text.trim_start();
    let Some(Token::Tag(first)) =
        tokens(text).find(|token| !matches!(token, Token::Text(text) if text.trim().is_empty()))
    else {
        return false;
    };
    let after = text.split_once(first.whole).map_or("", |(_, after)| after.trim_start());
    let is_rule = after.starts_with([':', '-', '=', '→', '⟶', '⇒']);
    is_in(BLOCKS, &first) && !is_rule && text.to_ascii_lowercase().contains(&format!("</{}>", first.name))
}

pub fn text(page: &str) -> String {
    // Canvas puts the assignment's title and the student's name above the answer.
    let answer = text_without(page, "h1");
    if answer.trim().is_empty() { text_without(page, "") } else { answer }
}

/// Only the first element named `left_out` is left out.
fn text_without(page: &str, mut left_out: &str) -> String {
    let mut text = String::new();
    let mut hidden: Option<Hidden> = None;
    let mut is_preformatted = !page.contains("</") && !page.contains("<br");
    let mut is_in_cell = false;
    let is_closed = |name: &&str| page.contains(&format!("</{name}>"));
    let closed: Vec<&str> = STRUCK_OUT.split(' ').filter(is_closed).collect();
    for token in tokens(page) {
        let tag = match token {
            Token::Tag(tag) => tag,
            Token::Text(_) if hidden.is_some() => continue,
            Token::Text(own) => {
                add(&mut text, own, is_preformatted);
                continue;
            }
        };
        if hidden.is_some() {
            hidden.take_if(|hidden| hidden.ends_with(&tag) || tag.name == "body");
            continue;
        }
        match tag.name.as_str() {
            name if tag.opens() && name == left_out => {
                left_out = "";
                hidden = Hidden::by(tag);
            }
            _ if tag.opens() && (is_in(UNSEEN, &tag) || is_struck_out(&tag, &closed)) => {
                hidden = Hidden::by(tag)
            }
            "br" => text.push('\n'),
            "td" | "th" => {
                is_in_cell = !tag.is_closing;
                text += if tag.is_closing { "\t" } else { "" };
            }
            "p" | "div" if is_in_cell => {}
            // An equation from the site's editor is a picture, with its LaTeX beside it.
            "img" => add(&mut text, tag.attribute("data-equation-content").unwrap_or(""), false),
            _ if is_in(BLOCKS, &tag) => {
                end_line(&mut text);
                if tag.name == "pre" {
                    is_preformatted = !tag.is_closing;
                }
            }
            _ if is_in(INLINE, &tag) || tag.is_closing || tag.whole.contains([':', '=']) => {}
            // A page that was written by hand may have a variable of BNF as it is.
            _ => text += tag.whole,
        }
    }
    text
}

/// An `<s>` that is not among the `closed` is a variable of BNF.
fn is_struck_out(tag: &Tag<'_>, closed: &[&str]) -> bool {
    closed.contains(&tag.name.as_str())
        || tag.attribute("style").is_some_and(|style| style.contains("line-through"))
}

fn add(text: &mut String, source: &str, is_preformatted: bool) {
    for character in decode_html_entities(source).chars() {
        match character {
            '\u{a0}' => text.push(' '),
            _ if is_preformatted || !character.is_ascii_whitespace() => text.push(character),
            _ if text.is_empty() || text.ends_with([' ', '\t', '\n']) => {}
            _ => text.push(' '),
        }
    }
}
