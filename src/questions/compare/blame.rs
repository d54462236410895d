//! Where in the first grammar the fault most likely lies, given a witness. This is advice, and may be wrong.

use std::cmp::Reverse;
use std::ops::Range;

use super::pair::Pair;
use super::{Both, Side, covering};
use crate::base::limits::{Budget, Limit, Stop, within_work};
use crate::cfg::tree::{TreeNode, children_reversed};
use crate::cfg::{Grammar, Production, ProductionId, Symbol};
use crate::engine::Parser;
use crate::questions::probes::{Probes, Reach, Scope};
use crate::questions::viable;
use crate::theory::Gram;

const WORK: Limit = Limit::work("the search for the fault", 20_000_000);

/// In the symbols of the first grammar.
pub struct Gap {
    /// It should derive this stretch of the witness, and does not.
    pub variable: Symbol,
    pub span: Range<usize>,
    /// One of its productions that seems meant for that.
    pub nearest: Option<Production>,
}

/// For a sentence of the first grammar alone: the production of its tree whose probes the second grammar rejects
/// most often.
///
/// Source: Raselimo and Fischer, "Spectrum-based fault localization for context-free grammars", 2019.
pub fn too_wide(grams: Both<&Gram>, witness: &[Symbol]) -> Result<Option<Production>, Stop> {
    let pair = Pair::new(grams);
    let own = &pair.grammar(Side::First);
    let other = &pair.grammar(Side::Second);
    let search = || {
        let suspects = covering::suspects(own, other)?;
        let tree = Parser::new(own)?.parse(own.start, &pair.numbers(Side::First, witness))?;
        let mut used = productions_in(own, &tree.expect("a witness is a sentence"));
        used.retain(|id| suspects.contains(id));
        let probes = Probes::new(own, Scope::Sentence)?;
        let parser = Parser::new(other)?;
        let mut budget = Budget::new(WORK);
        let mut scores = Vec::new();
        for production in used {
            let turns = probes.turns(production, Reach::Kin, &mut budget)?;
            let mut rejected = 0;
            for turn in turns.iter().copied().map(Some).chain([None]) {
                let sentence = probes.probe(production, turn, &mut budget)?;
                rejected += usize::from(!parser.recognize_within(&sentence, &mut budget)?);
            }
            scores.push((1_000 * rejected / (turns.len() + 1), production));
        }
        // Of several, the lowest in the tree: those above it fail because they hold it.
        Ok(scores.into_iter().min_by_key(|&(score, _)| Reverse(score)))
    };
    let best = within_work(search())?.flatten();
    Ok(best.map(|(_, id)| pair.original_production(Side::First, &own.productions[id])))
}

/// From the leaves up, each once.
fn productions_in(grammar: &Grammar, tree: &[TreeNode]) -> Vec<ProductionId> {
    let mut used = Vec::new();
    for (place, node) in tree.iter().enumerate().filter(|(_, node)| grammar.is_variable(node.label)) {
        let children = children_reversed(&tree[place + 1 - node.size as usize..=place]);
        let mut right: Vec<Symbol> = children.map(|child| child[child.len() - 1].label).collect();
        right.retain(|&label| TreeNode::leaf(label) != TreeNode::EMPTY);
        right.reverse();
        let id = grammar.production_ids(node.label).find(|&id| grammar.right(id) == right);
        used.extend(id.filter(|id| !used.contains(id)));
    }
    used
}

/// For a sentence of the second grammar alone: a shortest stretch of it, where the first grammar gets stuck, with
/// a variable that would let it go on if it derived that stretch.
pub fn too_narrow(grams: Both<&Gram>, witness: &[Symbol]) -> Result<Option<Gap>, Stop> {
    let pair = Pair::new(grams);
    let own = &pair.grammar(Side::First);
    let sentence = &pair.numbers(Side::Second, witness);
    let Some((variables, span)) = within_work(shortest_gap(own, sentence))?.flatten() else {
        return Ok(None);
    };
    let stretch = &sentence[span.clone()];
    let suspects = covering::suspects(own, &pair.grammar(Side::Second))?;
    let likeness = |id: &ProductionId| {
        let terminals = || own.right(*id).iter().filter(|&&symbol| !own.is_variable(symbol));
        let shared = terminals().filter(|terminal| stretch.contains(terminal)).count();
        let is_alike = 2 * shared > terminals().count();
        (is_alike || suspects.contains(id)).then_some(shared)
    };
    let productions = variables.iter().flat_map(|&variable| own.production_ids(variable));
    let nearest = productions.filter(|id| likeness(id).is_some()).max_by_key(likeness);
    let variable = nearest.map_or(variables[0], |id| own.left(id));
    Ok(Some(Gap {
        variable: pair.originals(Side::First, &[variable]).expect("it is a variable of the first grammar")[0],
        span,
        nearest: nearest.map(|id| pair.original_production(Side::First, &own.productions[id])),
    }))
}

/// The variables that fit there come with those that others derive first.
fn shortest_gap(grammar: &Grammar, sentence: &[Symbol]) -> Result<Option<(Vec<Symbol>, Range<usize>)>, Stop> {
    let stuck = viable::prefix(grammar, &sentence.iter().copied().map(Some).collect::<Vec<_>>())?.length;
    let parser = Parser::new(grammar)?;
    let mut budget = Budget::new(WORK);
    let mut variables = Vec::new();
    grammar.unit_steps(&grammar.nullable()).components(|component| {
        variables.extend(component.members.iter().filter(|&&symbol| !grammar.family(symbol).is_empty()));
        Ok(())
    })?;
    for length in 0..=sentence.len() {
        for start in (stuck.saturating_sub(length)..=stuck.min(sentence.len() - length)).rev() {
            let mut fitting = Vec::new();
            for &variable in &variables {
                let form = [&sentence[..start], &[variable], &sentence[start + length..]].concat();
                if parser.recognize_within(&form, &mut budget)? {
                    fitting.push(variable);
                }
            }
            if !fitting.is_empty() {
                return Ok(Some((fitting, start..start + length)));
            }
        }
    }
    Ok(None)
}
