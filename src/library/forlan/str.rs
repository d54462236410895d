//! `Str` and `StrSet`.

use std::cmp::Ordering;

use super::printable::Printable;
use super::set::set_of;
use crate::base::limits::Stop;
use crate::library::builder::Builder;
use crate::library::convert::{FromValue, reserve_cells};
use crate::library::native::{Failure, Fallible, occurs, or_raise};
use crate::ml::scope::Space;
use crate::ml::{Outcome, Value};
use crate::notation::forlan::Reader;
use crate::notation::forlan::lexer::Labelled;
use crate::theory::failure::Renamed;
use crate::theory::{Renaming, Str, StrSet, Sym, SymRel, SymSet, print, strings};

/// Walks the two ML lists as they are, since sets of strings do little else.
fn compare_strings((a, b): (Value, Value)) -> Outcome<Ordering> {
    let mut left = a.elements();
    let mut right = b.elements();
    let mut order = Ordering::Equal;
    loop {
        match (left.next(), right.next()) {
            (Some(x), Some(y)) if order.is_eq() => order = Sym::from_value(x)?.cmp(&Sym::from_value(y)?),
            (Some(_), Some(_)) => {}
            (x, y) => return Ok(x.is_some().cmp(&y.is_some()).then(order)),
        }
    }
}

pub fn declare(library: &mut Builder<'_>) {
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
            |(part, whole): Both| occurs(&part, &whole),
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
                Renaming::new(&relation, &*string, Renamed::String).map(|renaming| renaming.string(&string))
            },
        )
        .example("Str.toString (Str.renameAlphabet (Str.fromString \"00\", SymRel.fromString \"(0, a)\"))");
}

/// A set of strings takes far more room as ML lists, so that is asked for first.
pub fn fitting(set: Result<StrSet, impl Into<Failure>>) -> Fallible<StrSet> {
    let set = set.map_err(Into::into)?;
    reserve_cells(set.iter().map(|string| string.len()).sum())?;
    Ok(set)
}

pub fn declare_sets(library: &mut Builder<'_>) {
    type Parts = fn(&StrSet) -> Result<StrSet, Stop>;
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
            |(set, copies): (StrSet, i64)| {
                reserve_cells(strings::least_symbols_in_power(&set, copies.max(0) as usize))?;
                fitting(strings::power(&set, copies))
            },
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
            let renaming = Renaming::new(&relation, &strings::alphabet(&set), Renamed::StringSet);
            renaming.map(|renaming| set.iter().map(|string| renaming.string(string)).collect::<StrSet>())
        },
    );
}
