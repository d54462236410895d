//! `Lang`.

use crate::cfg::Symbol;
use crate::lab::Task;
use crate::lab::lang::ambiguity::{self, Ambiguity};
use crate::lab::lang::{as_str, compare, explain, sample, words};
use crate::library::builder::Builder;
use crate::library::native::Fallible;
use crate::ml::Interpreter;
use crate::ml::console::Output;
use crate::theory::{Error, Gram, Result, Str, StrSet};

fn natural(number: i64) -> Result<usize> {
    usize::try_from(number).map_err(|_| Error::new("a length or count cannot be negative"))
}

fn strs(gram: &Gram, sentences: &[Vec<Symbol>]) -> Vec<Str> {
    sentences.iter().map(|sentence| as_str(gram, sentence)).collect()
}

fn enumerate(gram: &Gram, most: usize, longest: usize) -> Result<Vec<Str>> {
    match words::enumerate(&gram.numbered().cfg, most, longest)? {
        (sentences, None) => Ok(strs(gram, &sentences)),
        (_, Some(length)) => {
            Err(Error::new(&format!("the sentences of length {length} are over the limit of work")))
        }
    }
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("Lang", "", "Questions about a grammar's language.");
    library
        .function(
            "enumerate : gram -> int -> str list",
            "The first n sentences, shortest first.",
            |gram: Gram, most: i64| enumerate(&gram, natural(most)?, usize::MAX),
        )
        .example("map Str.toString (Lang.enumerate g 4)");
    library.function(
        "upTo : gram -> int -> str list",
        "All the sentences up to a length.",
        |gram: Gram, longest: i64| enumerate(&gram, usize::MAX, natural(longest)?),
    );
    library
        .function(
            "sample : gram -> {count : int, length : int, seed : int} -> str list",
            "Random sentences of one length, or none if it has none. A seed always gives the same ones.",
            |gram: Gram, (count, length, seed): (i64, i64, i64)| {
                Result::Ok(strs(
                    &gram,
                    &sample::samples(&gram.numbered().cfg, natural(length)?, natural(count)?, seed as u64)?,
                ))
            },
        )
        .example("map Str.toString (Lang.sample g {count = 1, length = 5, seed = 0})");
    library
        .function(
            "explain : gram -> str -> unit",
            "Says where a string goes wrong, what could come there, and which sentence is nearest.",
            |host: &mut Interpreter, gram: Gram, string: Str| {
                Fallible::Ok(host.write(Output::Text, explain::explanation(&gram, &string)?)?)
            },
        )
        .example("Lang.explain g (Str.fromString \"0211\")");
    library.function(
        "viable : gram -> str -> int * str set",
        "The length of the longest prefix that some sentence has, and what can follow it, with % for the end.",
        |gram: Gram, string: Str| {
            let fault = explain::fault(&gram, &string)?;
            Result::Ok((fault.position, fault.expected.into_iter().map(|next| Str(Vec::from_iter(next))).collect::<StrSet>()))
        },
    );
    library.function(
        "nearest : gram -> str -> (str * int) option",
        "A sentence that is fewest edits away, and their number.",
        |gram: Gram, string: Str| {
            Result::Ok(
                explain::nearest(&Task::new(&gram, &string))?
                    .map(|(sentence, edits)| (as_str(&gram, &sentence), edits)),
            )
        },
    );
    library
        .function(
            "ambiguity : gram -> figure",
            "Two trees of a shortest sentence, or a proof that there are none, or how far the search went.",
            |gram: Gram| ambiguity::search(&gram)?.figure(&gram),
        )
        .example("Lang.ambiguity (Read.gram \"E -> E + E | a\")");
    library.function("ambiguous : gram -> str option", "That sentence. NONE is no proof.", |gram: Gram| {
        Result::Ok(if let Ambiguity::Witness(sentence) = ambiguity::search(&gram)? {
            Some(as_str(&gram, &sentence))
        } else {
            None
        })
    });
    library
        .function(
            "compare : gram * gram -> figure",
            "A sentence that just one generates, with its tree, or how far the search went.",
            |(first, second): (Gram, Gram)| {
                compare::compare([&first, &second])?.figure([&first, &second], ["Grammar 1", "Grammar 2"])
            },
        )
        .example("Lang.compare (g, Read.gram \"S -> 0 S 1 | 2\")");
    library.function(
        "difference : gram * gram -> str option * str option",
        "A sentence of only the first, and one of only the second. NONE is no proof.",
        |(first, second): (Gram, Gram)| {
            let [one, other] = compare::compare([&first, &second])?.only_in;
            Result::Ok((
                one.map(|sentence| as_str(&first, &sentence)),
                other.map(|sentence| as_str(&second, &sentence)),
            ))
        },
    );
}
