//! The grammar with at most two symbols on any right side.
//!
//! `A -> W X Y Z` becomes `A -> [WXY] Z`, `[WXY] -> [WX] Y` and `[WX] -> W X`. Productions of one
//! variable share the prefixes that they have in common. Trees of this grammar correspond one to
//! one to trees of the original, so counts and choices carry over.

use rustc_hash::FxHashMap;

use crate::cfg::Grammar;
use crate::cfg::graph::Lists;

/// A symbol, under its own number, or a prefix, numbered after all symbols.
pub type Node = u32;
pub const NONE: u32 = u32::MAX;

/// `left` is `NONE` for a right side of one symbol, and both are for an empty one.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub target: Node,
    pub left: Node,
    pub right: Node,
}

/// What a rule does with a child that covers some input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The child is on the left, and the other part must cover the input that comes next.
    Before(Node),
    /// The child is on the left, and the other part covers nothing.
    BeforeEmpty(Node),
    /// The child is on the right, and the other part covers nothing or is `NONE`.
    AfterEmpty(Node),
}

pub struct Binary {
    pub symbols: usize,
    pub rules: Lists<Rule>,
    pub rule_count: usize,
    /// For each node, the variable in whose productions it arose, or itself for a symbol.
    pub owner: Vec<Node>,
    /// For each node, how many symbols it stands for.
    pub length: Vec<u32>,
    pub nullable: Vec<bool>,
}

impl Binary {
    pub fn new(grammar: &Grammar) -> Self {
        let symbols = grammar.symbol_count();
        let mut owner: Vec<Node> = (0..symbols as Node).collect();
        let mut length = vec![1; symbols];
        let mut nullable = grammar.nullable();
        let mut rules = Vec::new();
        let mut prefixes = FxHashMap::default();
        for production in &grammar.productions {
            let target = production.left as Node;
            let (right, before) =
                production.right.split_last().map_or((NONE, &[][..]), |(&s, b)| (s as Node, b));
            let mut left = before.first().map_or(NONE, |&symbol| symbol as Node);
            for &symbol in before.iter().skip(1) {
                left = *prefixes.entry((target, left, symbol)).or_insert_with(|| {
                    let prefix = owner.len() as Node;
                    owner.push(target);
                    length.push(length[left as usize] + 1);
                    nullable.push(nullable[left as usize] && nullable[symbol]);
                    rules.push((prefix, Rule { target: prefix, left, right: symbol as Node }));
                    prefix
                });
            }
            rules.push((target, Rule { target, left, right }));
        }
        Self {
            symbols,
            rules: Lists::new(owner.len(), &rules),
            rule_count: rules.len(),
            owner,
            length,
            nullable,
        }
    }

    pub fn nodes(&self) -> usize {
        self.owner.len()
    }

    pub fn is_prefix(&self, node: Node) -> bool {
        node as usize >= self.symbols
    }

    pub fn can_vanish(&self, node: Node) -> bool {
        node == NONE || self.nullable[node as usize]
    }

    /// Every (child, target, role) in which the child covers the first input that the target covers.
    /// This is the grammar without empty rules, which is what the chart parsers run.
    pub fn roles(&self) -> Vec<(Node, Node, Role)> {
        let mut roles = Vec::new();
        for &Rule { target, left, right } in (0..self.nodes()).flat_map(|node| self.rules.of(node)) {
            if left != NONE {
                roles.push((left, target, Role::Before(right)));
                if self.can_vanish(right) {
                    roles.push((left, target, Role::BeforeEmpty(right)));
                }
            }
            if right != NONE && self.can_vanish(left) {
                roles.push((right, target, Role::AfterEmpty(left)));
            }
        }
        roles
    }
}
