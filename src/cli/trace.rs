//! `forlab trace`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::showing::{Outlets, Showing, check_file};
use super::source::{Source, split};
use super::{Status, Trouble, note, read};
use crate::cfg::lr::Method;
use crate::draw::{self, Algorithm};
use crate::figure::{Figure, Format, Verdict};
use crate::lab::lexer::{self, Lexer};
use crate::lab::prec::Operators;
use crate::lab::transform::{self, Form};
use crate::notation::Audience;
use crate::theory::description::Description;
use crate::theory::{Gram, Prod, Sym};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Name {
    Stages,
    Search,
    Sgram,
    Descent,
    Cyk,
    Earley,
    Ll1,
    Ll2,
    Ll3,
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
    Prec,
    Lexer,
    Run,
}

/// Draw a parsing algorithm or an automaton at work on a sentence
///
/// For run the file holds an automaton. For prec it holds an operator table, and for lexer token rules.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  forlab trace cyk model.txt aabb --step\n  forlab trace slr1 expr.txt \"id + id\" --pane table -o table.svg"
)]
pub struct Arguments {
    /// The algorithm to draw
    #[arg(ignore_case = true)]
    algorithm: Name,
    #[command(flatten)]
    source: Source,
    /// The input to parse. With "" the tables of an LL or LR method are drawn all the same
    #[arg(allow_hyphen_values = true)]
    sentence: String,
    /// Go through the steps by key
    #[arg(long)]
    step: bool,
    #[arg(short, long, value_name = "FILE", help = format!("Write the figure to a file: {}", Format::all_in_words()))]
    output: Option<PathBuf>,
    #[command(flatten)]
    showing: Showing,
}

pub fn run(arguments: &Arguments) -> Status {
    let Arguments { source, output, showing, step, .. } = arguments;
    let file = output.as_deref();
    check_file(file, &source.path)?;
    let figure = trace(arguments)?;
    let verdict = figure.verdict;
    let reason = figure.last_caption();
    let is_printed = file.is_none() && !showing.open;
    showing.show(figure, &Outlets { file, is_stepped: *step, is_printed })?;
    match verdict {
        Some(Verdict::Accepted) => Ok(0),
        Some(Verdict::Rejected) => Ok(1),
        _ => {
            let is_in_view = is_printed && !showing.selects() && std::io::stdout().is_terminal();
            if let Some(reason) = reason.filter(|_| !is_in_view) {
                note(&reason);
            }
            Ok(2)
        }
    }
}

fn trace(arguments: &Arguments) -> Result<Figure, Trouble> {
    let Arguments { source: file, sentence, .. } = arguments;
    let algorithm = match arguments.algorithm {
        Name::Stages => Algorithm::Stages,
        Name::Search => Algorithm::Search,
        Name::Sgram => Algorithm::SGram,
        Name::Descent => Algorithm::Descent,
        Name::Cyk => Algorithm::Cyk,
        Name::Earley => Algorithm::Earley,
        Name::Ll1 => Algorithm::Ll1,
        Name::Ll2 => Algorithm::Ll(2),
        Name::Ll3 => Algorithm::Ll(3),
        Name::Run => return run_of_automaton(file, sentence),
        Name::Lr0 => Algorithm::Lr(Method::Lr0),
        Name::Slr1 => Algorithm::Lr(Method::Slr1),
        Name::Lalr1 => Algorithm::Lr(Method::Lalr1),
        Name::Lr1 => Algorithm::Lr(Method::Lr1),
        Name::Prec => {
            let operators = file.naming(Operators::read(&read(&file.path)?))?;
            return file.naming(draw::prec::trace(&operators, sentence));
        }
        Name::Lexer => {
            let rules = file.naming(lexer::read(&read(&file.path)?))?;
            let lexer = file.naming(Lexer::new(rules))?;
            return file.naming(draw::lexer::trace(&lexer, sentence));
        }
    };
    let gram = file.gram()?;
    let string = split(&gram, sentence)?;
    file.naming(draw::trace(algorithm, &gram, &string, Audience::Shell))
}

fn run_of_automaton(source: &Source, sentence: &str) -> Result<Figure, Trouble> {
    let given = source.read()?;
    let form = if matches!(given, Description::Grammar(_)) { Form::Pda } else { Form::Nfa };
    let machine = match given {
        Description::Machine(machine) => machine,
        _ => {
            let Description::Machine(made) = source.naming(transform::run(&given, form))?.result else {
                unreachable!("both forms are automata")
            };
            note(&format!("{} is converted to {}, to be run", given.in_words(), made.in_words()));
            made
        }
    };
    // The sentence is split as for a grammar that has just the alphabet.
    let start = Sym::named(&machine.namer().like("S"));
    let letters =
        Gram::from_parts([], start, machine.alphabet.iter().map(|&symbol| Prod::new(start, [symbol])));
    source.naming(draw::machine::run(&machine, &split(&letters, sentence)?))
}
