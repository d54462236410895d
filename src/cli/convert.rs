//! `forlab convert`.

use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::source::Source;
use super::{Status, Trouble, note, print, report};
use crate::draw;
use crate::figure::Format;
use crate::lab::transform::{self, Form};
use crate::notation::machines::write;
use crate::notation::{self, Target};
use crate::theory::Gram;
use crate::theory::description::Description;
use crate::theory::machine::Acceptance;

const MAX_LISTED: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
enum To {
    /// A notation that can hold a grammar.
    Text(Target),
    Table,
    Delta,
    Regex,
    Dot,
    Tikz,
}

impl ValueEnum for To {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<To>> = LazyLock::new(|| {
            [&Target::ALL.map(To::Text)[..], &[To::Table, To::Delta, To::Regex, To::Dot, To::Tikz]].concat()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(match self {
            Self::Text(target) => target.to_possible_value()?,
            Self::Table => PossibleValue::new("table"),
            Self::Delta => PossibleValue::new("delta"),
            Self::Regex => PossibleValue::new("regex"),
            Self::Dot => PossibleValue::new("dot").alias("graphviz"),
            Self::Tikz => PossibleValue::new("tikz").aliases(["latex", "tex"]),
        })
    }
}

/// Write a grammar, an automaton or a regular expression in another notation
///
/// Where the notation is for another kind, such as table for a grammar, it is converted first.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  forlab convert mine.jff --to forlan\n  forlab convert ends01.jff --to table"
)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The notation to write
    #[arg(long, value_name = "NOTATION", ignore_case = true)]
    to: To,
}

impl To {
    /// `None` if the notation can hold it as it is.
    fn needed_form(self, given: &Description) -> Option<Form> {
        match (self, given.kind()) {
            (Self::Text(Target::Bnf | Target::Nltk | Target::Grammophone | Target::Yacc), "grammar") => None,
            (Self::Text(Target::Bnf | Target::Nltk | Target::Grammophone | Target::Yacc), _)
            | (Self::Text(Target::Forlan), "pda") => Some(Form::Grammar),
            (Self::Regex, "grammar" | "fa" | "pda") => Some(Form::Regex),
            (Self::Delta | Self::Dot, "grammar") => Some(Form::Pda),
            (Self::Table, "grammar" | "pda")
            | (Self::Table | Self::Delta | Self::Dot | Self::Tikz, "regex") => Some(Form::Nfa),
            _ => None,
        }
    }
}

pub fn run(&Arguments { ref source, to }: &Arguments) -> Status {
    let mut given = source.read()?;
    if let Some(form) = to.needed_form(&given) {
        let made = source.naming(transform::run(&given, form))?.result;
        note(&format!(
            "{} is converted to {}, which this notation is for",
            given.in_words(),
            made.in_words()
        ));
        given = made;
    }
    let text = match (&given, to) {
        (_, To::Dot) => source.naming(Format::Dot.render(&draw::description(&given)?))?,
        (_, To::Tikz) => source.naming(Format::Latex.render(&draw::description(&given)?))?,
        (Description::Grammar(gram), To::Text(target)) => grammar(gram, target)?,
        (Description::Grammar(_), _) => unreachable!("it was converted for any other notation"),
        (Description::Expression(expression), To::Text(Target::Jflap)) => {
            source.naming(write::jflap_expression(expression))?
        }
        (Description::Expression(expression), To::Text(Target::Forlan)) => {
            write::forlan_expression(expression)?
        }
        (Description::Expression(expression), _) => write::expression(expression)?,
        (Description::Machine(machine), To::Text(Target::Jflap)) => {
            if machine.stack.is_some_and(|stack| stack.acceptance == Acceptance::EmptyStack) {
                note("JFLAP's files do not say how they accept, so choose \"empty stack\" when JFLAP asks");
            }
            source.naming(write::jflap(machine))?
        }
        (Description::Machine(machine), To::Text(Target::Forlan)) => write::forlan(machine)?,
        (Description::Machine(machine), To::Table) => write::table(machine),
        (Description::Machine(machine), To::Delta) => write::delta(machine),
        (Description::Machine(machine), _) => write::machine(machine),
    };
    print(&text).map(|()| 0)
}

fn grammar(gram: &Gram, target: Target) -> Result<String, Trouble> {
    let written = notation::write(gram, target).map_err(Trouble::of)?;
    if let Some((class, _)) = gram.classes().first() {
        let name = &gram.names().spelt[*class];
        report(&format!(
            "warning: forlab reads {name} back as a class, but to other tools it is one terminal"
        ));
    }
    if gram.declares_precedence() && target != Target::Yacc {
        report("warning: the precedence declarations are left out, since only Yacc has them");
    }
    if !written.renamed.is_empty() {
        let listed = written.renamed.iter().take(MAX_LISTED);
        let mut pairs: Vec<String> =
            listed.map(|(new, old)| format!("{} to {new}", old.escape_debug())).collect();
        if written.renamed.len() > MAX_LISTED {
            pairs.push("and more, as the comments at the top say".to_owned());
        }
        note(&format!("renamed for {}: {}", target.notation().title(), pairs.join(", ")));
    }
    Ok(written.text)
}
