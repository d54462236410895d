//! Word's `.docx` and LibreOffice's `.odt`, each of which is a zip archive with the text in XML.

use std::io::{Cursor, Read};

use html_escape::decode_html_entities;
use zip::ZipArchive;

use super::tags::{Token, tokens};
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
    let mut text = String::new();
    let mut hidden_by: Option<String> = None;
    let mut is_in_paragraph = false;
    let mut is_in_cell = false;
    // That of Word's current run.
    let mut font = "";
    for token in tokens(xml) {
        let tag = match token {
            Token::Tag(tag) => tag,
            Token::Text(own) if is_in_paragraph && hidden_by.is_none() && !own.starts_with(['\r', '\n']) => {
                let own = decode_html_entities(own);
                text.extend(
                    own.chars().map(|letter| from_symbol_font(font, letter.into()).unwrap_or(letter)),
                );
                continue;
            }
            Token::Text(_) => continue,
        };
        if hidden_by.is_some() {
            hidden_by.take_if(|name| tag.is_closing && *name == tag.name);
            continue;
        }
        match tag.name.as_str() {
            name if tag.opens() && UNSEEN.contains(&name) => hidden_by = Some(tag.name),
            "w:p" | "text:p" | "text:h" => {
                is_in_paragraph = tag.opens();
                if !is_in_paragraph && !is_in_cell {
                    text.push('\n');
                }
            }
            "w:tc" | "table:table-cell" => {
                is_in_cell = tag.opens();
                text += if is_in_cell { "" } else { "\t" };
            }
            "w:tr" | "table:table-row" => end_line(&mut text),
            "w:br" | "w:cr" | "text:line-break" if !tag.is_closing => text.push('\n'),
            "w:tab" | "text:tab" | "text:s" if !tag.is_closing => text.push(' '),
            "w:nobreakhyphen" => text.push('-'),
            "w:r" => font = "",
            "w:rfonts" => font = tag.attribute("w:ascii").unwrap_or(""),
            "w:sym" if !tag.is_closing => {
                let code = tag.attribute("w:char").and_then(|code| u32::from_str_radix(code, 16).ok());
                let sign =
                    tag.attribute("w:font").zip(code).and_then(|(font, code)| from_symbol_font(font, code));
                text.push(sign.unwrap_or(char::REPLACEMENT_CHARACTER));
            }
            _ => {}
        }
    }
    text
}
