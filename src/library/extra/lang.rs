//! `Lang`.

use super::read::signed;
use crate::base::limits::Stop;
use crate::draw;
use crate::library::builder::Builder;
use crate::library::fault::Own;
use crate::library::named::Record;
use crate::library::native::Fallible;
use crate::ml::console::Output;
use crate::ml::{Interpreter, Outcome, Value};
use crate::questions::ambiguity::{self, Ambiguity};
use crate::questions::compare::{Both, Side, aligned, compare};
use crate::questions::explain::{self, Explanation};
use crate::questions::{enumerate, nearest, sample, viable};
use crate::theory::{Gram, Str, StrSet};

pub fn declare(library: &mut Builder<'_>) {
    library.structure("Lang", "", "Questions about a grammar's language.");
    library
        .function(
            "enumerate : gram -> int -> str list",
            "The first n sentences, shortest first.",
            |gram: Gram, most: i64| list(&gram, natural(most)?, usize::MAX),
        )
        .example("map Str.toString (Lang.enumerate g 4)");
    library.function(
        "upTo : gram -> int -> str list",
        "All the sentences up to a length.",
        |gram: Gram, longest: i64| list(&gram, usize::MAX, natural(longest)?),
    );
    library
        .function(
            "sample : gram -> {count : int, length : int, seed : int} -> str list",
            "Random sentences of one length, or none if it has none. A seed always gives the same ones.",
            samples,
        )
        .example("map Str.toString (Lang.sample g {count = 1, length = 5, seed = 0})");
    library
        .function(
            "explain : gram -> str -> unit",
            "Says where a string goes wrong, what could come there, and which sentence is nearest.",
            print_explanation,
        )
        .example("Lang.explain g (Str.fromString \"0211\")");
    library.function(
        "viable : gram -> str -> int * str set",
        "The length of the longest prefix that some sentence has, and what can follow it, with % for the end.",
        viable_prefix,
    );
    library.function(
        "nearest : gram -> str -> (str * int) option",
        "A sentence that is fewest edits away, and their number.",
        nearest_sentence,
    );
    library
        .function(
            "ambiguity : gram -> figure",
            "Two trees of a sentence, or a proof that there are none, or how far the search went.",
            |host: &mut Interpreter, gram: Gram| {
                draw::ambiguity::figure(&signed(host, &gram), &ambiguity::search(&gram)?)
            },
        )
        .example("Lang.ambiguity (Read.gram \"E -> E + E | a\")");
    library.function("ambiguous : gram -> str option", "That sentence. NONE is no proof.", ambiguous);
    library
        .function(
            "compare : gram * gram -> figure",
            "A sentence that just one generates, with its tree, or how far the search went.",
            |host: &mut Interpreter, (first, second): (Gram, Gram)| {
                let grams = aligned(Both { first: &signed(host, &first), second: &signed(host, &second) });
                let grams = grams.as_refs();
                draw::comparison::figure(
                    &compare(grams)?,
                    grams,
                    Both { first: "Grammar 1", second: "Grammar 2" },
                )
            },
        )
        .example("Lang.compare (g, Read.gram \"S -> 0 S 1 | 2\")");
    library.function(
        "difference : gram * gram -> str option * str option",
        "A sentence of only the first, and one of only the second. NONE is no proof.",
        difference,
    );
}

fn natural(number: i64) -> Result<usize, Own> {
    usize::try_from(number).map_err(|_| Own::NegativeCount)
}

fn list(gram: &Gram, most: usize, longest: usize) -> Fallible<Vec<Str>> {
    let list = enumerate::list(&gram.numbered().cfg, most, longest)?;
    match list.cut {
        Some(cut) => Err(Own::ListIsCut(cut).into()),
        None => Ok(list.sentences.iter().map(|sentence| gram.decode(sentence)).collect()),
    }
}

fn samples(gram: Gram, wishes: Value) -> Fallible<Vec<Str>> {
    let wishes = Record { value: &wishes, labels: &["count", "length", "seed"] };
    let length = natural(wishes.get("length")?)?;
    let count = natural(wishes.get("count")?)?;
    let seed: i64 = wishes.get("seed")?;
    let sentences = sample::samples(&gram.numbered().cfg, length, count, seed as u64)?;
    Ok(sentences.iter().map(|sentence| gram.decode(sentence)).collect())
}

fn print_explanation(host: &mut Interpreter, gram: Gram, string: Str) -> Outcome<()> {
    let explanation = explain::explain(&gram, &string)?;
    let kind =
        if matches!(explanation, Explanation::PlaceUnknown(_)) { Output::Message } else { Output::Text };
    // Saved sessions hold this text, so it has Forlan's sign for the empty string.
    host.write(kind, draw::explanation::text(&gram, &string, &explanation, "%"))
}

fn viable_prefix(gram: Gram, string: Str) -> Result<(usize, StrSet), Stop> {
    let prefix = viable::prefix(&gram.numbered().cfg, &explain::input(&gram, &string))?;
    let mut nexts: StrSet = prefix.expected.iter().map(|&next| gram.decode(&[next])).collect();
    if prefix.can_end {
        nexts.insert(Str::default());
    }
    Ok((prefix.length, nexts))
}

fn nearest_sentence(gram: Gram, string: Str) -> Result<Option<(Str, usize)>, Stop> {
    let repair = nearest::repair(&gram.numbered().cfg, &explain::input(&gram, &string))?;
    Ok(repair.map(|repair| (gram.decode(&repair.sentence), repair.edits)))
}

fn ambiguous(gram: Gram) -> Result<Option<Str>, Stop> {
    match ambiguity::search(&gram)? {
        Ambiguity::Witness { sentence, .. } => Ok(Some(gram.decode(&sentence))),
        Ambiguity::Unambiguous(_) | Ambiguity::NoneBelow(_) => Ok(None),
    }
}

fn difference((first, second): (Gram, Gram)) -> Result<(Option<Str>, Option<Str>), Stop> {
    let grams = aligned(Both { first: &first, second: &second });
    let found = compare(grams.as_refs())?;
    let only_in = |side: Side| Some(grams[side].decode(found.witness(side)?.sentence));
    Ok((only_in(Side::First), only_in(Side::Second)))
}
