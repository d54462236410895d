//! The forms that a marker can require of an answer, beside its language.

use clap::ValueEnum;

use crate::base::limits::Stop;
use crate::base::words::count;
use crate::cfg::classes::{Classes, WORK};
use crate::cfg::lr::Method;
use crate::cfg::sets::Sets;
use crate::cfg::{Grammar, Production, Symbol};
use crate::lab::automata::elimination;
use crate::questions::ambiguity::{self, Ambiguity};
use crate::theory::Gram;
use crate::theory::description::Description;
use crate::theory::machine::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Requirement {
    /// A grammar
    Grammar,
    /// A regular expression
    Regex,
    /// A finite automaton
    #[value(alias = "nfa")]
    Fa,
    /// A pushdown automaton
    Pda,
    /// An automaton of either kind that never has a choice. Moves may be missing
    Deterministic,
    /// A deterministic finite automaton
    Dfa,
    /// The same with the fewest states, with or without a dead one
    #[value(alias = "minimal")]
    MinDfa,
    /// Chomsky normal form. A start that is on no right side may have an empty production
    #[value(alias = "chomsky")]
    Cnf,
    /// Greibach normal form, with the same exception
    #[value(alias = "greibach")]
    Gnf,
    /// No left recursion, direct or hidden
    NoLeftRecursion,
    /// LL(1)
    Ll1,
    /// SLR(1)
    Slr1,
    /// LALR(1)
    Lalr1,
    /// LR(1)
    Lr1,
    /// No sentence with two trees is found
    Unambiguous,
}

impl Requirement {
    /// As the flag has it.
    pub fn name(self) -> String {
        self.to_possible_value().expect("no value is hidden").get_name().to_owned()
    }

    /// Why the answer does not have the form, if it does not.
    pub fn objection(self, answer: &Description) -> Result<Option<String>, Stop> {
        let wanted = match (self, answer) {
            (Self::Regex, Description::Expression(_)) => return Ok(None),
            (Self::Regex, _) => "a regular expression",
            (Self::Pda, Description::Machine(machine)) if machine.stack.is_some() => return Ok(None),
            (Self::Pda, _) => "a pushdown automaton",
            (Self::Deterministic, Description::Machine(machine)) => return Ok(choice(machine)),
            (Self::Deterministic, _) => "an automaton",
            (Self::Fa | Self::Dfa | Self::MinDfa, Description::Machine(machine))
                if machine.stack.is_none() =>
            {
                return self.to_automaton(machine);
            }
            (Self::Fa | Self::Dfa | Self::MinDfa, _) => "a finite automaton",
            (_, Description::Grammar(gram)) => return self.to_grammar(gram),
            _ => "a grammar",
        };
        Ok(Some(format!("it is {}, and not {wanted}", answer.in_words())))
    }

    fn to_automaton(self, machine: &Machine) -> Result<Option<String>, Stop> {
        if self == Self::Fa {
            return Ok(None);
        }
        if machine.has_long_labels() {
            return Ok(Some("it is no DFA: a move reads several symbols".to_owned()));
        }
        if self == Self::Dfa || choice(machine).is_some() {
            return Ok(choice(machine));
        }
        let minimal = machine.fast_minimal_dfa()?;
        let is_sink = |state| !minimal.accepting[state] && minimal.row(state).iter().all(|&to| to == state);
        let needs_sink = minimal.accepting.ids().any(is_sink);
        let has_sink = elimination::useful(machine).as_slice().contains(&false);
        let fewest = minimal.state_count() - usize::from(needs_sink && !has_sink);
        let states = count(machine.states.len(), "state");
        Ok((machine.states.len() > fewest)
            .then(|| format!("it is not minimal: it has {states}, and {fewest} will do")))
    }

    fn to_grammar(self, gram: &Gram) -> Result<Option<String>, Stop> {
        let grammar = &gram.numbered().cfg;
        let names = gram.names();
        let is_variable = |symbol: &Symbol| grammar.is_variable(*symbol);
        let out_of_form = |form: &str, fits: &dyn Fn(&[Symbol]) -> bool| {
            let Production { left, right } = first_misfit(grammar, fits)?;
            let right = if right.is_empty() { gram.empty_sign().to_owned() } else { names.string(right) };
            Some(format!("it is not in {form} normal form: it has {} → {right}", names.shown[*left]))
        };
        let outside = |method: Method| -> Result<Option<String>, Stop> {
            let fits = Classes::new(grammar)?.fits(method).ok_or(method.limit(WORK))?;
            Ok((!fits).then(|| format!("it is not {}", method.name())))
        };
        Ok(match self {
            Self::Cnf => out_of_form("Chomsky", &|right| match right {
                [only] => !is_variable(only),
                _ => right.len() == 2 && right.iter().all(is_variable),
            }),
            Self::Gnf => out_of_form("Greibach", &|right| {
                right
                    .split_first()
                    .is_some_and(|(first, rest)| !is_variable(first) && rest.iter().all(is_variable))
            }),
            Self::NoLeftRecursion => {
                let is_recursive = grammar.left_corners(&grammar.nullable()).on_cycle()?;
                let variable = grammar.variables().find(|&variable| is_recursive[variable]);
                variable.map(|variable| format!("{} is left recursive", names.shown[variable]))
            }
            Self::Ll1 => (!Sets::new(grammar)?.is_ll1(grammar)?).then(|| "it is not LL(1)".to_owned()),
            Self::Slr1 => outside(Method::Slr1)?,
            Self::Lalr1 => outside(Method::Lalr1)?,
            Self::Lr1 => outside(Method::Lr1)?,
            Self::Unambiguous => match ambiguity::search(gram)? {
                Ambiguity::Witness { sentence, .. } if sentence.is_empty() => {
                    Some("it is ambiguous: the empty string has two trees".to_owned())
                }
                Ambiguity::Witness { sentence, .. } => {
                    Some(format!("it is ambiguous: {} has two trees", names.string(&sentence)))
                }
                Ambiguity::Unambiguous(_) | Ambiguity::NoneBelow(_) => None,
            },
            _ => None,
        })
    }
}

fn choice(machine: &Machine) -> Option<String> {
    machine
        .state_with_choice()
        .map(|state| format!("it is not deterministic: {} has a choice", machine.name(state)))
}

fn first_misfit<'a>(grammar: &'a Grammar, fits: &dyn Fn(&[Symbol]) -> bool) -> Option<&'a Production> {
    let is_start_used =
        grammar.productions.iter().any(|production| production.right.contains(&grammar.start));
    let is_excused = |own: &Production| own.right.is_empty() && own.left == grammar.start && !is_start_used;
    grammar.productions.iter().find(|production| !fits(&production.right) && !is_excused(production))
}
