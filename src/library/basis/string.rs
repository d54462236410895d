//! `Char`, `String`, `Substring` and `StringCvt`.

use super::ordered;
use crate::base::characters::{escape_byte, escape_bytes};
use crate::base::limits;
use crate::library::builder::Builder;
use crate::library::convert::{Bytes, reserve_cells};
use crate::library::native::{occurs, or_raise};
use crate::ml::code::{Operator, Primitive, Unary};
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::{Outcome, Value, lexer};

pub fn declare(library: &mut Builder<'_>) {
    library.structure(
        "StringCvt",
        "STRING_CVT",
        "Formats for numbers, padding, and reading from a stream of characters.",
    );
    library.declare_type("datatype radix = BIN | OCT | DEC | HEX", "The base of a written integer.");
    library.declare_type(
        "datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT",
        "How a real is written: with an exponent, without, whichever suits, or exactly.",
    );
    library.declare_type("type ('a, 'b) reader = 'b -> ('a * 'b) option", "Takes one item from a stream.");
    library.declare_type("type cs = int", "The stream of scanString.");
    library.prelude(include_str!("../prelude/string_cvt.sml"));

    characters(library);
    strings(library);

    library.structure("Substring", "SUBSTRING", "Parts of a string, without copying.");
    library.abstract_type("substring", 0, Equality::Never, "A string with a start and a length.");
    library.also_at_top(Space::Type, "substring", "substring");
    library.existing_type("char", &library.builtin.char, "A code from 0 to 255.");
    library.existing_type("string", &library.builtin.string, "A sequence of characters.");
    library.prelude(include_str!("../prelude/substring.sml"));
}

fn characters(library: &mut Builder<'_>) {
    const CLASSES: [(&str, &str, &str); 12] = [
        ("isAlpha", "a letter", "Char.isLower c orelse Char.isUpper c"),
        ("isAlphaNum", "a letter or a digit", "Char.isAlpha c orelse Char.isDigit c"),
        ("isAscii", "below 128", "ord c < 128"),
        ("isCntrl", "a control character", "ord c < 32 orelse ord c = 127"),
        ("isDigit", "a digit", r##"c >= #"0" andalso c <= #"9""##),
        ("isGraph", "visible", "ord c > 32 andalso ord c < 127"),
        ("isHexDigit", "a hexadecimal digit", r#"Char.isDigit c orelse Char.contains "abcdefABCDEF" c"#),
        ("isLower", "a lower-case letter", r##"c >= #"a" andalso c <= #"z""##),
        ("isPrint", "visible or a blank", "ord c >= 32 andalso ord c < 127"),
        ("isPunct", "punctuation", "Char.isGraph c andalso not (Char.isAlphaNum c)"),
        ("isSpace", "white space", "ord c = 32 orelse ord c >= 9 andalso ord c <= 13"),
        ("isUpper", "an upper-case letter", r##"c >= #"A" andalso c <= #"Z""##),
    ];
    library.structure("Char", "CHAR", "Characters, which are bytes.");
    library.existing_type("char", &library.builtin.char, "A code from 0 to 255.");
    library.existing_type("string", &library.builtin.string, "A sequence of characters.");
    library.primitive("ord : char -> int", "The code of a character.", Primitive::Identity);
    library.function("chr : int -> char", "The character with a code. Raises Chr.", |code: i64| {
        or_raise(u8::try_from(code).ok(), "Chr")
    });
    ordered(library, "char");
    for (name, meaning, test) in CLASSES {
        library.ml(
            &format!("{name} : char -> bool"),
            &format!("Whether it is {meaning}."),
            &format!("fn c => {test}"),
        );
    }
    library
        .function("toLower : char -> char", "A letter in lower case.", |byte: u8| byte.to_ascii_lowercase());
    library
        .function("toUpper : char -> char", "A letter in upper case.", |byte: u8| byte.to_ascii_uppercase());
    library.function(
        "contains : string -> char -> bool",
        "Whether the string has it.",
        |text: Bytes, byte: u8| text.contains(&byte),
    );
    library.function(
        "toString : char -> string",
        "The character as an ML string would write it.",
        escape_byte,
    );
    library.function(
        "toCString : char -> string",
        "The character as a C string would write it.",
        |byte: u8| match byte {
            b'\'' | b'?' => format!("\\{}", char::from(byte)),
            0 => "\\0".to_owned(),
            7..=13 | 32..127 => escape_byte(byte),
            _ => format!("\\{byte:03o}"),
        },
    );
    library.prelude(include_str!("../prelude/char.sml"));
    library.values_at_top("ord chr");
}

fn joined(separator: &[u8], parts: &[Bytes]) -> Outcome<Value> {
    let length = parts.iter().map(|part| part.len() + separator.len()).sum();
    limits::reserve(length, 1)?;
    let mut text = Vec::with_capacity(length);
    for part in parts {
        text.extend_from_slice(part);
        text.extend_from_slice(separator);
    }
    text.truncate(length.saturating_sub(separator.len()));
    Ok(Value::string(text))
}

fn strings(library: &mut Builder<'_>) {
    library.structure("String", "STRING", "ML's strings, which are bytes. For strings of symbols, see Str.");
    library.existing_type("char", &library.builtin.char, "A code from 0 to 255.");
    library.existing_type("string", &library.builtin.string, "A sequence of characters.");
    library.primitive("size : string -> int", "The number of characters.", Primitive::Unary(Unary::Length));
    library.primitive(
        "sub : string * int -> char",
        "The character at a position from 0. Raises Subscript.",
        Primitive::Binary(Operator::Sub),
    );
    library
        .function("str : char -> string", "The string of one character.", |byte: u8| Value::string([byte]));
    library.function(
        "substring : string * int * int -> string",
        "The part with this start and length. Raises Subscript.",
        |(text, start, length): (Bytes, i64, i64)| {
            or_raise(
                text.get(start as usize..).and_then(|rest| rest.get(..length as usize)).map(Value::string),
                "Subscript",
            )
        },
    );
    library.function("^ : string * string -> string", "One after the other.", |(a, b): (Bytes, Bytes)| {
        limits::reserve(a.len() + b.len(), 1).map(|()| Value::string([&a[..], &b[..]].concat()))
    });
    library
        .function("concat : string list -> string", "All in a row.", |parts: Vec<Bytes>| joined(b"", &parts));
    library.function(
        "concatWith : string -> string list -> string",
        "All in a row, with a separator between them.",
        |separator: Bytes, parts: Vec<Bytes>| joined(&separator, &parts),
    );
    library.function("implode : char list -> string", "The string of these characters.", |bytes: Vec<u8>| {
        Value::string(bytes)
    });
    library.function("explode : string -> char list", "The characters of a string.", |text: Bytes| {
        reserve_cells(text.len()).map(|()| Value::list(text.iter().map(|&byte| Value::Int(byte.into()))))
    });
    library.function(
        "isPrefix : string -> string -> bool",
        "Whether the first begins the second.",
        |part: Bytes, whole: Bytes| whole.starts_with(&part),
    );
    library.function(
        "isSuffix : string -> string -> bool",
        "Whether the first ends the second.",
        |part: Bytes, whole: Bytes| whole.ends_with(&part),
    );
    library.function(
        "isSubstring : string -> string -> bool",
        "Whether the first occurs in the second.",
        |part: Bytes, whole: Bytes| occurs(&part, &whole),
    );
    ordered(library, "string");
    library.function(
        "toString : string -> string",
        "The string as ML would write it, without the quotes.",
        |text: Bytes| limits::reserve(text.len(), 4).map(|()| escape_bytes(&text)),
    );
    library.prelude(include_str!("../prelude/string.sml"));
    library.values_at_top("size str substring ^ concat implode explode");
}

pub fn declare_private(library: &mut Builder<'_>) {
    library.function(
        "mlEscape : string -> (char option * int) option",
        "Reads what follows a backslash in ML.",
        |text: Bytes| lexer::escape(&text),
    );
    library.function(
        "cEscape : string -> (char option * int) option",
        "Reads what follows a backslash in C.",
        |text: Bytes| {
            let digits = |from: usize, radix: u32, most: usize| {
                let length = text[from..]
                    .iter()
                    .take(most)
                    .take_while(|&&byte| char::from(byte).is_digit(radix))
                    .count();
                let code =
                    u8::from_str_radix(&String::from_utf8_lossy(&text[from..from + length]), radix).ok()?;
                Some((Some(code), from + length))
            };
            match *text.first()? {
                byte @ (b'\'' | b'?') => Some((Some(byte), 1)),
                b'x' => digits(1, 16, usize::MAX),
                b'0'..=b'9' => digits(0, 8, 3),
                _ => lexer::escape(&text[..1]),
            }
        },
    );
}
