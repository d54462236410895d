//! The text that a person sees in a web page, an RTF file or a word processor's document.

mod html;
mod office;
mod rtf;
mod tags;
#[cfg(test)]
mod tests;

use std::path::Path;

use crate::base::files::{self, Cause};

/// How the files start that people hand in, and that have no text to get at.
const OTHER_KINDS: [(&[u8], &str); 8] = [
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"GIF89a", "a picture"),
    (b"\xd0\xcf\x11\xe0", "a document of an old Word"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"Rar!\x1a", "a RAR archive"),
    (b"7z\xbc\xaf", "a 7z archive"),
];

/// What the file is goes by its content, but for a page that is only a fragment.
pub fn text(name: &Path, bytes: &[u8]) -> Result<String, Cause> {
    if let Some((_, kind)) = OTHER_KINDS.iter().find(|(opening, _)| bytes.starts_with(opening)) {
        return Err(Cause::OtherKind(kind));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return office::text(bytes).map(|text| upright(&text));
    }
    if bytes.starts_with(b"{\\rtf") {
        return Ok(upright(&rtf::text(bytes)));
    }
    let text = files::decode(bytes)?;
    let is_named_page = ["html", "htm"].contains(&files::extension(name).as_str());
    Ok(if is_named_page || html::resembles(&text) { upright(&html::text(&text)) } else { text })
}

/// An equation editor has letters of its own, such as 𝑆, which a reader takes for the usual ones.
pub fn upright(text: &str) -> String {
    const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    let usual = |letter: char| {
        // Each block repeats its alphabet in one style after another.
        let (first, alphabet) = match letter {
            'ℎ' => return 'h',
            '𝐀'..='𝚣' => ('𝐀', LATIN),
            '𝚨'..='𝟉' => ('𝚨', GREEK),
            '𝟎'..='𝟿' => ('𝟎', "0123456789"),
            _ => return letter,
        };
        alphabet.chars().nth((letter as usize - first as usize) % alphabet.chars().count()).unwrap_or(letter)
    };
    text.chars().map(usual).collect()
}

/// Word puts Greek letters and arrows in fonts of their own, where they have the codes of other characters.
fn from_symbol_font(font: &str, code: u32) -> Option<char> {
    let pairs: &[(u32, char)] = match font {
        "Symbol" => &[
            (0x2a, '*'),
            (0x2d, '-'),
            (0x47, 'Γ'),
            (0x4c, 'Λ'),
            (0x53, 'Σ'),
            (0x61, 'α'),
            (0x62, 'β'),
            (0x64, 'δ'),
            (0x65, 'ε'),
            (0x66, 'φ'),
            (0x6c, 'λ'),
            (0x7c, '|'),
            (0xae, '→'),
            (0xbd, '|'),
            (0xc6, '∅'),
            (0xc8, '∪'),
            (0xce, '∈'),
            (0xde, '⇒'),
        ],
        "Wingdings" => &[(0xe0, '→'), (0xe8, '→')],
        _ => &[],
    };
    // The same codes also occur from U+F000 on.
    let code = code.checked_sub(0xf000).unwrap_or(code);
    pairs.iter().find(|(own, _)| *own == code).map(|&(_, character)| character)
}

/// Ends the line, unless none has begun.
fn end_line(text: &mut String) {
    text.truncate(text.trim_end_matches([' ', '\t']).len());
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
}
