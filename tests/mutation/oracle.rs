//! A parser and a generator that share no code with forlab.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;

/// A terminal has its quotes.
#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub left: String,
    pub right: Vec<String>,
}

pub fn is_terminal(symbol: &str) -> bool {
    symbol.starts_with('\'')
}

pub fn read(text: &str) -> Vec<Rule> {
    let mut rules = Vec::new();
    for (left, rights) in text.lines().map(|line| line.split_once(" -> ").unwrap()) {
        for right in rights.split(" | ") {
            let right = right.split(' ').filter(|&symbol| symbol != "ε").map(str::to_owned).collect();
            rules.push(Rule { left: left.to_owned(), right });
        }
    }
    rules
}

pub fn write(rules: &[Rule]) -> String {
    let line = |Rule { left, right }: &Rule| {
        format!("{left} -> {}\n", if right.is_empty() { "ε".to_owned() } else { right.join(" ") })
    };
    format!("# forlab: start {}\n", rules[0].left) + &rules.iter().map(line).collect::<String>()
}

/// The start is the first rule's left side.
pub struct Oracle<'a> {
    rules: &'a [Rule],
    by_left: HashMap<&'a str, Vec<usize>>,
    /// The least height of a tree, for each rule that has one.
    heights: Vec<Option<usize>>,
    nullable: HashSet<&'a str>,
}

impl<'a> Oracle<'a> {
    pub fn new(rules: &'a [Rule]) -> Self {
        let mut oracle = Self {
            rules,
            by_left: HashMap::new(),
            heights: vec![None; rules.len()],
            nullable: HashSet::new(),
        };
        for (number, rule) in rules.iter().enumerate() {
            oracle.by_left.entry(&rule.left).or_default().push(number);
        }
        for _ in 0..=oracle.by_left.len() {
            for (number, rule) in rules.iter().enumerate() {
                let below: Option<Vec<usize>> =
                    rule.right.iter().map(|symbol| oracle.height(symbol)).collect();
                oracle.heights[number] = below.map(|below| 1 + below.into_iter().max().unwrap_or(0));
                if rule.right.iter().all(|symbol| oracle.nullable.contains(symbol.as_str())) {
                    oracle.nullable.insert(&rule.left);
                }
            }
        }
        oracle
    }

    fn height(&self, symbol: &str) -> Option<usize> {
        if is_terminal(symbol) {
            Some(0)
        } else {
            self.by_left[symbol].iter().filter_map(|&rule| self.heights[rule]).min()
        }
    }

    /// Earley's algorithm.
    pub fn generates(&self, sentence: &[String]) -> bool {
        /// A rule, a dot and an origin.
        type Item = (usize, usize, usize);
        let next = |(rule, dot, _): Item| self.rules[rule].right.get(dot).map(String::as_str);
        let mut columns: Vec<HashMap<&str, Vec<Item>>> = Vec::new();
        let mut pending: Vec<_> =
            self.by_left[self.rules[0].left.as_str()].iter().map(|&rule| (rule, 0, 0)).collect();
        for here in 0..=sentence.len() {
            columns.push(HashMap::new());
            let mut seen = HashSet::new();
            while let Some(item @ (rule, dot, origin)) = pending.pop() {
                if !seen.insert(item) {
                    continue;
                }
                let Some(symbol) = next(item) else {
                    let left = self.rules[rule].left.as_str();
                    if here == sentence.len() && origin == 0 && left == self.rules[0].left {
                        return true;
                    }
                    pending.extend(columns[origin].get(left).into_iter().flatten());
                    continue;
                };
                let waiting = columns[here].entry(symbol).or_default();
                if waiting.is_empty() {
                    pending
                        .extend(self.by_left.get(symbol).into_iter().flatten().map(|&rule| (rule, 0, here)));
                }
                waiting.push((rule, dot + 1, origin));
                if self.nullable.contains(symbol) {
                    pending.push((rule, dot + 1, origin));
                }
            }
            pending.extend(
                sentence.get(here).and_then(|word| columns[here].get(word.as_str())).into_iter().flatten(),
            );
        }
        false
    }

    /// Random sentences that use a rule, by random ways down to it. There are none if it is useless.
    pub fn through(&self, rule: usize, mut rng: Rng) -> impl Iterator<Item = Vec<String>> {
        let mut distances = HashMap::from([(self.rules[0].left.as_str(), 0)]);
        let places = move |variable: &'a str| {
            let useful = (0..self.rules.len()).filter(|&rule| self.heights[rule].is_some());
            useful.flat_map(move |rule| {
                (0..self.rules[rule].right.len())
                    .filter(move |&at| self.rules[rule].right[at] == variable)
                    .map(move |at| (rule, at))
            })
        };
        for distance in 1..=self.by_left.len() {
            let is_next = |variable| {
                places(variable).any(|(rule, _)| distances.contains_key(self.rules[rule].left.as_str()))
            };
            for variable in
                self.by_left.keys().copied().filter(|&variable| is_next(variable)).collect::<Vec<_>>()
            {
                distances.entry(variable).or_insert(distance);
            }
        }
        let is_useful =
            self.heights[rule].is_some() && distances.contains_key(self.rules[rule].left.as_str());
        std::iter::from_fn(move || {
            is_useful.then_some(())?;
            let mut freedom = rng.usize(..12);
            let mut sentence = self.expand(&self.rules[rule].right, &mut freedom, &mut rng);
            let mut variable = self.rules[rule].left.as_str();
            let mut detours = rng.usize(..4);
            while distances[variable] > 0 {
                let roams = detours > 0 && rng.bool();
                detours -= usize::from(roams);
                let leads_up = |&(rule, _): &(usize, usize)| {
                    distances
                        .get(self.rules[rule].left.as_str())
                        .is_some_and(|&own| roams || own < distances[variable])
                };
                let (parent, at) = rng.choice(places(variable).filter(leads_up).collect::<Vec<_>>()).unwrap();
                let right = &self.rules[parent].right;
                let mut freedom = rng.usize(..3);
                let before = self.expand(&right[..at], &mut freedom, &mut rng);
                sentence = [before, sentence, self.expand(&right[at + 1..], &mut freedom, &mut rng)].concat();
                variable = &self.rules[parent].left;
            }
            Some(sentence)
        })
    }

    /// So many choices are free, and the others are of least height.
    fn expand(&self, symbols: &[String], freedom: &mut usize, rng: &mut Rng) -> Vec<String> {
        let mut parts = vec![Vec::new(); symbols.len()];
        let mut order: Vec<usize> = (0..symbols.len()).collect();
        rng.shuffle(&mut order);
        for at in order {
            let symbol = &symbols[at];
            if is_terminal(symbol) {
                parts[at].push(symbol.clone());
                continue;
            }
            let is_free = *freedom > 0 && rng.bool();
            *freedom -= usize::from(is_free);
            let fits = |&rule: &usize| {
                self.heights[rule].is_some() && (is_free || self.heights[rule] == self.height(symbol))
            };
            let rule =
                rng.choice(self.by_left[symbol.as_str()].iter().copied().filter(fits).collect::<Vec<_>>());
            parts[at] = self.expand(&self.rules[rule.unwrap()].right, freedom, rng);
        }
        parts.concat()
    }
}
