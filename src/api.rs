//! The public Rust API. All of it must keep working in every later release, so it shows no type from
//! the other folders or from a dependency.

use std::fmt;
use std::path::Path;

use crate::base::files::{self, Cause, FileError};
use crate::base::{limits, unwind};
use crate::cfg::Symbol;
use crate::cfg::tree::TreeNode;
use crate::notation::sentence::{Splitter, Unsplit};
use crate::notation::{self, Audience, Notation, Options, Target};
use crate::questions::compare::{Both, Side, aligned, compare};
use crate::theory::{Gram, Pt, print};

/// A context-free grammar. A clone is cheap, and shares the parser that the first parse prepares.
#[derive(Clone, Debug)]
pub struct Grammar {
    gram: Gram,
    warnings: Vec<String>,
}

/// A parse tree, which displays as `S(a, S(%), b)`.
#[derive(Clone)]
pub struct Tree {
    gram: Gram,
    tree: Pt,
}

/// What [`Grammar::compare`] found. No difference is no proof, unless `proved_equal` says so.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The terminals of a sentence that only the first grammar generates.
    pub only_in_first: Option<Vec<String>>,
    /// The same for the second.
    pub only_in_second: Option<Vec<String>>,
    /// Whether the languages are certainly the same.
    pub proved_equal: bool,
    /// Whether the search got so little way that finding no difference means nothing.
    pub undecided: bool,
}

/// Why there is no answer. It displays as the command's message, whose wording may change.
#[derive(Clone, Debug)]
pub struct Error(String);

impl Grammar {
    /// Reads a grammar, telling its notation from the text.
    pub fn read(text: &str) -> Result<Self, Error> {
        Self::from_text(Path::new("text"), files::decode(text.as_bytes()), None)
    }

    /// Reads a grammar in the notation named, as the flag `--notation` names it.
    pub fn read_as(notation: &str, text: &str) -> Result<Self, Error> {
        let notation = Notation::named(notation).map_err(Error::of)?;
        Self::from_text(Path::new("text"), files::decode(text.as_bytes()), Some(notation))
    }

    /// Reads a file in any notation, saved as UTF-8, UTF-16 or Windows-1252.
    pub fn read_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_text(path.as_ref(), files::read_text(path.as_ref()), None)
    }

    fn from_text(
        path: &Path,
        text: Result<String, Cause>,
        notation: Option<Notation>,
    ) -> Result<Self, Error> {
        let text = text.map_err(|cause| Error::of(FileError::Unreadable(path.to_owned(), cause)))?;
        let name = &path.display().to_string();
        let options = Options { notation, ..Options::default() };
        let in_words = |problem: notation::Problem| problem.as_error(name, &text, Audience::Shell);
        let reading = guarded(|| notation::read(&text, &options).map_err(in_words))?;
        let warnings =
            reading.warnings.iter().map(|warning| warning.as_warning(name, &text, Audience::Shell)).collect();
        Ok(Self { gram: reading.gram, warnings })
    }

    /// The likely slips in the text, each with its place.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The grammar in the notation named: `forlan`, `textbook`, `bnf`, `nltk`, `grammophone`, `yacc` or
    /// `jflap`.
    pub fn write(&self, notation: &str) -> Result<String, Error> {
        let notation = Target::named(notation).map_err(Error::of)?;
        guarded(|| notation::write(&self.gram, notation)).map(|written| written.text)
    }

    /// Whether the sentence is in the language. It is split into the grammar's terminals, with or without
    /// blanks between them. An unknown word is a no, and one that splits in two ways an error.
    pub fn generates(&self, sentence: &str) -> Result<bool, Error> {
        let Some(input) = self.split(sentence)? else { return Ok(false) };
        caught(|| match self.settled_tree(&input)? {
            Some(tree) => Ok(tree.is_some()),
            None => self.gram.parser()?.recognize(self.gram.numbered().cfg.start, &input),
        })
    }

    /// The smallest tree of the sentence, which is split as for [`Self::generates`]. Where a Yacc file's
    /// precedence settles every conflict, both give the answer of Bison's parser.
    pub fn parse(&self, sentence: &str) -> Result<Option<Tree>, Error> {
        let Some(input) = self.split(sentence)? else { return Ok(None) };
        let nodes = caught(|| match self.settled_tree(&input)? {
            Some(tree) => Ok(tree),
            None => self.gram.parser()?.parse(self.gram.numbered().cfg.start, &input),
        })?;
        Ok(nodes.map(|nodes| Tree { gram: self.gram.clone(), tree: self.gram.decode_tree(nodes) }))
    }

    /// Looks for sentences that just one of the grammars generates, as `forlab compare` does.
    pub fn compare(&self, second: &Self) -> Result<Comparison, Error> {
        let both = Both { first: &self.gram, second: &second.gram };
        let grams = unwind::catch(|| aligned(both)).map_err(Error::of)?;
        let found = guarded(|| compare(grams.as_refs()))?;
        let only_in = |side: Side| {
            let sentence = found.witness(side)?.sentence;
            Some(grams[side].names().spell(sentence).into_iter().map(str::to_owned).collect())
        };
        Ok(Comparison {
            only_in_first: only_in(Side::First),
            only_in_second: only_in(Side::Second),
            proved_equal: found.proof().is_some(),
            undecided: found.is_undecided(),
        })
    }

    /// `None` if precedence makes no parser.
    fn settled_tree(&self, input: &[Symbol]) -> Result<Option<Option<Vec<TreeNode>>>, limits::Stop> {
        let parser = limits::within_limits(self.gram.settled_parser())?.flatten();
        parser.map(|parser| parser.parse(input)).transpose()
    }

    fn split(&self, sentence: &str) -> Result<Option<Vec<Symbol>>, Error> {
        caught(|| match Splitter::new(&self.gram, false).split(sentence) {
            Err(fault @ Unsplit::TwoWays(..)) => Err(fault),
            other => Ok(other.ok()),
        })
    }
}

fn caught<T, E: fmt::Display>(work: impl FnOnce() -> Result<T, E>) -> Result<T, Error> {
    unwind::catch(work).map_err(Error::of)?.map_err(Error::of)
}

/// The same for work that recurses, since the caller's stack may be small.
fn guarded<T, E: fmt::Display>(work: impl FnOnce() -> Result<T, E>) -> Result<T, Error> {
    limits::with_deep_stack(|| caught(work))
}

impl Tree {
    /// The symbol at the root.
    pub fn label(&self) -> &str {
        self.gram.shown(self.tree.root().label())
    }

    /// `None` for a terminal. A variable that makes the empty string has an empty list.
    pub fn children(&self) -> Option<Vec<Self>> {
        let children = self.tree.children().unwrap_or_default().into_iter();
        let trees = children.map(|tree| Self { gram: self.gram.clone(), tree });
        self.gram.is_variable(self.tree.root().label()).then(|| trees.collect())
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // An error here would make `to_string` panic, so a tree that is too large to write says so.
        match unwind::catch(|| print::tree_line(&self.tree, |symbol| self.gram.shown(symbol))) {
            Ok(line) => f.write_str(&line),
            Err(stop) => write!(f, "({stop})"),
        }
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Error {
    fn of(error: impl fmt::Display) -> Self {
        Self(error.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
