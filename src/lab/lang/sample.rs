//! Random sentences of a given length.

use fastrand::Rng;

use super::Limited;
use super::rules::{Rule, Rules};
use crate::cfg::{Grammar, Symbol};
use crate::lab::Budget;

pub struct Sampler {
    rules: Rules,
    /// Whether a node has a string of a length.
    fits: Vec<Vec<bool>>,
    budget: Budget,
}

impl Sampler {
    pub fn new(grammar: &Grammar, longest: usize, work: usize) -> Limited<Self> {
        let (rules, mut budget) = (Rules::new(grammar), Budget::new(work, "units of work"));
        let mut fits = vec![Vec::new(); rules.rules.len()];
        for length in 0..=longest {
            fits.iter_mut().for_each(|row| row.push(false));
            rules.settle(|node, rule| {
                let is_new = !fits[node][length]
                    && match rule {
                        Rule::Empty => length == 0,
                        Rule::Letter(_) => length == 1,
                        Rule::Any(choices) => choices.iter().any(|&choice| fits[choice][length]),
                        Rule::Pair(left, right) => {
                            (0..=length).any(|split| fits[*left][split] && fits[*right][length - split])
                        }
                    };
                fits[node][length] |= is_new;
                budget.spend(1 + length / 16).map(|()| is_new)
            })?;
        }
        Ok(Self { rules, fits, budget })
    }

    pub fn has_length(&self, length: usize) -> bool {
        self.fits[self.rules.start][length]
    }

    /// The length must be one that the language has. A deep sample keeps to the same few choices and the
    /// same lopsided splits, as a typical one hardly ever does.
    pub fn sample(&mut self, length: usize, is_deep: bool, rng: &mut Rng) -> Limited<Vec<Symbol>> {
        let Self { rules, fits, budget } = self;
        let habits = rng.u64(..);
        let (mut sentence, mut pending) = (Vec::new(), vec![(rules.start, length)]);
        while let Some((node, length)) = pending.pop() {
            budget.spend(1 + length / 16)?;
            let habit =
                (is_deep && rng.u8(..32) > 0).then(|| Rng::with_seed(habits ^ node as u64).u32(..) as usize);
            let mut pick = |count: usize| rng.u32(..count as u32) as usize;
            match &rules.rules[node] {
                _ if length == 0 => {}
                Rule::Empty => {}
                Rule::Letter(symbol) => sentence.push(*symbol),
                Rule::Any(choices) => {
                    let fitting: Vec<_> = choices.iter().filter(|&&choice| fits[choice][length]).collect();
                    pending.push((
                        *fitting[habit.unwrap_or_else(|| pick(fitting.len())) % fitting.len()],
                        length,
                    ));
                }
                Rule::Pair(left, right) => {
                    let splits: Vec<_> = (0..=length)
                        .filter(|&split| fits[*left][split] && fits[*right][length - split])
                        .collect();
                    let split = splits
                        [habit.map_or_else(|| pick(splits.len()), |habit| habit % 2 * (splits.len() - 1))];
                    pending.extend([(*right, length - split), (*left, split)]);
                }
            }
        }
        Ok(sentence)
    }
}

/// None if the language has no sentence of that length.
pub fn samples(grammar: &Grammar, length: usize, count: usize, seed: u64) -> Limited<Vec<Vec<Symbol>>> {
    let (mut sampler, mut rng) = (Sampler::new(grammar, length, 300_000_000)?, Rng::with_seed(seed));
    (0..if sampler.has_length(length) { count } else { 0 })
        .map(|_| sampler.budget.spend(20).and_then(|()| sampler.sample(length, false, &mut rng)))
        .collect()
}
