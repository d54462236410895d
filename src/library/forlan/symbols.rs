//! `Sym`, `Str`, `SymSet`, `StrSet` and `SymRel`.

use std::cmp::Ordering;

use super::sets::set_of;
use super::text::Printable;
use crate::library::builder::{Builder, prelude_members};
use crate::library::convert::{FromValue, IntoValue, reserve_cells};
use crate::library::native::{Fallible, or_raise};
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::{Outcome, Value};
use crate::notation::forlan::Reader;
use crate::notation::forlan_lexer::{Labelled, escaped};
use crate::theory::{
    self, Error, Renaming, Str, StrSet, Sym, SymRel, SymSet, SymTop, print, shield, strings,
};

pub fn declare(library: &mut Builder<'_>) {
    symbols(library);
    strings_of_symbols(library);

    library.structure("SymSet", "SYM_SET", "Sets of symbols, written with commas and without braces.");
    let print = |set: &SymSet| Ok(print::sym_set(set));
    let text = Printable {
        ty: "sym set",
        noun: "a set of symbols",
        sample: "b, <id>, a",
        read: Reader::sym_set,
        print,
    };
    text.declare(library);
    text.declare_token_input(library);
    set_of(library, "sym", "sym set", "Sym.compare");

    string_sets(library);
    relations(library);
}

/// A `basic` is the symbol itself, which lets a quoted symbol pass for one.
fn symbols(library: &mut Builder<'_>) {
    library.structure(
        "Sym",
        "SYM",
        "Symbols: a letter, a digit, <...> around symbols and commas, or 'quoted text'.",
    );
    library.abstract_type("sym", 0, Equality::Never, "A symbol.");
    library.also_at_top(Space::Type, "sym", "sym");
    library.abstract_type("basic", 0, Equality::Never, "A letter or a digit.");
    library.declare_type(
        "datatype top = Basic of basic | Compound of sym option list",
        "The outermost layer of a symbol. NONE is a comma.",
    );
    let text = Printable {
        ty: "sym",
        noun: "a symbol",
        sample: "<id>",
        read: Reader::sym,
        print: |&symbol| Ok(print::sym(symbol)),
    };
    text.declare(library);
    text.declare_token_input(library);
    text.declare_editor_support(library);
    library
        .function("charToBasic : char -> basic", "Fails unless it is a letter or a digit.", |byte: u8| {
            Sym::basic(byte).ok_or_else(|| Error::naming("bad basic character", escaped(&[byte])))
        })
        .example("Sym.basicToChar (Sym.charToBasic #\"a\")");
    library
        .function("basicToChar : basic -> char", "The letter or digit.", |symbol: Sym| match symbol.top() {
            SymTop::Basic(byte) => Ok(byte),
            SymTop::Quoted(name) if name.len() == 1 => Ok(name.as_bytes()[0]),
            _ => Err(Error::naming("quoted symbol isn't one character:", print::sym(symbol))),
        })
        .example("Sym.basicToChar (Sym.charToBasic #\"a\")");
    library
        .function("fromTop : top -> sym", "Puts a symbol together.", from_top)
        .example("Sym.toString (Sym.fromTop (Sym.Compound [NONE]))");
    library
        .function("toTop : sym -> top", "Takes a symbol apart.", to_top)
        .example("Sym.toTop (Sym.fromString \"<a,b>\")");
    library
        .function("size : sym -> int", "The number of characters in its text.", |symbol: Sym| {
            symbol.text().len()
        })
        .example("Sym.size (Sym.fromString \"<id>\")");
    library
        .function(
            "compare : sym Sort.total_ordering",
            "Shorter first; then digits, lower case, upper case.",
            |(a, b): (Sym, Sym)| a.cmp(&b),
        )
        .example("Sym.compare (Sym.fromString \"z\", Sym.fromString \"A\")");
    library
        .primitive(
            "equal : sym * sym -> bool",
            "Whether they are the same symbol.",
            crate::ml::code::Primitive::Compare(crate::ml::code::Test::EQUAL),
        )
        .example("Sym.equal (Sym.fromString \"a\", Sym.fromString \"<a>\")");
}

const BASIC_TAG: u32 = 1;
const COMPOUND_TAG: u32 = 2;

pub fn from_top(top: Value) -> Outcome<Sym> {
    match top.tag() {
        BASIC_TAG => Sym::from_value(&top.payload()),
        _ => {
            let parts: Vec<Option<Sym>> = Vec::from_value(&top.payload())?;
            crate::base::limits::reserve(parts.iter().flatten().map(|part| part.text().len()).sum(), 3)?;
            Ok(Sym::compound(parts))
        }
    }
}

pub fn to_top(symbol: Sym) -> Value {
    match symbol.top() {
        SymTop::Compound(parts) => parts.into_value().tagged(COMPOUND_TAG),
        SymTop::Basic(_) | SymTop::Quoted(_) => symbol.into_value().tagged(BASIC_TAG),
    }
}

/// Walks the two ML lists as they are, since sets of strings do little else.
fn compare_strings((a, b): (Value, Value)) -> Outcome<Ordering> {
    let (mut left, mut right, mut order) = (a.elements(), b.elements(), Ordering::Equal);
    loop {
        match (left.next(), right.next()) {
            (Some(x), Some(y)) if order.is_eq() => order = Sym::from_value(x)?.cmp(&Sym::from_value(y)?),
            (Some(_), Some(_)) => {}
            (x, y) => return Ok(x.is_some().cmp(&y.is_some()).then(order)),
        }
    }
}

fn strings_of_symbols(library: &mut Builder<'_>) {
    type Both = (Str, Str);
    library.structure("Str", "STR", "Strings of symbols. The empty one is written %.");
    library.declare_type("type str = sym list", "A list, so length, rev, @ and list patterns work on it.");
    library.also_at_top(Space::Type, "str", "str");
    let text = Printable {
        ty: "str",
        noun: "a string",
        sample: "01<id>",
        read: Reader::str,
        print: |string| Ok(print::str(string)),
    };
    text.declare(library);
    text.declare_token_input(library);
    text.declare_editor_support(library);
    let on =
        |name: &str, a: &str, b: &str| format!("Str.{name} (Str.fromString \"{a}\", Str.fromString \"{b}\")");
    library
        .function(
            "possBeginsWithStr : (int * Lex.tok) list -> bool",
            "Whether the first token is % or a symbol.",
            |tokens: Vec<Labelled>| Reader::new(tokens).at_str(),
        )
        .example("Str.possBeginsWithStr (Lex.lexString \"%\")");
    library
        .function(
            "compare : str Sort.total_ordering",
            "Shorter first, then by the first symbol that differs.",
            compare_strings,
        )
        .example(&on("compare", "z", "aa"));
    library
        .function("equal : str * str -> bool", "Whether they are the same string.", |both| {
            compare_strings(both).map(Ordering::is_eq)
        })
        .example(&on("equal", "a b", "ab"));
    library
        .function("last : str -> sym", "The last symbol. Raises Empty.", |string: Str| {
            or_raise(string.last().copied(), "Empty")
        })
        .example("Sym.toString (Str.last (Str.fromString \"abc\"))");
    library
        .ml("allButLast : str -> str", "Without the last symbol. Raises Empty.", "ListAux.allButLast")
        .example("Str.toString (Str.allButLast (Str.fromString \"abc\"))");
    library
        .function("alphabet : str -> sym set", "The symbols that occur.", |string: Str| {
            SymSet::from_iter(string.0)
        })
        .example("SymSet.toString (Str.alphabet (Str.fromString \"abba\"))");
    library
        .function(
            "prefix : str * str -> bool",
            "Whether the first begins the second.",
            |(part, whole): Both| whole.starts_with(&part),
        )
        .example(&on("prefix", "ab", "abc"));
    library
        .function(
            "suffix : str * str -> bool",
            "Whether the first ends the second.",
            |(part, whole): Both| whole.ends_with(&part),
        )
        .example(&on("suffix", "ab", "abc"));
    library
        .function(
            "substr : str * str -> bool",
            "Whether the first occurs in the second.",
            |(part, whole): Both| part.is_empty() || whole.windows(part.len()).any(|window| *window == *part),
        )
        .example(&on("substr", "b", "abc"));
    library
        .function(
            "removePrefix : str * str -> str option",
            "The second without the first at its start.",
            |(part, whole): Both| whole.strip_prefix(&*part).map(<[Sym]>::to_vec),
        )
        .example(&format!("Option.map Str.toString ({})", on("removePrefix", "a", "abc")));
    library
        .function(
            "removeSuffix : str * str -> str option",
            "The second without the first at its end.",
            |(part, whole): Both| whole.strip_suffix(&*part).map(<[Sym]>::to_vec),
        )
        .example(&format!("Option.map Str.toString ({})", on("removeSuffix", "c", "abc")));
    library
        .function("power : str * int -> str", "A string n times over.", |(string, copies): (Str, i64)| {
            reserve_cells(string.len().saturating_mul(copies.max(0) as usize))?;
            Fallible::Ok(string.power(copies)?)
        })
        .example("Str.toString (Str.power (Str.fromString \"ab\", 3))");
    library
        .function(
            "renameAlphabet : str * sym_rel -> str",
            "Renames symbols by a one-to-one function.",
            |(string, relation): (Str, SymRel)| {
                Renaming::new(&relation, &*string, "invalid alphabet renaming for string")
                    .map(|renaming| renaming.string(&string))
            },
        )
        .example("Str.toString (Str.renameAlphabet (Str.fromString \"00\", SymRel.fromString \"(0, a)\"))");
}

/// A set of strings takes far more room as ML lists, so that is asked for first.
pub fn fitting(set: theory::Result<StrSet>) -> Fallible<StrSet> {
    let set = set?;
    reserve_cells(set.iter().map(|string| string.len()).sum())?;
    Ok(set)
}

fn string_sets(library: &mut Builder<'_>) {
    type Parts = fn(&StrSet) -> theory::Result<StrSet>;
    const PARTS: [(&str, &str, Parts); 3] = [
        ("prefixes", "prefix", strings::prefixes),
        ("suffixes", "suffix", strings::suffixes),
        ("substrings", "substring", strings::substrings),
    ];
    library.structure(
        "StrSet",
        "STR_SET",
        "Finite languages: sets of strings, written with commas and without braces.",
    );
    let print = |set: &StrSet| Ok(print::str_set(set));
    let text = Printable {
        ty: "str set",
        noun: "a set of strings",
        sample: "10, %, 0",
        read: Reader::str_set,
        print,
    };
    text.declare(library);
    text.declare_token_input(library);
    set_of(library, "str", "str set", "Str.compare");
    library
        .function(
            "concat : str set * str set -> str set",
            "Each string of the first before each of the second.",
            |(a, b): (StrSet, StrSet)| fitting(strings::concat(&a, &b)),
        )
        .example("StrSet.toString (StrSet.concat (StrSet.fromString \"%, a\", StrSet.fromString \"0, 1\"))");
    library
        .function(
            "power : str set * int -> str set",
            "The set concatenated with itself, n in all.",
            |(set, copies): (StrSet, i64)| fitting(strings::power(&set, copies)),
        )
        .example("StrSet.toString (StrSet.power (StrSet.fromString \"0, 1\", 2))");
    library.function("rev : str set -> str set", "Every string backwards.", |set: StrSet| {
        set.iter().map(Str::reversed).collect::<StrSet>()
    });
    for (plural, singular, parts) in PARTS {
        library
            .function(
                &format!("{plural} : str -> str set"),
                &format!("All the {plural} of a string."),
                move |string: Str| fitting(parts(&StrSet::from([string]))),
            )
            .example(&format!("StrSet.toString (StrSet.{plural} (Str.fromString \"abc\"))"));
        let help = format!("All the {plural} of all the strings.");
        library.function(&format!("{singular} : str set -> str set"), &help, move |set: StrSet| {
            fitting(parts(&set))
        });
    }
    library.function("alphabet : str set -> sym set", "The symbols that occur.", |set: StrSet| {
        strings::alphabet(&set)
    });
    library.function(
        "renameAlphabet : str set * sym_rel -> str set",
        "Renames symbols by a one-to-one function.",
        |(set, relation): (StrSet, SymRel)| {
            let renaming = Renaming::new(
                &relation,
                &strings::alphabet(&set),
                "invalid alphabet renaming for string set",
            );
            renaming.map(|renaming| set.iter().map(|string| renaming.string(string)).collect::<StrSet>())
        },
    );
}

fn relations(library: &mut Builder<'_>) {
    library.structure(
        "SymRel",
        "SYM_REL",
        "Relations on symbols, written as pairs with commas between them.",
    );
    library.declare_type("type sym_rel = (sym, sym) rel", "A set of pairs of symbols.");
    library.also_at_top(Space::Type, "sym_rel", "sym_rel");
    let print = |relation: &SymRel| Ok(print::sym_rel(relation));
    let text = Printable {
        ty: "sym_rel",
        noun: "a relation",
        sample: "(b, c), (a, b)",
        read: Reader::sym_rel,
        print,
    };
    text.declare(library);
    text.declare_token_input(library);
    library.function(
        "comparePair : (sym * sym) Sort.total_ordering",
        "By the first part that differs.",
        |(a, b): ((Sym, Sym), (Sym, Sym))| a.cmp(&b),
    );
    set_of(library, "(sym * sym)", "sym_rel", "SymRel.comparePair");
    for (head, help, _) in prelude_members(include_str!("../prelude/rel.sml")) {
        let Some(((name, _), (orders, rest))) = head.split_once(" : ").zip(head.split_once(" -> ")) else {
            continue;
        };
        let ty = ["'a", "'b", "'c"].iter().fold(rest.to_owned(), |ty, variable| ty.replace(variable, "sym"));
        let orders = vec!["Sym.compare"; orders.matches("ORDER").count()].join(", ");
        library.ml(
            &format!("{name} : {}", ty.replace("(sym, sym) rel", "sym_rel")),
            help,
            &format!("Rel.{name} ({orders})"),
        );
    }
    library.function(
        "makeBijectionFromAvoiding : sym set * sym set -> sym_rel",
        "Renames the first set by wrapping in < > until it is clear of the second.",
        |(names, taken): (SymSet, SymSet)| {
            let shielded = shield(names.iter().copied(), &taken);
            names.iter().map(|&name| (name, shielded(name))).collect::<SymRel>()
        },
    );
}
