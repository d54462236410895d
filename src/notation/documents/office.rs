//! Word's `.docx` and LibreOffice's `.odt`, each of which is a zip archive with the text in XML.

use std::io::{Cursor, Read};

use html_escape::decode_html_entities;
use rustc_hash::FxHashSet;
use zip::ZipArchive;

use super::tags::{Hidden, Tag, Token, tokens};
use super::{end_line, from_symbol_font};
use crate::base::files::Cause;
use crate::base::limits::{Limit, MEGABYTE};

const SIZE: Limit = Limit::new("its text, unpacked,", 16, "MB");
/// What is in these is not part of the running text.
const UNSEEN: [&str; 8] = [
    "w:ppr",
    "w:deltext",
    "w:instrtext",
    "w:movefrom",
    "w:drawing",
    "mc:fallback",
    "office:annotation",
    "text:tracked-changes",
];

pub fn text(bytes: &[u8]) -> Result<String, Cause> {
    let mut archive =
        ZipArchive::new(Cursor::new(bytes)).map_err(|_| Cause::OtherKind("a damaged zip archive"))?;
    let place =
        ["word/document.xml", "content.xml"].into_iter().find_map(|name| archive.index_for_name(name));
    let place = place.ok_or(Cause::OtherKind("a zip archive"))?;
    let mut xml = Vec::new();
    let most = SIZE.most * MEGABYTE;
    let part = archive.by_index(place).ok();
    part.and_then(|part| part.take(most as u64 + 1).read_to_end(&mut xml).ok())
        .ok_or(Cause::OtherKind("a damaged document"))?;
    if xml.len() > most {
        return Err(Cause::TooLarge(Box::new(SIZE)));
    }
    Ok(running_text(&String::from_utf8_lossy(&xml)))
}

pub(super) fn running_text(xml: &str) -> String {
    let mut reader = Reader::default();
    let mut hidden: Option<Hidden> = None;
    for token in tokens(xml) {
        match token {
            Token::Text(own) if hidden.is_none() => reader.add(own),
            Token::Text(_) => {}
            Token::Tag(tag) if hidden.is_some() => _ = hidden.take_if(|hidden| hidden.ends_with(&tag)),
            Token::Tag(tag) if reader.hides(&tag) => hidden = Hidden::by(tag),
            Token::Tag(tag) if tag.name.starts_with("m:") => reader.in_equation(&tag),
            Token::Tag(tag) => reader.in_text(&tag),
        }
    }
    reader.text
}

#[derive(Default)]
struct Reader<'a> {
    text: String,
    is_in_paragraph: bool,
    is_in_cell: bool,
    /// Whether each equation has a line of its own.
    is_in_display: bool,
    run: Run<'a>,
    /// The style of LibreOffice that is being defined.
    style: &'a str,
    struck_out_styles: FxHashSet<&'a str>,
    /// The parts of an equation that are open, the innermost last.
    groups: Vec<Group<'a>>,
}

/// How a stretch of Word's text looks.
#[derive(Default)]
struct Run<'a> {
    font: &'a str,
    is_struck_out: bool,
}

/// Word makes a pair of brackets or bars into such a group, and keeps the signs out of its text.
struct Group<'a> {
    opening: &'a str,
    between: &'a str,
    closing: &'a str,
    has_begun: bool,
}

impl<'a> Reader<'a> {
    fn hides(&self, tag: &Tag<'_>) -> bool {
        let style = tag.attribute("text:style-name").filter(|_| tag.name != "text:list");
        tag.opens()
            && (UNSEEN.contains(&tag.name.as_str())
                || style.is_some_and(|own| self.struck_out_styles.contains(own)))
    }

    fn add(&mut self, source: &str) {
        if self.is_in_paragraph && !self.run.is_struck_out && !source.starts_with(['\r', '\n']) {
            let shown = |letter: char| from_symbol_font(self.run.font, letter.into()).unwrap_or(letter);
            self.text.extend(decode_html_entities(source).chars().map(shown));
        }
    }

    fn in_text(&mut self, tag: &Tag<'a>) {
        match tag.name.as_str() {
            "w:p" | "text:p" | "text:h" => {
                self.is_in_paragraph = tag.opens();
                if !self.is_in_paragraph && !self.is_in_cell {
                    self.text.push('\n');
                }
            }
            "w:tc" | "table:table-cell" => {
                self.is_in_cell = tag.opens();
                self.text += if self.is_in_cell { "" } else { "\t" };
            }
            "w:tr" | "table:table-row" => end_line(&mut self.text),
            "w:r" => self.run = Run::default(),
            _ if tag.is_closing => {}
            "w:br" | "w:cr" | "text:line-break" => self.text.push('\n'),
            "w:tab" | "text:tab" | "text:s" => self.text.push(' '),
            "w:nobreakhyphen" => self.add("-"),
            "w:rfonts" => self.run.font = tag.attribute("w:ascii").unwrap_or(""),
            "w:strike" | "w:dstrike" => {
                self.run.is_struck_out |= !matches!(tag.attribute("w:val"), Some("0" | "false" | "off"));
            }
            "w:sym" => {
                let code = tag.attribute("w:char").and_then(|code| u32::from_str_radix(code, 16).ok());
                let sign =
                    tag.attribute("w:font").zip(code).and_then(|(font, code)| from_symbol_font(font, code));
                self.add(&sign.unwrap_or(char::REPLACEMENT_CHARACTER).to_string());
            }
            "style:style" => self.style = tag.attribute("style:name").unwrap_or(""),
            _ if tag.attribute("style:text-line-through-style").is_some_and(|line| line != "none") => {
                self.struck_out_styles.insert(self.style);
            }
            _ => {}
        }
    }

    fn in_equation(&mut self, tag: &Tag<'a>) {
        let [opening, between, closing] = match tag.name.as_str() {
            "m:d" => ["(", "|", ")"],
            "m:eqarr" => ["", "\n", ""],
            "m:ssup" | "m:ssub" | "m:acc" | "m:bar" | "m:box" | "m:groupchr" => ["", "", ""],
            _ => return self.in_group(tag),
        };
        if tag.opens() {
            self.groups.push(Group { opening, between, closing, has_begun: false });
        } else if let Some(group) = self.groups.pop_if(|_| tag.is_closing) {
            self.add(group.closing);
        }
    }

    fn in_group(&mut self, tag: &Tag<'a>) {
        let sign = tag.attribute("m:val");
        match (tag.name.as_str(), self.groups.last_mut()) {
            ("m:r", _) => self.run = Run::default(),
            ("m:omathpara", _) => self.is_in_display = tag.opens(),
            ("m:omath", _) if self.is_in_display => end_line(&mut self.text),
            ("m:sup", _) if tag.opens() => self.add("^"),
            ("m:begchr", Some(group)) => group.opening = sign.unwrap_or(group.opening),
            ("m:sepchr", Some(group)) => group.between = sign.unwrap_or(group.between),
            ("m:endchr", Some(group)) => group.closing = sign.unwrap_or(group.closing),
            ("m:e", Some(group)) if !tag.is_closing => {
                let before = if group.has_begun { group.between } else { group.opening };
                group.has_begun = true;
                self.text += &decode_html_entities(before);
            }
            _ => {}
        }
    }
}
