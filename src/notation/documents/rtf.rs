//! Rich Text Format, as TextEdit, WordPad and Word write it.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, WINDOWS_1252};
use rustc_hash::FxHashMap;

use super::{end_line, from_symbol_font};

/// The groups that hold no running text.
const UNSEEN: &str = "colortbl stylesheet info pict object header headerl headerr headerf footer footerl footerr \
    footerf footnote listtext pntext deleted";

/// What holds from a command to the end of its group.
#[derive(Clone, Copy)]
struct Group {
    part: Part,
    font: i32,
    /// How many characters follow each `\u`, for readers that do not know it.
    stand_ins: usize,
    is_struck_out: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Text,
    Fonts,
    /// What a field is to do, which may be to show a sign of a symbol font.
    Instruction,
    Unseen,
}

#[derive(Default)]
struct Font {
    name: String,
    encoding: Option<&'static Encoding>,
}

struct Reader {
    text: String,
    /// Those that are still to be decoded. A character may take two.
    bytes: Vec<u8>,
    /// The same for `\u`.
    units: Vec<u16>,
    instruction: String,
    group: Group,
    fonts: FxHashMap<i32, Font>,
    encoding: &'static Encoding,
    to_skip: usize,
}

pub fn text(mut rest: &[u8]) -> String {
    let mut reader = Reader {
        text: String::new(),
        bytes: Vec::new(),
        units: Vec::new(),
        instruction: String::new(),
        group: Group { part: Part::Text, font: 0, stand_ins: 1, is_struck_out: false },
        fonts: FxHashMap::default(),
        encoding: WINDOWS_1252,
        to_skip: 0,
    };
    let mut enclosing = Vec::new();
    while let Some((&byte, after)) = rest.split_first() {
        rest = after;
        match byte {
            b'{' => enclosing.push(reader.group),
            b'}' => reader.leave_group(enclosing.pop().unwrap_or(reader.group)),
            b'\\' => rest = reader.escape(rest),
            b'\r' | b'\n' | 0 => {}
            _ => reader.byte(byte),
        }
    }
    reader.flush();
    reader.text
}

impl Reader {
    /// Takes what follows a backslash, and gives the rest.
    fn escape<'a>(&mut self, rest: &'a [u8]) -> &'a [u8] {
        let (word, after) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
        if !word.is_empty() {
            let sign = usize::from(after.starts_with(b"-") && after.get(1).is_some_and(u8::is_ascii_digit));
            let (digits, after) =
                after.split_at(sign + after[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count());
            self.command(&String::from_utf8_lossy(word), String::from_utf8_lossy(digits).parse().ok());
            return after.strip_prefix(b" ").unwrap_or(after);
        }
        match *rest {
            [b'\'', high, low, ..] => {
                self.byte(u8::from_str_radix(&String::from_utf8_lossy(&[high, low]), 16).unwrap_or(b'?'));
                return &rest[3..];
            }
            [b'*', ..] => self.group.part = Part::Unseen,
            [b'\r' | b'\n', ..] => self.put('\n'),
            [b'~', ..] => self.put(' '),
            [b'_', ..] => self.put('-'),
            [b'-', ..] | [] => {}
            [byte, ..] => self.byte(byte),
        }
        rest.get(1..).unwrap_or(rest)
    }

    fn command(&mut self, word: &str, number: Option<i32>) {
        match (word, number) {
            ("u", Some(unit)) => {
                if !self.bytes.is_empty() {
                    self.flush();
                }
                self.units.push(unit as u16);
                self.to_skip = self.group.stand_ins;
                return;
            }
            _ => self.flush(),
        }
        match (word, number) {
            ("fonttbl", _) => self.group.part = Part::Fonts,
            ("fldinst", _) => self.group.part = Part::Instruction,
            ("f" | "deff", Some(font)) => self.group.font = font,
            ("fcharset", Some(charset)) => {
                self.fonts.entry(self.group.font).or_default().encoding = of_charset(charset)
            }
            ("ansicpg", Some(page)) => self.encoding = of_code_page(page).unwrap_or(WINDOWS_1252),
            ("uc", Some(count)) => self.group.stand_ins = usize::try_from(count).unwrap_or(0),
            ("strike" | "striked", _) => self.group.is_struck_out = number != Some(0),
            ("plain", _) => self.group.is_struck_out = false,
            ("par" | "line" | "page" | "sect", _) => self.put('\n'),
            ("row", _) => end_line(&mut self.text),
            ("tab" | "cell", _) => self.put('\t'),
            ("endash", _) => self.put('–'),
            ("emdash", _) => self.put('—'),
            ("lquote" | "rquote", _) => self.put('\''),
            ("ldblquote" | "rdblquote", _) => self.put('"'),
            (_, None) if UNSEEN.split_whitespace().any(|own| own == word) => self.group.part = Part::Unseen,
            _ => {}
        }
    }

    fn leave_group(&mut self, outer: Group) {
        self.flush();
        if self.group.part == Part::Instruction && outer.part != Part::Instruction {
            // Such as: SYMBOL 174 \f "Symbol"
            let words: Vec<&str> = self.instruction.split_whitespace().collect();
            if let ["SYMBOL", code, "\\f", font, ..] = words[..] {
                self.text.extend(
                    code.parse().ok().and_then(|code| from_symbol_font(font.trim_matches('"'), code)),
                );
            }
            self.instruction.clear();
        }
        self.group = outer;
        self.to_skip = 0;
    }

    fn byte(&mut self, byte: u8) {
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return;
        }
        if !self.units.is_empty() {
            self.flush();
        }
        self.bytes.push(byte);
    }

    fn put(&mut self, character: char) {
        self.flush();
        if self.group.part == Part::Text {
            self.text.push(character);
        }
    }

    fn flush(&mut self) {
        let bytes = std::mem::take(&mut self.bytes);
        let font = self.fonts.entry(self.group.font).or_default();
        let decoded =
            font.encoding.unwrap_or(self.encoding).decode_without_bom_handling(&bytes).0.into_owned()
                + &String::from_utf16_lossy(&std::mem::take(&mut self.units));
        match self.group.part {
            Part::Text if self.group.is_struck_out => {}
            Part::Text => self.text.extend(decoded.chars().map(|character| match character {
                '\u{2028}' | '\u{2029}' => '\n',
                _ => from_symbol_font(&font.name, character.into()).unwrap_or(character),
            })),
            Part::Fonts => font.name += decoded.trim_matches([';', ' ']),
            Part::Instruction => self.instruction += &decoded,
            Part::Unseen => {}
        }
    }
}

fn of_code_page(page: i32) -> Option<&'static Encoding> {
    match page {
        932 => Some(SHIFT_JIS),
        936 => Some(GBK),
        949 => Some(EUC_KR),
        950 => Some(BIG5),
        10_000 => Some(MACINTOSH),
        _ => Encoding::for_label(format!("windows-{page}").as_bytes()),
    }
}

fn of_charset(charset: i32) -> Option<&'static Encoding> {
    of_code_page(match charset {
        0 | 2 => 1252,
        77 => 10_000,
        128 => 932,
        129 => 949,
        134 => 936,
        136 => 950,
        161 => 1253,
        162 => 1254,
        204 => 1251,
        238 => 1250,
        _ => return None,
    })
}
