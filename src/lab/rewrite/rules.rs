//! A grammar as a rewriting works on it: in written order, and with a supply of new names.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::limits::Limit;
use crate::theory::names::Presentation;
use crate::theory::{Gram, Prod, Sym};

pub const SIZE: Limit = Limit::new("the rewritten grammar", 2_000_000, "symbols");

pub type Right = Vec<Sym>;

/// A variable with its right sides, as they will be written.
#[derive(Clone)]
pub struct Rule {
    pub left: Sym,
    pub rights: Vec<Right>,
}

/// One for each variable, the start first.
pub fn rules_of(gram: &Gram) -> Vec<Rule> {
    let alternatives = gram.alternatives();
    let mut rules = Vec::new();
    for variable in gram.written_symbols().variables {
        let rights = alternatives[variable].iter().map(|&id| gram.production(id).right.to_vec()).collect();
        rules.push(Rule { left: gram.numbered().symbols[variable], rights });
    }
    rules
}

/// How the old symbols and the new ones are spelt.
#[derive(Clone)]
pub struct Names {
    spellings: FxHashMap<Sym, String>,
    taken: FxHashSet<String>,
    empty: Option<String>,
    /// For each stem, the last number that was put after it.
    counts: FxHashMap<String, usize>,
    /// The symbols that `fresh` has given.
    given_out: Vec<Sym>,
}

impl Names {
    pub fn of(gram: &Gram) -> Self {
        let spelt = &gram.names().spelt;
        let spellings = gram.numbered().symbols.iter().copied().zip(spelt.iter().cloned()).collect();
        Self {
            spellings,
            taken: spelt.iter().cloned().collect(),
            empty: gram.presentation().empty.clone(),
            counts: FxHashMap::default(),
            given_out: Vec::new(),
        }
    }

    /// A new symbol, spelt as the first of `candidate(1)`, `candidate(2)`, ... that is free.
    pub fn fresh(&mut self, candidate: impl Fn(usize) -> String) -> Sym {
        let is_free =
            |name: &String| !self.taken.contains(name) && !self.spellings.contains_key(&Sym::quoted(name));
        let name = (1..).map(candidate).find(is_free).expect("the candidates have no end");
        let symbol = Sym::quoted(&name);
        self.given_out.push(symbol);
        self.taken.insert(name.clone());
        self.spellings.insert(symbol, name);
        symbol
    }

    /// A new symbol that every notation can write as it is spelt: the stem, with a number if that is asked for
    /// or the stem is taken.
    pub fn plain(&mut self, stem: &str, is_numbered: bool) -> Sym {
        let count = self.counts.entry(stem.to_owned()).or_default();
        let mut name = stem.to_owned();
        while is_numbered && name == stem
            || self.taken.contains(&name)
            || self.spellings.contains_key(&Sym::named(&name))
        {
            *count += 1;
            name = format!("{stem}{count}");
        }
        let symbol = Sym::named(&name);
        self.taken.insert(name.clone());
        self.spellings.insert(symbol, name);
        symbol
    }

    pub fn mark(&self) -> usize {
        self.given_out.len()
    }

    /// Takes back the primed names since a mark, after a try that came to nothing.
    pub fn release(&mut self, mark: usize) {
        for name in self.given_out.drain(mark..).filter_map(|symbol| self.spellings.remove(&symbol)) {
            self.taken.remove(&name);
        }
    }

    pub fn spelling(&self, symbol: Sym) -> &str {
        &self.spellings[&symbol]
    }

    /// A', A'', A''', and from then on A_4.
    pub fn primed(&mut self, variable: Sym) -> Sym {
        let stem = self.spellings[&variable].trim_end_matches('\'').to_owned();
        self.fresh(
            |count| if count < 4 { stem.clone() + &"'".repeat(count) } else { format!("{stem}_{count}") },
        )
    }

    /// The first rule is that of the start variable.
    pub fn gram(&self, rules: &[Rule]) -> Gram {
        let mut order = Vec::new();
        for rule in rules {
            order.extend(rule.rights.iter().map(|right| Prod::new(rule.left, right.iter().copied())));
        }
        let gram = Gram::from_parts(rules.iter().map(|rule| rule.left), rules[0].left, order.iter().cloned());
        gram.presented(Presentation {
            spellings: self.spellings.clone(),
            order,
            empty: self.empty.clone(),
            ..Presentation::default()
        })
    }
}

/// A rewriting under way, with an account of its stages.
#[derive(Clone)]
pub struct Rewriting {
    pub given: Gram,
    /// The first is that of the start.
    pub rules: Vec<Rule>,
    pub names: Names,
    pub stages: Vec<Stage>,
}

#[derive(Clone)]
pub struct Stage {
    pub change: Change,
    pub added: Vec<Prod>,
    pub dropped: Vec<Prod>,
}

/// What a stage does, with what drives it.
#[derive(Clone)]
pub enum Change {
    KeepGenerating(Vec<Sym>),
    KeepReachable(Vec<Sym>),
    NewStart(Sym),
    RemoveEmpty {
        nullable: Vec<Sym>,
    },
    RemoveUnits {
        pairs: Vec<(Sym, Sym)>,
    },
    ReplaceTerminals,
    SplitLongSides,
    /// The same ahead of its time, for the right sides with many nullable symbols.
    SplitNullableSides,
    Substitute {
        variable: Sym,
        first: Sym,
    },
    Turn {
        variable: Sym,
        tail: Sym,
    },
    Factor(Sym),
    /// Right sides of this variable may still begin with one terminal.
    GiveUp(Sym),
    LeftCorners,
}

impl Rewriting {
    pub fn of(gram: &Gram) -> Self {
        Self { given: gram.clone(), rules: rules_of(gram), names: Names::of(gram), stages: Vec::new() }
    }

    pub fn gram(&self) -> Gram {
        let gram = self.names.gram(&self.rules);
        let given = self.given.presentation();
        let lexicon = given.lexicon.clone();
        let aliases = given.aliases.clone();
        let presentation = Presentation { lexicon, aliases, ..gram.presentation().clone() };
        gram.presented(presentation)
    }

    /// Puts other rules in the place of all.
    pub fn replace(&mut self, change: Change, rules: Vec<Rule>) {
        let rules: Vec<Rule> = rules.into_iter().map(Rule::without_repeats).collect();
        self.stages.extend(Stage::between(change, &self.rules, &rules));
        self.rules = rules;
    }
}

impl Stage {
    /// `None` if no production differs.
    pub fn between(change: Change, before: &[Rule], after: &[Rule]) -> Option<Self> {
        let only_in = |these: &[Rule], those: &[Rule]| -> Vec<Prod> {
            let others: FxHashSet<(Sym, &Right)> = those.iter().flat_map(Rule::productions).collect();
            let own = these.iter().flat_map(Rule::productions).filter(|own| !others.contains(own));
            own.map(|(left, right)| Prod::new(left, right.iter().copied())).collect()
        };
        let stage = Self { change, added: only_in(after, before), dropped: only_in(before, after) };
        (!stage.added.is_empty() || !stage.dropped.is_empty()).then_some(stage)
    }
}

impl Rule {
    fn productions(&self) -> impl Iterator<Item = (Sym, &Right)> {
        self.rights.iter().map(|right| (self.left, right))
    }

    pub fn without_repeats(mut self) -> Self {
        let mut seen = FxHashSet::default();
        self.rights.retain(|right| seen.insert(right.clone()));
        self
    }
}
