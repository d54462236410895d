//! What the Earley parser works out once for a grammar: predictions and one symbol of lookahead.
//!
//! All three bit tables only filter: a bit too many costs time and never changes an answer. So in a
//! huge grammar several terminals share a class, and several variables a slot.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::binary::{Binary, Node, Role, Use};
use crate::base::bits::BitMatrix;
use crate::base::graph::{Graph, Lists};
use crate::base::index::{Idx, IndexVec, ids, index_type};
use crate::base::limits::Stop;
use crate::cfg::{Grammar, Symbol};

const MAX_TABLE_BITS: usize = 1 << 27;
const MAX_CLIMBS: usize = 1 << 17;

static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);

index_type! {
    /// A kind of next symbol.
    pub struct Class;
}

index_type! {
    /// A variable's bit among the predictions of a column.
    pub struct Slot;
}

impl Slot {
    /// That of a terminal.
    pub const NONE: Self = Self(u32::MAX);
}

/// One use of a node as the first part of a rule.
#[derive(Clone, Copy)]
pub struct Opening {
    pub target: Node,
    /// The prediction bit that must be set where the node starts.
    pub slot: Slot,
    pub role: Role,
}

/// A production of one symbol, where the next symbol rules out all the node's other openings. Grammars for
/// expressions have long chains of these.
#[derive(Clone, Copy)]
pub struct Climb {
    /// `NONE` if there is no such production.
    pub target: Node,
    pub slot: Slot,
}

impl Climb {
    #[inline]
    pub fn exists(&self) -> bool {
        self.target != Node::NONE
    }
}

pub struct Tables {
    /// No two have the same.
    pub serial: u64,
    pub start: Symbol,
    pub openings: Lists<Node, Opening>,
    /// By class, then node. Empty if the grammar is large.
    climbs: Vec<Climb>,
    pub class: IndexVec<Symbol, Class>,
    /// The class of the end of the input when the root is `start`.
    pub end_class: Class,
    /// The class that filters nothing, for variables in the input and for other roots.
    pub any_class: Class,
    /// The symbols whose yield can begin with a class.
    pub starts: BitMatrix<Class, Symbol>,
    /// The nodes that a class can follow.
    pub follows: BitMatrix<Class, Node>,
    pub slot: IndexVec<Symbol, Slot>,
    /// The variables that can begin a variable, itself included.
    pub predicts: BitMatrix<Slot, Slot>,
    /// The nodes that can end with themselves, which is where Leo's shortcuts pay.
    pub right_recursive: IndexVec<Node, bool>,
}

impl Tables {
    pub fn new(grammar: &Grammar, binary: &Binary) -> Result<Self, Stop> {
        let nodes = binary.node_count();
        let terminal_classes = grammar.terminals().count().min(MAX_TABLE_BITS / nodes).max(1);
        let end_class = Class::new(terminal_classes);
        let any_class = Class::new(terminal_classes + 1);
        let classes = terminal_classes + 2;
        let mut class = grammar.per_symbol(any_class);
        let mut first = BitMatrix::new(grammar.symbol_count(), classes)?;
        for (index, terminal) in grammar.terminals().enumerate() {
            class[terminal] = Class::new(index % terminal_classes);
            first.insert(terminal, class[terminal]);
        }
        let corners =
            grammar.left_corners(&grammar.symbols().map(|symbol| binary.can_vanish(symbol.into())).collect());
        first.close_over(&corners)?;

        let uses = binary.uses();
        let mut follow = BitMatrix::new(nodes, classes)?;
        let mut ends = Vec::new();
        for &Use { child, target, role } in &uses {
            if let Role::Before(right) = role {
                follow.row_mut(child).insert_all(first.row(right.symbol()));
                ends.push((right, target));
            } else {
                ends.push((child, target));
            }
        }
        let ends = Graph::new(nodes, &ends);
        follow.insert(grammar.start.into(), end_class);
        follow.close_over(&ends)?;

        let mut starts = first.transposed(classes)?;
        let mut follows = follow.transposed(classes)?;
        starts.row_mut(any_class).fill();
        follows.row_mut(any_class).fill();

        let Predictions { slot, predicts } = Predictions::new(grammar, &corners)?;
        let opening = |&Use { child, target, role }: &Use| {
            (child, Opening { target, slot: slot[binary.owner[target]], role })
        };
        let mut tables = Self {
            serial: NEXT_SERIAL.fetch_add(1, Relaxed),
            start: grammar.start,
            climbs: Vec::new(),
            openings: Lists::new(nodes, &uses.iter().map(opening).collect::<Vec<_>>()),
            class,
            end_class,
            any_class,
            starts,
            follows,
            slot,
            predicts,
            right_recursive: ends.on_cycle()?,
        };
        if classes * (nodes + uses.len()) <= MAX_CLIMBS {
            let all = ids(0..classes).flat_map(|class| binary.nodes().map(move |node| (class, node)));
            tables.climbs = all.map(|(class, node)| tables.find_climb(class, node)).collect();
        }
        if !tables.climbs.iter().any(Climb::exists) {
            tables.climbs.clear();
        }
        Ok(tables)
    }

    /// Right recursion is left to Leo's shortcuts.
    fn find_climb(&self, class: Class, node: Node) -> Climb {
        let mut viable = self.openings.of(node).iter().filter(|opening| match opening.role {
            Role::Before(symbol) => self.starts.row(class).contains(symbol.symbol()),
            Role::BeforeEmpty(_) | Role::AfterEmpty(_) => self.follows.row(class).contains(opening.target),
        });
        match (viable.next(), viable.next()) {
            (Some(&Opening { target, slot, role: Role::AfterEmpty(Node::NONE) }), None)
                if !self.right_recursive[node] =>
            {
                Climb { target, slot }
            }
            _ => Climb { target: Node::NONE, slot: Slot::NONE },
        }
    }

    /// By node, or else empty.
    #[inline]
    pub fn climbs(&self, class: Class) -> &[Climb] {
        let nodes = self.right_recursive.len();
        self.climbs.get(class.index() * nodes..(class.index() + 1) * nodes).unwrap_or_default()
    }
}

struct Predictions {
    slot: IndexVec<Symbol, Slot>,
    predicts: BitMatrix<Slot, Slot>,
}

impl Predictions {
    fn new(grammar: &Grammar, corners: &Graph<Symbol>) -> Result<Self, Stop> {
        let slots = grammar.variables().count().min(MAX_TABLE_BITS.isqrt());
        let mut slot = grammar.per_symbol(Slot::NONE);
        let mut predicts = BitMatrix::new(slots, slots)?;
        for (index, variable) in grammar.variables().enumerate() {
            slot[variable] = Slot::new(index % slots);
            predicts.insert(slot[variable], slot[variable]);
        }
        let mut edges = Vec::new();
        for variable in grammar.variables() {
            for &corner in corners.of(variable).iter().filter(|&&corner| grammar.is_variable(corner)) {
                edges.push((slot[variable], slot[corner]));
            }
        }
        predicts.close_over(&Graph::new(slots, &edges))?;
        Ok(Self { slot, predicts })
    }
}
