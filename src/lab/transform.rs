//! From any description of a language to any of thirteen forms, by a chain of the taught constructions.

use std::fmt;

use super::automata::elimination::{self, Elimination};
use super::automata::empty_moves::{self, Removal};
use super::automata::grammars::{self, Derived};
use super::automata::minimization::{self, Refinement};
use super::automata::subsets::{self, Subsets};
use super::automata::thompson::{self, Thompson};
use super::automata::triples;
use super::rewrite::{Rewriting, cleaning, greibach, left_factoring, left_recursion};
use crate::base::limits::{Stop, within_limits};
use crate::theory::Gram;
use crate::theory::description::{Description, Expression, Signs};
use crate::theory::machine::{Acceptance, Machine, NotRegular, Stack};

/// For a larger automaton, an expression is not also sought by way of the minimal DFA.
const MOST_TRIED_TWICE: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Form {
    /// A grammar with no useless variable
    Reduced,
    /// A grammar with no empty production, but one for the start if need be
    NoEmpty,
    /// A grammar with no production of the form A -> B
    NoUnit,
    /// Chomsky normal form
    #[value(alias = "chomsky")]
    Cnf,
    /// Greibach normal form
    #[value(alias = "greibach")]
    Gnf,
    /// A grammar with no left recursion, direct or hidden
    NoLeftRecursion,
    /// A grammar in which no two right sides of a variable start alike
    Factored,
    /// Thompson's automaton of an expression, or else an automaton with no empty move
    Nfa,
    /// A complete DFA
    Dfa,
    /// The complete DFA with the fewest states
    MinDfa,
    /// A regular expression
    Regex,
    /// A context-free grammar
    Grammar,
    /// A pushdown automaton
    Pda,
}

/// One construction. It works on the result of the one before.
pub enum Phase {
    Thompson(Thompson),
    FromGrammar(Machine),
    SpeltOut(Machine),
    EmptyMoves(Removal),
    Subsets(Subsets),
    Refinement(Refinement),
    /// The minimal DFA of one that is too large for the taught way.
    Minimal(Machine),
    Elimination(Elimination),
    ToGrammar(Derived),
    Rewriting(Box<Rewriting>),
    ToPushdown(Machine),
}

#[derive(Debug)]
pub enum Refusal {
    NotRegular(NotRegular),
    /// The automaton's grammar is self-embedding.
    NeedsStack,
    /// Names a terminal that stands for many characters.
    WideClass(String),
    Stop(Stop),
}

pub struct Transformation {
    pub phases: Vec<Phase>,
    pub result: Description,
}

pub fn run(given: &Description, form: Form) -> Result<Transformation, Refusal> {
    let mut chain = Transformation { phases: Vec::new(), result: given.clone() };
    match form {
        Form::Reduced => chain.rewrite(cleaning::reduce)?,
        Form::NoEmpty => chain.rewrite(cleaning::remove_empty_productions)?,
        Form::NoUnit => chain.rewrite(cleaning::remove_unit_productions)?,
        Form::Cnf => chain.rewrite(cleaning::chomsky)?,
        Form::Gnf => chain.rewrite(greibach::normalise)?,
        Form::NoLeftRecursion => chain.rewrite(left_recursion::remove_in_stages)?,
        Form::Factored => chain.rewrite(left_factoring::factor_deeply)?,
        Form::Nfa => chain.nfa()?,
        Form::Dfa => _ = chain.dfa()?,
        Form::MinDfa => _ = chain.minimal()?,
        Form::Regex => chain.expression()?,
        Form::Grammar => _ = chain.grammar()?,
        Form::Pda => chain.pushdown()?,
    }
    Ok(chain)
}

/// For the commands that work on a grammar.
pub fn grammar(given: &Description) -> Result<Gram, Stop> {
    Transformation { phases: Vec::new(), result: given.clone() }.grammar()
}

/// A finite automaton with no label of several symbols.
pub fn finite(given: &Description) -> Result<Machine, Refusal> {
    Transformation { phases: Vec::new(), result: given.clone() }.finite()
}

impl Transformation {
    fn reach(&mut self, machine: Machine, phase: Phase) -> Machine {
        self.phases.push(phase);
        self.result = Description::Machine(machine.clone());
        machine
    }

    fn thompson(&mut self, expression: &Expression) -> Result<Machine, Stop> {
        let built = thompson::build(expression)?;
        Ok(self.reach(built.machine.clone(), Phase::Thompson(built)))
    }

    fn grammar(&mut self) -> Result<Gram, Stop> {
        let machine = match self.result.clone() {
            Description::Grammar(gram) => return Ok(gram),
            Description::Expression(expression) => self.thompson(&expression)?,
            Description::Machine(machine) => machine,
        };
        let derived = match machine.stack {
            Some(stack) => triples::grammar(&machine, stack)?,
            None => grammars::of_finite(&machine),
        };
        let gram = derived.gram.clone();
        self.phases.push(Phase::ToGrammar(derived));
        self.result = Description::Grammar(gram.clone());
        Ok(gram)
    }

    fn rewrite(&mut self, change: fn(&mut Rewriting) -> Result<(), Stop>) -> Result<(), Stop> {
        let mut rewriting = Rewriting::of(&self.grammar()?);
        change(&mut rewriting)?;
        self.result = Description::Grammar(rewriting.gram());
        self.phases.push(Phase::Rewriting(Box::new(rewriting)));
        Ok(())
    }

    /// An automaton has no classes of characters.
    fn grammar_of_symbols(&mut self) -> Result<Gram, Refusal> {
        let gram = self.grammar()?;
        match gram.classes().first() {
            Some(&(class, _)) => Err(Refusal::WideClass(gram.names().spelt[class].clone())),
            None => Ok(gram),
        }
    }

    /// With no label of several symbols.
    fn finite(&mut self) -> Result<Machine, Refusal> {
        Ok(match self.result.clone() {
            Description::Expression(expression) => self.thompson(&expression)?,
            Description::Machine(machine) if machine.stack.is_none() && machine.has_long_labels() => {
                let spelt_out = machine.spelt_out();
                self.reach(spelt_out.clone(), Phase::SpeltOut(spelt_out))
            }
            Description::Machine(machine) if machine.stack.is_none() => machine,
            given => match (Machine::from_regular(&self.grammar_of_symbols()?), given) {
                (Ok(machine), _) => self.reach(machine.clone(), Phase::FromGrammar(machine)),
                (Err(NotRegular::Stop(stop)), _) => return Err(stop.into()),
                (Err(_), Description::Machine(_)) => return Err(Refusal::NeedsStack),
                (Err(reason), _) => return Err(Refusal::NotRegular(reason)),
            },
        })
    }

    fn nfa(&mut self) -> Result<(), Refusal> {
        let is_expression = matches!(self.result, Description::Expression(_));
        let machine = self.finite()?;
        if !is_expression && machine.moves.iter().any(|own| own.read.is_empty()) {
            let removal = empty_moves::remove(&machine)?;
            self.reach(removal.machine.clone(), Phase::EmptyMoves(removal));
        }
        Ok(())
    }

    fn dfa(&mut self) -> Result<Machine, Refusal> {
        let machine = self.finite()?;
        if subsets::is_needless(&machine) {
            return Ok(machine);
        }
        let built = subsets::build(&machine)?;
        Ok(self.reach(built.machine.clone(), Phase::Subsets(built)))
    }

    fn minimal(&mut self) -> Result<Machine, Refusal> {
        let dfa = self.dfa()?;
        Ok(match within_limits(minimization::refine(&dfa))? {
            Some(refinement) => self.reach(refinement.machine.clone(), Phase::Refinement(refinement)),
            None => {
                let machine = minimization::at_once(&dfa)?;
                self.reach(machine.clone(), Phase::Minimal(machine))
            }
        })
    }

    /// By way of the minimal DFA, if that is small and gives a shorter result.
    fn expression(&mut self) -> Result<(), Refusal> {
        if matches!(self.result, Description::Expression(_)) {
            return Ok(());
        }
        let machine = match &self.result {
            Description::Machine(machine) if machine.stack.is_none() => machine.clone(),
            _ => self.finite()?,
        };
        let mut best = elimination::eliminate(&machine);
        let mut detour = Self { phases: Vec::new(), result: self.result.clone() };
        if (best.is_err() || machine.states.len() <= MOST_TRIED_TWICE)
            && within_limits(machine.has_small_dfa())? == Some(true)
            && let Ok(other) = elimination::eliminate(&detour.minimal()?)
            && best.as_ref().map_or(true, |direct| other.reg.size() < direct.reg.size())
        {
            self.phases.extend(detour.phases);
            best = Ok(other);
        }
        let best = best?;
        let signs = Signs::with_empty(&machine.empty);
        self.result = Description::Expression(Expression { reg: best.reg.clone(), signs });
        self.phases.push(Phase::Elimination(best));
        Ok(())
    }

    fn pushdown(&mut self) -> Result<(), Refusal> {
        let machine = match self.result.clone() {
            Description::Machine(machine) => machine,
            Description::Expression(expression) => self.thompson(&expression)?,
            Description::Grammar(_) => {
                self.rewrite(cleaning::reduce)?;
                let machine = grammars::to_pushdown(&self.grammar_of_symbols()?);
                self.reach(machine.clone(), Phase::ToPushdown(machine))
            }
        };
        // A finite automaton is a pushdown automaton that leaves its stack alone.
        let stack = machine.stack.unwrap_or(Stack { bottom: None, acceptance: Acceptance::FinalState });
        self.result = Description::Machine(Machine { stack: Some(stack), ..machine });
        Ok(())
    }
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotRegular(reason) => reason.fmt(f),
            Self::NeedsStack => f.write_str(
                "the pushdown automaton is not plainly regular: it counts on its stack, so its grammar is self-embedding",
            ),
            Self::WideClass(name) => write!(f, "the class {name} has too many characters to give each its own move"),
            Self::Stop(stop) => stop.fmt(f),
        }
    }
}
