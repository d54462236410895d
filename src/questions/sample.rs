//! Random sentences of a given length.
//!
//! Guarantee: each sentence of the length can come out, though not all equally often. A seed gives the
//! same samples on every machine.
//!
//! Invariant: a node is only ever asked for a length that it has, so no choice is taken back.
//!
//! Cost: O(|G| n²) to learn the lengths, and about O(n²) for a sample.

use fastrand::Rng;

use super::rules::{Node, Rule, Rules};
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::{Grammar, Symbol};

const WORK: Limit = Limit::work("sampling", 300_000_000);
const COST_OF_A_SAMPLE: usize = 20;

struct Sampler {
    rules: Rules,
    /// Whether a node has a string of each length.
    fits: IndexVec<Node, Vec<bool>>,
    budget: Budget,
}

impl Sampler {
    fn new(grammar: &Grammar, longest: usize, mut budget: Budget) -> Result<Self, Stop> {
        let rules = Rules::new(grammar);
        let groups = rules.bottom_up()?;
        let mut fits = rules.per_node(Vec::new());
        for length in 0..=longest {
            for row in fits.as_mut_slice() {
                row.push(false);
            }
            rules.settle(&groups, |node, rule| {
                budget.spend(1 + length / 16)?;
                if fits[node][length] {
                    return Ok(false);
                }
                fits[node][length] = match *rule {
                    Rule::Empty => length == 0,
                    Rule::Terminal(_) => length == 1,
                    Rule::Any(ref choices) => choices.iter().any(|&choice| fits[choice][length]),
                    Rule::Pair { left, right } => {
                        (0..=length).any(|split| fits[left][split] && fits[right][length - split])
                    }
                };
                Ok(fits[node][length])
            })?;
        }
        Ok(Self { rules, fits, budget })
    }

    fn has_length(&self, length: usize) -> bool {
        self.fits[self.rules.start][length]
    }

    /// The length must be one that the language has.
    fn sample(&mut self, length: usize, rng: &mut Rng) -> Result<Vec<Symbol>, Stop> {
        let fits = &self.fits;
        // Saved sessions have the samples that come after this draw.
        rng.u64(..);
        let mut sentence = Vec::new();
        let mut pending = vec![(self.rules.start, length)];
        while let Some((node, length)) = pending.pop() {
            self.budget.spend(1 + length / 16)?;

            // A `usize` would be drawn differently on a machine of 32 bits.
            let mut any_below = |count: usize| rng.u32(..count as u32) as usize;
            match self.rules.rules[node] {
                _ if length == 0 => {}
                Rule::Empty => {}
                Rule::Terminal(terminal) => sentence.push(terminal),
                Rule::Any(ref choices) => {
                    let fitting: Vec<Node> =
                        choices.iter().copied().filter(|&choice| fits[choice][length]).collect();
                    let place = any_below(fitting.len());
                    pending.push((fitting[place], length));
                }
                Rule::Pair { left, right } => {
                    let splits: Vec<usize> = (0..=length)
                        .filter(|&split| fits[left][split] && fits[right][length - split])
                        .collect();
                    let place = any_below(splits.len());
                    pending.push((right, length - splits[place]));
                    pending.push((left, splits[place]));
                }
            }
        }
        Ok(sentence)
    }
}

/// There are none if the language has no sentence of that length.
pub fn samples(grammar: &Grammar, length: usize, count: usize, seed: u64) -> Result<Vec<Vec<Symbol>>, Stop> {
    let mut sampler = Sampler::new(grammar, length, Budget::new(WORK))?;
    let mut rng = Rng::with_seed(seed);
    let mut samples = Vec::new();
    while sampler.has_length(length) && samples.len() < count {
        sampler.budget.spend(COST_OF_A_SAMPLE)?;
        samples.push(sampler.sample(length, &mut rng)?);
    }
    Ok(samples)
}
