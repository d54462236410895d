//! The useful part of a grammar as unions and pairs, so that tables by length need only two cases.

use crate::base::graph::Graph;
use crate::base::index::{Idx, IndexVec, index_type};
use crate::base::limits::Stop;
use crate::cfg::{Grammar, Symbol};

index_type! {
    /// A symbol, under its own number, or the end of a right side.
    pub struct Node;
}

impl From<Symbol> for Node {
    fn from(symbol: Symbol) -> Self {
        Self::new(symbol.index())
    }
}

pub enum Rule {
    Empty,
    Terminal(Symbol),
    /// Its left is a symbol. It comes after both its parts, and is a part of just one node.
    Pair {
        left: Node,
        right: Node,
    },
    Any(Vec<Node>),
}

pub struct Rules {
    pub rules: IndexVec<Node, Rule>,
    pub start: Node,
}

/// Nodes whose entries in a table depend on one another.
pub struct Group {
    pub members: Vec<Node>,
    has_cycle: bool,
}

impl Rules {
    pub fn new(grammar: &Grammar) -> Self {
        let useful = grammar.trimmed();
        let mut rules: IndexVec<Node, Rule> = grammar.symbols().map(Rule::Terminal).collect();
        let empty = rules.push(Rule::Empty);
        for variable in useful.variables() {
            let mut choices = Vec::new();
            for production in useful.productions_of(variable) {
                let mut backwards = production.right.iter().rev().copied().map(Node::from);
                let mut right = backwards.next().unwrap_or(empty);
                for left in backwards {
                    right = rules.push(Rule::Pair { left, right });
                }
                choices.push(right);
            }
            rules[variable.into()] = Rule::Any(choices);
        }
        Self { rules, start: grammar.start.into() }
    }

    /// The same value for each node.
    pub fn per_node<T: Clone>(&self, value: T) -> IndexVec<Node, T> {
        IndexVec::filled(value, self.rules.len())
    }

    /// The nodes in groups, each after those that it depends on. `depends` is asked of a node, one of its
    /// parts, and in a pair the other part.
    pub fn groups(&self, depends: impl Fn(Node, Node, Option<Node>) -> bool) -> Result<Vec<Group>, Stop> {
        let mut edges = Vec::new();
        for (node, rule) in self.rules.enumerated() {
            let parts = match *rule {
                Rule::Empty | Rule::Terminal(_) => Vec::new(),
                Rule::Pair { left, right } => vec![(left, Some(right)), (right, Some(left))],
                Rule::Any(ref choices) => choices.iter().map(|&choice| (choice, None)).collect(),
            };
            let needed = parts.into_iter().filter(|&(part, other)| depends(node, part, other));
            edges.extend(needed.map(|(part, _)| (node, part)));
        }
        let mut groups = Vec::new();
        Graph::new(self.rules.len(), &edges).components(|component| {
            let members = component.members.iter().rev().copied().collect();
            groups.push(Group { members, has_cycle: component.has_cycle });
            Ok(())
        })?;
        Ok(groups)
    }

    /// Each node after its parts, as far as recursion lets it be.
    pub fn bottom_up(&self) -> Result<Vec<Group>, Stop> {
        self.groups(|_, _, _| true)
    }

    /// All nodes in the order of their numbers, which decides between the nearest sentences in saved sessions.
    pub fn in_one_group(&self) -> [Group; 1] {
        [Group { members: self.rules.ids().collect(), has_cycle: true }]
    }

    /// Calls `improve` on the nodes of each group in turn, until it changes none of them.
    pub fn settle(
        &self,
        groups: &[Group],
        mut improve: impl FnMut(Node, &Rule) -> Result<bool, Stop>,
    ) -> Result<(), Stop> {
        for group in groups {
            loop {
                let mut has_changed = false;
                for &node in &group.members {
                    has_changed |= improve(node, &self.rules[node])?;
                }
                if !has_changed || !group.has_cycle {
                    break;
                }
            }
        }
        Ok(())
    }
}
