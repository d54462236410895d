//! The useful part of a grammar as unions and pairs, so that tables by length need only two cases.

use crate::cfg::{Grammar, Symbol};

pub type Node = usize;

pub enum Rule {
    Empty,
    Letter(Symbol),
    Pair(Node, Node),
    Any(Vec<Node>),
}

/// A symbol's node has its number.
pub struct Rules {
    pub rules: Vec<Rule>,
    pub start: Node,
}

impl Rules {
    pub fn new(grammar: &Grammar) -> Self {
        let (useful, empty) = (grammar.trimmed(), grammar.symbol_count());
        let mut rules: Vec<Rule> = (0..empty).map(Rule::Letter).chain([Rule::Empty]).collect();
        for variable in useful.variables() {
            let mut choices = Vec::new();
            for production in useful.productions_of(variable) {
                let join = |rest, first| {
                    rules.push(Rule::Pair(first, rest));
                    rules.len() - 1
                };
                choices.push(production.right.iter().rev().copied().reduce(join).unwrap_or(empty));
            }
            rules[variable] = Rule::Any(choices);
        }
        Self { rules, start: grammar.start }
    }

    /// Calls `improve` on every node until it changes none. The entries of one length or span depend on
    /// each other through unit productions and nullable variables.
    pub fn settle<E>(&self, mut improve: impl FnMut(Node, &Rule) -> Result<bool, E>) -> Result<(), E> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (node, rule) in self.rules.iter().enumerate() {
                has_changed |= improve(node, rule)?;
            }
        }
        Ok(())
    }
}
