//! Whether two grammars have the same language. Terminals are matched by their spelling.

use fastrand::Rng;

use super::sample::Sampler;
use super::words::{Lengths, Tries, longest};
use super::{Limited, as_str, within_limits};
use crate::base::words::count;
use crate::cfg::Symbol;
use crate::figure::Figure;
use crate::lab::Task;
use crate::theory::{Gram, Result};

const WORK: usize = 6_000_000;
const LONGEST_CHECKED: usize = 64;
const SAMPLES_EACH: usize = 100;
const LONGEST_SAMPLE: usize = 160;
const SHRINKING_TRIES: usize = 2_000;

pub struct Comparison {
    /// A shortest sentence of each grammar that the other lacks, in its own symbols.
    pub only_in: [Option<Vec<Symbol>>; 2],
    /// The number of lengths, from 0, at which every string was compared.
    pub lengths_checked: usize,
    pub samples: usize,
    pub proof: Option<&'static str>,
}

impl Comparison {
    /// The shorter witness, and which grammar has it.
    pub fn witness(&self) -> Option<(usize, &[Symbol])> {
        (0..2)
            .filter_map(|side| Some((side, self.only_in[side].as_deref()?)))
            .min_by_key(|(_, sentence)| sentence.len())
    }

    /// The proof, or how far the search went, in words that start with `nothing`.
    pub fn extent(&self, nothing: &str) -> String {
        match (self.proof, self.lengths_checked.checked_sub(1)) {
            (Some(proof), _) => format!("the same language: {proof}"),
            (_, Some(length)) => {
                format!("{nothing} up to length {length}, nor in {}", count(self.samples, "sample"))
            }
            (_, None) => format!(
                "{nothing} in {}; the grammars are too large to check any length",
                count(self.samples, "sample")
            ),
        }
    }

    pub fn figure(&self, grams: [&Gram; 2], names: [&str; 2]) -> Result<Figure> {
        let mut figure = Figure::new(if self.witness().is_some() {
            "The languages differ"
        } else {
            "No difference found"
        });
        for (side, sentence) in (0..2).filter_map(|side| Some((side, self.only_in[side].as_ref()?))) {
            let string = as_str(grams[side], sentence);
            let task = Task::new(grams[side], &string);
            let shortest = if sentence.len() < self.lengths_checked {
                "No such sentence is shorter."
            } else {
                "It was found by sampling."
            };
            figure.remark(format!(
                "{} generates {}, and {} does not. {shortest}",
                names[side],
                task.whole_text(sentence),
                names[1 - side]
            ));
            // A sentence `ab` that the other lacks looks wrong where it has `a b`.
            let [own, other] = [side, 1 - side].map(|side| &grams[side].names().spelt);
            let is_strange = |word: &&String| word.chars().nth(1).is_some() && !other.contains(word);
            if let Some(word) = sentence.iter().map(|&symbol| &own[symbol]).find(is_strange) {
                figure.remark(format!(
                    "{word} is one terminal here, and {} does not have it.",
                    names[1 - side]
                ));
            }
            if let Ok(Some(tree)) = task.parse_tree(0) {
                figure.add("", tree);
            }
        }
        if self.witness().is_none() {
            let subject = if self.proof.is_some() { "They have" } else { "There is" };
            figure.remark(format!("{subject} {}.", self.extent("no difference")));
        }
        Ok(figure)
    }
}

/// Two grammars over one alphabet.
struct Pair<'a> {
    grams: [&'a Gram; 2],
    /// For each letter, its symbol in each grammar.
    symbols: Vec<[Option<Symbol>; 2]>,
    /// For each grammar, the letter of each symbol.
    letters: [Vec<usize>; 2],
}

impl<'a> Pair<'a> {
    fn new(grams: [&'a Gram; 2]) -> Self {
        let mut alphabet = std::collections::BTreeMap::<&str, [Option<Symbol>; 2]>::new();
        for (side, gram) in grams.into_iter().enumerate() {
            gram.numbered().cfg.terminals().for_each(|symbol| {
                alphabet.entry(&gram.names().spelt[symbol]).or_default()[side] = Some(symbol)
            });
        }
        let symbols: Vec<_> = alphabet.into_values().collect();
        let mut letters = grams.map(|gram| vec![0; gram.numbered().cfg.symbol_count()]);
        for (letter, own) in symbols.iter().enumerate() {
            (0..2).for_each(|side| own[side].into_iter().for_each(|symbol| letters[side][symbol] = letter));
        }
        Self { grams, symbols, letters }
    }

    fn in_symbols(&self, side: usize, string: &[usize]) -> Option<Vec<Symbol>> {
        string.iter().map(|&letter| self.symbols[letter][side]).collect()
    }

    fn generates(&self, side: usize, string: &[usize]) -> Limited<bool> {
        let Some(symbols) = self.in_symbols(side, string) else { return Ok(false) };
        let input: Vec<u32> = symbols.into_iter().map(|symbol| symbol as u32).collect();
        self.grams[side].parser()?.recognize(self.grams[side].numbered().cfg.start, &input)
    }

    fn check_lengths(&self, last: usize, found: &mut Comparison) -> Limited<()> {
        let mut tries = Tries::new(WORK, false);
        let mut tables = [0, 1]
            .map(|side| Lengths::new(&self.grams[side].numbered().cfg, |symbol| self.letters[side][symbol]));
        while found.lengths_checked <= last && found.only_in.iter().any(Option::is_none) {
            let sets = [tables[0].next(&mut tries)?, tables[1].next(&mut tries)?];
            for side in 0..2 {
                if found.only_in[side].is_none() {
                    let string = tries.difference(sets[side], sets[1 - side], &mut Default::default());
                    found.only_in[side] = string.and_then(|string| self.in_symbols(side, &string));
                }
            }
            found.lengths_checked += 1;
        }
        Ok(())
    }

    fn check_samples(&self, side: usize, found: &mut Comparison) -> Limited<()> {
        // Parsing a sample costs up to the grammar's size times the cube of its length.
        let size = self.grams.iter().map(|gram| gram.numbered().cfg.size()).sum::<usize>();
        let longest = (1..=LONGEST_SAMPLE).rfind(|length| size * length.pow(3) < 1 << 29).unwrap_or(1);
        let mut sampler = Sampler::new(&self.grams[side].numbered().cfg, longest, 4 * WORK)?;
        let lengths: Vec<usize> =
            (found.lengths_checked..=longest).filter(|&length| sampler.has_length(length)).collect();
        let mut rng = Rng::with_seed(0);
        for number in (0..SAMPLES_EACH).filter(|_| !lengths.is_empty()) {
            let sentence =
                sampler.sample(lengths[number * lengths.len() / SAMPLES_EACH], number % 2 == 1, &mut rng)?;
            let string: Vec<usize> = sentence.iter().map(|&symbol| self.letters[side][symbol]).collect();
            let differs = !self.generates(1 - side, &string)?;
            found.samples += 1;
            if differs {
                found.only_in[side] = self.in_symbols(side, &self.shrink(side, string)?);
                break;
            }
        }
        Ok(())
    }

    /// Takes out stretches, and pairs of symbols, for as long as the grammars still disagree.
    fn shrink(&self, side: usize, mut string: Vec<usize>) -> Limited<Vec<usize>> {
        let mut tries = 0..SHRINKING_TRIES;
        'shorter: loop {
            let (n, old) = (string.len(), string.clone());
            let widths = (1..=n).rev().filter(|width| width.is_power_of_two() || *width == 3);
            let stretches = widths.flat_map(|width| (0..=n - width).map(move |at| (at, at + width, n)));
            let pairs =
                (0..n).flat_map(|first| (first + 2..n).rev().map(move |second| (first, first + 1, second)));
            for ((from, to, also), _) in stretches.chain(pairs).zip(&mut tries) {
                let candidate: Vec<usize> =
                    (0..from).chain(to..n).filter(|&at| at != also).map(|at| old[at]).collect();
                if self.generates(side, &candidate)? && !self.generates(1 - side, &candidate)? {
                    string = candidate;
                    continue 'shorter;
                }
            }
            return Ok(string);
        }
    }

    /// The search for an isomorphism has no bound on its work, so only small grammars get it.
    fn are_isomorphic(&self) -> Result<bool> {
        let [first, second] = self.grams;
        let is_small = |gram: &Gram| gram.variables().len() <= 12 && gram.numbered().cfg.size() <= 200;
        let is_spelt_alike = |&[one, other]: &[Option<Symbol>; 2]| {
            one.zip(other)
                .is_some_and(|(one, other)| first.numbered().symbols[one] == second.numbered().symbols[other])
        };
        let is_comparable = self.grams.into_iter().all(is_small) && self.symbols.iter().all(is_spelt_alike);
        Ok(is_comparable && first.simplify()?.find_isomorphism(&second.simplify()?)?.is_some())
    }
}

pub fn compare(grams: [&Gram; 2]) -> Result<Comparison> {
    let (pair, mut found) =
        (Pair::new(grams), Comparison { only_in: [None, None], lengths_checked: 0, samples: 0, proof: None });
    let end_of = |gram: &Gram| within_limits(longest(&gram.numbered().cfg)).map(Option::flatten);
    let end = end_of(grams[0])?.zip(end_of(grams[1])?).map(|(one, other)| one.max(other));
    within_limits(pair.check_lengths(end.map_or(LONGEST_CHECKED, |end| end.min(1_000)), &mut found))?;
    if found.witness().is_some() {
        return Ok(found);
    }
    if end.is_some_and(|end| end < found.lengths_checked) {
        found.proof = Some("both are finite, and every sentence was compared");
    } else if pair.are_isomorphic()? {
        found.proof = Some("after simplification they differ only in the names of variables");
    } else {
        (0..2).try_for_each(|side| within_limits(pair.check_samples(side, &mut found)).map(drop))?;
    }
    Ok(found)
}
