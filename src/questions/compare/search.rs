//! Gives probes of one grammar to the other's parser, and shrinks one that it rejects.

use std::ops::Range;

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::Finding;
use crate::base::limits::{Budget, Limit, Stop, within_work};
use crate::cfg::tree::{TreeNode, spans};
use crate::cfg::{Grammar, ProductionId, Symbol};
use crate::engine::Parser;
use crate::questions::probes::{LENGTH, Probes, Reach, Scope};

/// What each stage may spend for each symbol of the two grammars, in units of the parser's work.
const NEAR: usize = 400_000;
const OTHERS: usize = 10_000;
const AROUND: usize = 10_000;
const PUMPED: usize = 2_000;
const RANDOM: usize = 10_000;
const SHRINKING: usize = 20_000;
/// A grammar's size counts as within these bounds.
const SIZES: Range<usize> = 50..1_000;
const MOST_RANDOM_IN_VAIN: usize = 500;
/// How often a recursion is gone round.
const ROUNDS: [usize; 12] = [2, 3, 4, 5, 6, 8, 12, 20, 32, 64, 128, 256];

type Sentence = Vec<Symbol>;
type Stage<'a> = fn(&mut Search<'a>, &mut Budget) -> Result<Option<Sentence>, Stop>;

pub struct Search<'a> {
    own: &'a Grammar,
    other: &'a Grammar,
    probes: Probes<'a>,
    parser: Parser,
    /// Those in the shortest sentences come first.
    suspects: Vec<ProductionId>,
    /// The sentences that both grammars have.
    shared: FxHashSet<Sentence>,
    pub samples: usize,
}

impl<'a> Search<'a> {
    /// Every witness must use one of the suspects.
    pub fn new(own: &'a Grammar, other: &'a Grammar, mut suspects: Vec<ProductionId>) -> Result<Self, Stop> {
        let probes = Probes::new(own, Scope::Sentence)?;
        probes.sort(&mut suspects);
        let parser = Parser::new(other)?;
        Ok(Self { own, other, probes, parser, suspects, shared: FxHashSet::default(), samples: 0 })
    }

    fn budget(&self, for_a_symbol: usize) -> Budget {
        let size = (self.own.size() + self.other.size()).clamp(SIZES.start, SIZES.end);
        Budget::new(Limit::work("the search for a difference", for_a_symbol * size))
    }

    /// Each suspect, alone and with each child and each parent.
    pub fn near(&mut self) -> Result<Finding, Stop> {
        let found = self.turning_once(&self.suspects.clone(), Reach::Kin, &mut self.budget(NEAR));
        Ok(match within_work(found)? {
            Some(Some(sentence)) => Finding::Witness { sentence, is_shortest: false },
            Some(None) => Finding::NoneFound,
            None => Finding::Unfinished,
        })
    }

    /// Each stage goes as far as its own budget lets it.
    pub fn far(&mut self) -> Result<Option<Sentence>, Stop> {
        let stages: [(Stage<'a>, usize); 4] =
            [(Self::others, OTHERS), (Self::around, AROUND), (Self::pumped, PUMPED), (Self::random, RANDOM)];
        for (stage, work) in stages {
            if let Some(sentence) = within_work(stage(self, &mut self.budget(work)))?.flatten() {
                return Ok(Some(sentence));
            }
        }
        Ok(None)
    }

    /// A slip may lie in a production that is no suspect, and show only below one that is.
    fn others(&mut self, budget: &mut Budget) -> Result<Option<Sentence>, Stop> {
        let mut all: Vec<ProductionId> = self.own.productions.ids().collect();
        self.probes.sort(&mut all);
        self.turning_once(&all, Reach::Kin, budget)
    }

    fn around(&mut self, budget: &mut Budget) -> Result<Option<Sentence>, Stop> {
        self.turning_once(&self.suspects.clone(), Reach::Anywhere, budget)
    }

    fn turning_once(
        &mut self,
        productions: &[ProductionId],
        reach: Reach,
        budget: &mut Budget,
    ) -> Result<Option<Sentence>, Stop> {
        for &production in productions {
            let sentence = self.probes.probe(production, None, budget)?;
            if self.is_witness(&sentence, budget)? {
                return Ok(Some(sentence));
            }
        }
        for &production in productions {
            for turn in self.probes.turns(production, reach, budget)? {
                let sentence = self.probes.probe(production, Some(turn), budget)?;
                if self.is_witness(&sentence, budget)? {
                    return Ok(Some(sentence));
                }
            }
        }
        Ok(None)
    }

    /// This finds where the other grammar counts only so far, or only by twos or threes.
    fn pumped(&mut self, budget: &mut Budget) -> Result<Option<Sentence>, Stop> {
        let mut recursions = Vec::new();
        for &production in &self.suspects {
            let rounds = self.probes.rounds(production, budget)?;
            recursions.extend(rounds.into_iter().map(|round| (self.own.left(production), round)));
        }
        for times in ROUNDS {
            for (variable, round) in &recursions {
                let core = self.probes.shortest.string_below(&[*variable], LENGTH.most).ok_or(LENGTH)?;
                let pumped = [round.before.repeat(times), core, round.after.repeat(times)].concat();
                let sentence = self.probes.context(*variable)?.around(&pumped);
                if self.is_witness(&sentence, budget)? {
                    return Ok(Some(sentence));
                }
            }
        }
        Ok(None)
    }

    fn random(&mut self, budget: &mut Budget) -> Result<Option<Sentence>, Stop> {
        let mut rng = Rng::with_seed(0);
        let mut in_vain = 0;
        for production in self.suspects.clone().into_iter().cycle() {
            let sentence = self.probes.random(production, &mut rng, budget)?;
            in_vain = if self.shared.contains(&sentence) { in_vain + 1 } else { 0 };
            if in_vain == MOST_RANDOM_IN_VAIN {
                break;
            }
            if self.is_witness(&sentence, budget)? {
                return Ok(Some(sentence));
            }
        }
        Ok(None)
    }

    fn is_witness(&mut self, sentence: &[Symbol], budget: &mut Budget) -> Result<bool, Stop> {
        budget.spend(sentence.len())?;
        if self.shared.contains(sentence) {
            return Ok(false);
        }
        let is_shared = self.parser.recognize_within(sentence, budget)?;
        self.samples += 1;
        if is_shared {
            self.shared.insert(sentence.to_vec());
        }
        Ok(!is_shared)
    }

    /// Cuts parts out of a witness's tree, for as long as it stays a witness.
    pub fn shrink(&mut self, witness: &mut Sentence) -> Result<(), Stop> {
        let parser = Parser::new(self.own)?;
        let mut budget = self.budget(SHRINKING);
        while let Some(shorter) = within_work(self.shorter(witness, &parser, &mut budget))?.flatten() {
            *witness = shorter;
        }
        Ok(())
    }

    fn shorter(
        &mut self,
        witness: &[Symbol],
        own: &Parser,
        budget: &mut Budget,
    ) -> Result<Option<Sentence>, Stop> {
        // The tree costs about as much as this, which is counted.
        own.recognize_within(witness, budget)?;
        let tree = own.parse(self.own.start, witness)?.expect("a witness is a sentence");
        let mut cuts = self.cuts(witness, &tree, budget)?;
        cuts.sort_by_key(|cut| std::cmp::Reverse(cut.span.len() - cut.filling.len()));
        for Cut { span, filling } in cuts {
            let sentence = [&witness[..span.start], &filling, &witness[span.end..]].concat();
            if self.is_witness(&sentence, budget)? {
                return Ok(Some(sentence));
            }
        }
        Ok(None)
    }

    /// A subtree may give way to its variable's shortest string, or to a subtree of its own with the same root.
    fn cuts(&self, witness: &[Symbol], tree: &[TreeNode], budget: &mut Budget) -> Result<Vec<Cut>, Stop> {
        let spans = spans(tree, |label| self.own.is_variable(label));
        let mut cuts = Vec::new();
        for (place, node) in tree.iter().enumerate().filter(|(_, node)| self.own.is_variable(node.label)) {
            let span = &spans[place];
            let inner =
                (place + 1 - node.size as usize..place).filter(|&below| tree[below].label == node.label);
            let inner = inner.map(|below| witness[spans[below].clone()].to_vec());
            budget.spend(node.size as usize / 8)?;
            for filling in
                self.probes.shortest.string_below(&[node.label], span.len()).into_iter().chain(inner)
            {
                budget.spend(filling.len() / 4)?;
                if filling.len() < span.len() {
                    cuts.push(Cut { span: span.clone(), filling });
                }
            }
        }
        Ok(cuts)
    }
}

/// A stretch of a sentence, and a shorter string to put there.
struct Cut {
    span: Range<usize>,
    filling: Sentence,
}
