//! Splits a sentence into a grammar's own symbols, so that `id+id` and `id + id` are the same.

mod characters;
mod lattice;
mod tokens;

use std::cell::OnceCell;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use characters::Twin;
pub use tokens::is_lazy;

use super::vocabulary;
use crate::base::characters::{as_typed, is_word};
use crate::base::limits::Pace;
use crate::base::unwind;
use crate::cfg::Symbol;
use crate::theory::lexicon::{Characters, holds, representative};
use crate::theory::{Gram, Str, Sym};

/// A grammar with more words than this is of a natural language, where `aircraft` is not `air craft`.
const MAX_KEYWORDS: usize = 150;

#[derive(Debug, PartialEq, Eq)]
pub enum Unsplit {
    UnknownWord(String),
    /// A word, and the first of its characters that is no terminal, where every terminal is one.
    UnknownLetter(String, char),
    /// A word, and two ways to split it.
    TwoWays(String, [String; 2]),
}

impl std::fmt::Display for Unsplit {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let short = |text: &str| {
            text.chars().take(80).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect::<String>()
        };
        match self {
            Self::UnknownWord(word) => write!(f, "the grammar has no terminal \"{}\"", short(word)),
            Self::UnknownLetter(word, letter) => {
                write!(
                    f,
                    "the grammar has no terminal \"{}\", in \"{}\"",
                    short(&letter.to_string()),
                    short(word)
                )
            }
            Self::TwoWays(word, [a, b]) => {
                write!(
                    f,
                    "\"{}\" splits in two ways, as \"{}\" and as \"{}\"; put blanks between its symbols",
                    short(word),
                    short(a),
                    short(b)
                )
            }
        }
    }
}

pub struct Splitter<'a> {
    gram: &'a Gram,
    /// Symbols as they are spelt, and then also as Forlan writes them.
    vocabularies: [FxHashMap<&'a str, Symbol>; 2],
    /// The lengths that the symbols have, in bytes and ascending.
    lengths: Vec<usize>,
    keeps_words_whole: bool,
    has_blanks_in_symbols: bool,
    /// Whether each terminal is one exact character, so that a word has one split.
    has_only_letters: bool,
    classes: Vec<(Symbol, Characters)>,
    /// Made when a sentence first needs it.
    twin: OnceCell<Twin>,
}

impl<'a> Splitter<'a> {
    /// Variables are symbols too if `with_variables`, where no terminal fits.
    pub fn new(gram: &'a Gram, with_variables: bool) -> Self {
        let numbered = gram.numbered();
        let names = gram.names();
        let spelt = |symbol: Symbol| (names.spelt[symbol].as_str(), symbol);
        let terminals: FxHashMap<&str, Symbol> = numbered.cfg.terminals().map(spelt).collect();
        let symbols = || numbered.cfg.variables().filter(|_| with_variables).chain(numbered.cfg.terminals());
        let written =
            symbols().flat_map(|s| [numbered.symbols[s].text(), &names.shown[s]].map(|text| (text, s)));
        let aliases = gram.presentation().aliases.iter();
        let aliases = aliases.filter_map(|(alias, symbol)| Some((alias.as_str(), numbered.number(*symbol)?)));
        let all: FxHashMap<&str, Symbol> = written.chain(aliases).chain(symbols().map(spelt)).collect();
        Self {
            gram,
            lengths: all
                .keys()
                .map(|name| name.len())
                .chain((1..=char::MAX.len_utf8()).filter(|_| gram.presentation().lexicon.is_of_characters))
                .filter(|&length| length > 0)
                .collect::<BTreeSet<_>>()
                .into_iter()
                .collect(),
            keeps_words_whole: terminals
                .keys()
                .filter(|name| name.len() > 1 && name.contains(char::is_lowercase))
                .count()
                > MAX_KEYWORDS,
            has_blanks_in_symbols: terminals.keys().any(|name| name.contains(char::is_whitespace)),
            has_only_letters: gram.presentation().lexicon.caseless.is_empty()
                && terminals.keys().all(|name| name.chars().count() == 1),
            classes: gram.classes(),
            twin: OnceCell::new(),
            vocabularies: [terminals, all],
        }
    }

    /// The engine's input.
    pub fn split(&self, sentence: &str) -> Result<Vec<Symbol>, Unsplit> {
        let lexicon = &self.gram.presentation().lexicon;
        let sentence = match sentence.trim_end().rsplit_once(' ').unwrap_or(("", sentence.trim())) {
            (before, last) if lexicon.end_names.iter().any(|name| name == last) => before,
            _ => sentence,
        };
        if lexicon.is_of_characters {
            self.split_characters(sentence)
        } else if lexicon.tokens.is_empty() {
            self.split_words(sentence)
        } else {
            self.split_tokens(sentence)
        }
    }

    /// The line that [`Self::split`] reads as this sentence.
    pub fn line(&self, sentence: &[Symbol]) -> String {
        let names = self.gram.names();
        let word = |&symbol: &Symbol| {
            let member =
                self.classes.iter().find(|(own, _)| *own == symbol).and_then(|(_, set)| representative(set));
            let name = &names.spelt[symbol];
            match member.filter(|member| !member.is_whitespace() && !member.is_control()) {
                Some(member) => member.to_string(),
                None if name.trim() != name || name.contains(char::is_control) => names.shown[symbol].clone(),
                None => name.clone(),
            }
        };
        sentence.iter().map(word).collect::<Vec<String>>().join(" ")
    }

    fn is_sentence(&self, input: &Result<Vec<Symbol>, Unsplit>) -> bool {
        let Ok(input) = input else { return false };
        let verdict =
            self.gram.parser().and_then(|parser| parser.recognize(self.gram.numbered().cfg.start, input));
        unwind::value(verdict)
    }

    /// The text as it stands, then its words as terminals, and then the text without its blanks.
    fn split_characters(&self, sentence: &str) -> Result<Vec<Symbol>, Unsplit> {
        let by_words = self.split_words(sentence);
        let counts_blanks =
            sentence.contains(char::is_whitespace) && (self.has_blanks_in_symbols || self.takes(' '));
        if counts_blanks && let Some(found) = self.spelt(sentence.chars()) {
            return Ok(found);
        } else if self.has_only_letters || self.is_sentence(&by_words) {
            return by_words;
        }
        // Where a blank can be a character of a sentence, to drop it would accept too much.
        let is_kept = |letter: &char| !letter.is_whitespace() || self.takes(*letter);
        match (self.spelt(sentence.chars().filter(is_kept)), by_words) {
            (Some(found), _) => Ok(found),
            // No split is a sentence, so any will do to explain that.
            (None, Err(Unsplit::TwoWays(..))) => self.split_greedily(sentence),
            (None, by_words) => by_words,
        }
    }

    /// The terminals of a sentence that has these characters.
    fn spelt(&self, letters: impl Iterator<Item = char>) -> Option<Vec<Symbol>> {
        let twin = self.twin.get_or_init(|| unwind::value(Twin::new(self.gram)));
        unwind::value(twin.sentence(&self.gram.numbered().cfg, letters))
    }

    /// Whether the character is a terminal, or in a class.
    fn takes(&self, letter: char) -> bool {
        self.vocabularies[0].contains_key(letter.to_string().as_str())
            || self.classes.iter().any(|(_, set)| holds(set, letter))
    }

    fn split_greedily(&self, sentence: &str) -> Result<Vec<Symbol>, Unsplit> {
        let mut symbols = Vec::new();
        for word in sentence.split_whitespace() {
            match self.split_word(word) {
                Err(Unsplit::TwoWays(..)) => {
                    let [first, _] = self.two_splits(word, &self.vocabularies[0])?;
                    symbols.extend(first);
                }
                other => symbols.extend(other?),
            }
        }
        Ok(symbols)
    }

    /// Text for the lexer; or else one token to a word, by its name or by its text.
    fn split_tokens(&self, sentence: &str) -> Result<Vec<Symbol>, Unsplit> {
        let name = |word: &str| {
            let named = self.vocabularies[0].get(word).or(self.vocabularies[1].get(word)).copied();
            named.or_else(|| tokens::split(self.gram, word).ok().filter(|all| all.len() == 1)?.pop())
        };
        let by_names = sentence.split_whitespace().map(name).collect::<Option<Vec<Symbol>>>();
        let mut by_lexer = tokens::split(self.gram, sentence);
        if self.gram.presentation().lexicon.heeds_context && !self.is_sentence(&by_lexer) {
            by_lexer = unwind::value(lattice::sentence(self.gram, sentence)).map_or(by_lexer, Ok);
        }
        match by_names {
            Some(names) if by_lexer.as_ref() != Ok(&names) && !self.is_sentence(&by_lexer) => Ok(names),
            _ if by_lexer.is_err() && vocabulary::is_empty_sign(sentence.trim()) => Ok(Vec::new()),
            _ if by_lexer.is_err() => self.split_words(sentence).or(by_lexer),
            _ => by_lexer,
        }
    }

    /// A word that is a terminal is taken whole.
    fn split_words(&self, sentence: &str) -> Result<Vec<Symbol>, Unsplit> {
        let sentence = sentence.trim();
        let mut pace = Pace::default();
        let is_empty_sign = vocabulary::is_empty_sign(sentence) || sentence == "\"\"";
        let mut symbols = Vec::new();
        let mut words = sentence.split_whitespace();
        while let Some(mut word) = words.next() {
            unwind::unwrap(pace.work(1));
            // A terminal with blanks in it takes the words that it covers.
            let rest = &sentence[word.as_ptr() as usize - sentence.as_ptr() as usize..];
            if self.has_blanks_in_symbols
                && let Some(phrase) = self.phrase_at(rest)
            {
                word = phrase;
                for _ in 1..phrase.split_whitespace().count() {
                    words.next();
                }
            }
            match self.vocabularies[0].get(word) {
                Some(&terminal) => symbols.push(terminal),
                None if is_empty_sign && (!word.is_ascii() || word == "%") => {}
                None => symbols.extend(
                    self.split_word(word)
                        .or_else(|fault| if is_empty_sign { Ok(Vec::new()) } else { Err(fault) })?,
                ),
            }
        }
        Ok(symbols)
    }

    /// The same as symbols, where what is no terminal becomes a symbol from outside the grammar.
    pub fn with_strangers(&self, sentence: &str) -> Result<Str, Unsplit> {
        let parts: Vec<&str> = match self.split(sentence) {
            Ok(input) => return Ok(self.gram.decode(&input)),
            Err(fault @ Unsplit::TwoWays(..)) => return Err(fault),
            Err(_) if sentence.trim().contains(char::is_whitespace) => sentence.split_whitespace().collect(),
            Err(_) => {
                let is_letter = |name: &&str| name.chars().count() == 1;
                if sentence.trim().chars().count() == 1 || !self.vocabularies[0].keys().all(is_letter) {
                    return Ok(Str(vec![Sym::quoted(sentence.trim())]));
                }
                sentence.trim().split_inclusive(|_| true).collect()
            }
        };
        let parts: Vec<Str> =
            parts.into_iter().map(|part| self.with_strangers(part)).collect::<Result<_, _>>()?;
        Ok(Str(parts.into_iter().flat_map(|part| part.0).collect()))
    }

    /// The other way to read a sentence that is a single terminal, if there is one.
    pub fn other_reading(&self, sentence: &str) -> Option<String> {
        let lexicon = &self.gram.presentation().lexicon;
        self.vocabularies[0]
            .get(sentence.trim())
            .filter(|_| !lexicon.is_of_characters && lexicon.tokens.is_empty())?;
        let Err(Unsplit::TwoWays(word, ways)) = self.split_with(sentence.trim(), &self.vocabularies[0])
        else {
            return None;
        };
        let other = ways.into_iter().find(|way| *way != word)?;
        Some(format!("\"{word}\" is read as one terminal, though it also splits as \"{other}\""))
    }

    fn phrase_at<'s>(&self, rest: &'s str) -> Option<&'s str> {
        let ends =
            self.lengths.iter().copied().rev().filter(|&end| {
                rest.get(end..).is_some_and(|after| after.is_empty() || after.starts_with(' '))
            });
        let is_terminal = |phrase: &&str| {
            self.vocabularies[0].contains_key(phrase)
                || phrase.starts_with('\'') && self.vocabularies[1].contains_key(phrase)
        };
        ends.map(|end| &rest[..end]).find(is_terminal)
    }

    fn split_word(&self, word: &str) -> Result<Vec<Symbol>, Unsplit> {
        let mut result = self.split_with(word, &self.vocabularies[0]);
        let typed: String = word.chars().map(as_typed).filter(|c| *c != ' ').collect();
        for (text, vocabulary) in [(&*typed, 0), (word, 1), (&*typed, 1)] {
            if matches!(result, Err(Unsplit::UnknownWord(_) | Unsplit::UnknownLetter(..))) {
                result = self.split_with(text, &self.vocabularies[vocabulary]).or(result);
            }
        }
        result
    }

    fn split_with(&self, word: &str, vocabulary: &FxHashMap<&str, Symbol>) -> Result<Vec<Symbol>, Unsplit> {
        let [first, second] = self.two_splits(word, vocabulary)?;
        if first == second {
            return Ok(first);
        }
        let show = |symbols: Vec<Symbol>| self.gram.names().string(&symbols);
        Err(Unsplit::TwoWays(word.to_owned(), [first, second].map(show)))
    }

    /// They are the same if the word splits in one way only.
    fn two_splits(
        &self,
        word: &str,
        vocabulary: &FxHashMap<&str, Symbol>,
    ) -> Result<[Vec<Symbol>; 2], Unsplit> {
        let symbol = |part: &str| {
            let in_class = || {
                let letter = part.parse().ok()?;
                self.classes.iter().find(|(_, set)| holds(set, letter)).map(|&(symbol, _)| symbol)
            };
            vocabulary.get(part).copied().or_else(in_class)
        };
        let may_cut = |at: usize| {
            word.is_char_boundary(at)
                && !(self.keeps_words_whole
                    && word[..at].ends_with(is_word)
                    && word[at..].starts_with(is_word))
        };
        unwind::reserve(word.len(), 48);
        let mut pace = Pace::default();
        // For each place, up to two places from which a symbol leads there.
        let mut ways: Vec<[Option<u32>; 2]> = vec![[None; 2]; word.len() + 1];
        let mut furthest = 0;
        for start in 0..word.len() {
            if start > 0 && ways[start][0].is_none() {
                continue;
            }
            furthest = start;
            unwind::unwrap(pace.work(self.lengths.len()));
            for end in self.lengths.iter().map(|length| start + length).filter(|&end| may_cut(end)) {
                if symbol(&word[start..end]).is_some() {
                    let slot = usize::from(ways[end][0].is_some());
                    ways[end][slot] = Some(start as u32);
                }
            }
        }
        if ways[word.len()][0].is_none() && !word.is_empty() {
            return Err(self.culprit(word, furthest));
        }
        let read_back = |choice: usize| {
            let cuts: Vec<usize> = std::iter::successors(Some(word.len()), |&at| {
                ways[at][choice].or(ways[at][0]).map(|at| at as usize)
            })
            .collect();
            cuts.windows(2).rev().filter_map(|pair| symbol(&word[pair[1]..pair[0]])).collect::<Vec<Symbol>>()
        };
        Ok([0, 1].map(read_back))
    }

    /// What to name when splitting sticks at `at`: the whole word there, unless terminals are letters.
    fn culprit(&self, word: &str, at: usize) -> Unsplit {
        let has_words =
            self.vocabularies[0].keys().any(|name| name.chars().filter(|&c| is_word(c)).count() > 1);
        let (before, rest) = word.split_at(at);
        let letter = rest.chars().next().unwrap_or_default();
        let around = word[before.trim_end_matches(is_word).len()..].chars().take_while(|&c| is_word(c));
        match around.collect::<String>() {
            _ if !is_word(letter) => Unsplit::UnknownWord(letter.into()),
            word if has_words || word.chars().count() == 1 => Unsplit::UnknownWord(word),
            word => Unsplit::UnknownLetter(word, letter),
        }
    }
}
