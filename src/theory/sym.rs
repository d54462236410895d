//! Symbols: a letter or digit, `<...>` around symbols and commas, or forlab's own `'quoted text'`.
//!
//! A symbol is a number that stands for its text. The 62 basic symbols have the first numbers, in
//! order; the others are numbered as they turn up, and last as long as the process.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::base::unwind;
use crate::cfg::tree::Label;

const BASIC: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

static TEXTS: boxcar::Vec<&'static str> = boxcar::Vec::new();
static NUMBERS: LazyLock<Mutex<FxHashMap<&'static str, Sym>>> = LazyLock::new(Mutex::default);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Sym(u32);

/// The outermost layer of a symbol.
pub enum SymTop {
    Basic(u8),
    /// `None` is a comma.
    Compound(Vec<Option<Sym>>),
    Quoted(String),
}

impl Label for Sym {
    const EMPTY: Self = Self(u32::MAX);
}

impl Sym {
    pub const BASIC_COUNT: u32 = BASIC.len() as u32;
    /// The start variable of Forlan's constructions.
    pub const A: Self = Self(36);
    pub const B: Self = Self(37);
    pub const LEAST: Self = Self(0);

    pub fn basic(character: u8) -> Option<Self> {
        match character {
            b'0'..=b'9' => Some(Self(u32::from(character - b'0'))),
            b'a'..=b'z' => Some(Self(u32::from(character - b'a') + 10)),
            b'A'..=b'Z' => Some(Self(u32::from(character - b'A') + 36)),
            _ => None,
        }
    }

    /// `text` must be a symbol exactly as it prints.
    pub fn from_text(text: &str) -> Self {
        if let [character] = text.as_bytes()
            && let Some(basic) = Self::basic(*character)
        {
            return basic;
        }
        unwind::reserve(text.len(), 1);
        let mut numbers = NUMBERS.lock().unwrap_or_else(PoisonError::into_inner);
        numbers.get(text).copied().unwrap_or_else(|| {
            let text: &'static str = Box::leak(text.into());
            let symbol = Self((BASIC.len() + TEXTS.push(text)) as u32);
            numbers.insert(text, symbol);
            symbol
        })
    }

    /// The symbol for any name: Forlan's own where it has one, and else a quoted one. No two names share one.
    pub fn named(name: &str) -> Self {
        let is_word = |text: &str| text.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let inside = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
        let mut depths = inside.unwrap_or("").bytes().scan(0, |depth, byte| {
            *depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            Some(*depth)
        });
        let is_nested = inside.is_some_and(|inside| inside.len() < 2 || !is_word(inside))
            && is_word(&name.replace(['<', '>', ','], ""))
            && depths.all(|depth| depth >= 0)
            && name.matches('<').count() == name.matches('>').count();
        match name.len() {
            _ if is_nested => Self::from_text(name),
            1 if is_word(name) => Self::from_text(name),
            2.. if is_word(name) => Self::from_text(&format!("<{name}>")),
            _ => Self::quoted(name),
        }
    }

    /// The name that gives this symbol, or else its text.
    pub fn spelling(self) -> String {
        Some(super::names::plain_name(self))
            .filter(|name| Self::named(name) == self)
            .unwrap_or_else(|| self.text().to_owned())
    }

    pub fn compound(parts: impl IntoIterator<Item = Option<Self>>) -> Self {
        let inner: String = parts.into_iter().map(|part| part.map_or(",", Self::text)).collect();
        Self::from_text(&format!("<{inner}>"))
    }

    /// `<tag,symbols>`, the form of the names that constructions make.
    pub fn tagged(tag: u8, symbols: &[Self]) -> Self {
        Self::compound([Self::basic(b'0' + tag), None].into_iter().chain(symbols.iter().copied().map(Some)))
    }

    pub fn wrapped(self, times: usize) -> Self {
        match times {
            0 => self,
            _ => Self::from_text(&format!("{}{self}{}", "<".repeat(times), ">".repeat(times))),
        }
    }

    /// White space is escaped, so that line breaking and Forlan's lexer leave it alone.
    pub fn quoted(name: &str) -> Self {
        let mut text = String::from("'");
        for character in name.chars() {
            match character {
                '\'' | '\\' => text.extend(['\\', character]),
                _ if character.is_ascii_control() || character == ' ' => {
                    text.push_str(&format!("\\{:03}", u32::from(character)));
                }
                _ => text.push(character),
            }
        }
        Self::from_text(&(text + "'"))
    }

    /// Reads the quoted symbol that starts `text`, and gives its name and its length in `text`.
    pub fn unquote(text: &[u8]) -> Option<(String, usize)> {
        let mut name = Vec::new();
        let mut rest = text.strip_prefix(b"'")?;
        loop {
            let (byte, after) = match rest {
                [b'\'', after @ ..] if !name.is_empty() => {
                    return Some((String::from_utf8(name).ok()?, text.len() - after.len()));
                }
                [b'\\', byte @ (b'\'' | b'\\'), after @ ..] => (*byte, after),
                [b'\\', a, b, c, after @ ..] => {
                    (std::str::from_utf8(&[*a, *b, *c]).ok()?.parse().ok()?, after)
                }
                [byte, after @ ..] if !byte.is_ascii_control() && !b"'\\".contains(byte) => (*byte, after),
                _ => return None,
            };
            name.push(byte);
            rest = after;
        }
    }

    pub fn text(self) -> &'static str {
        let number = self.0 as usize;
        match BASIC.get(number..=number) {
            Some(basic) => basic,
            None => TEXTS.get(number - BASIC.len()).expect("a symbol's number comes from `from_text`"),
        }
    }

    pub fn top(self) -> SymTop {
        let text = self.text();
        if let [character] = text.as_bytes() {
            return SymTop::Basic(*character);
        }
        if let Some((name, _)) = Self::unquote(text.as_bytes()) {
            return SymTop::Quoted(name);
        }
        let mut parts = Vec::new();
        let mut depth = 0;
        let mut start = 1;
        let mut end = 1;
        for piece in pieces(text).skip(1) {
            end += piece.len();
            depth += i32::from(piece == "<") - i32::from(piece == ">");
            if depth == 0 {
                parts.push((piece != ",").then(|| Self::from_text(&text[start..end])));
                start = end;
            }
        }
        SymTop::Compound(parts)
    }

    /// The number is for storing a symbol where only numbers go. It means nothing in another process.
    pub fn number(self) -> u32 {
        self.0
    }

    pub fn from_number(number: u32) -> Self {
        Self(number)
    }
}

/// The pieces of a symbol's text: each bracket, comma, basic symbol and quoted symbol.
pub fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (piece, after) = text.split_at_checked(Sym::unquote(text.as_bytes()).map_or(1, |(_, n)| n))?;
        text = after;
        Some(piece)
    })
}

/// Forlan's symbols before those with quotes; then the shorter; then by the first differing character,
/// with `,` < digits < lower case < upper case < `<` < `>`.
pub fn compare_texts(a: &str, b: &str) -> Ordering {
    let rank = |byte: u8| match byte {
        b',' => 0,
        _ => Sym::basic(byte).map_or(64 + u32::from(byte), |basic| basic.0 + 1),
    };
    let key = |text: &str| (text.contains('\''), text.len());
    let difference = || a.bytes().zip(b.bytes()).find(|(a, b)| a != b);
    key(a).cmp(&key(b)).then_with(|| difference().map_or(Ordering::Equal, |(a, b)| rank(a).cmp(&rank(b))))
}

impl Ord for Sym {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other || (self.0.min(other.0) as usize) < BASIC.len() {
            return self.0.cmp(&other.0);
        }
        compare_texts(self.text(), other.text())
    }
}

impl PartialOrd for Sym {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Sym {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}

impl fmt::Debug for Sym {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text())
    }
}
