//! Where in the first grammar the fault most likely lies, given a witness. This is advice, and may be wrong.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use super::pair::Pair;
use super::{Both, Side, covering};
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::tree::{TreeNode, children_reversed, spans};
use crate::cfg::{Grammar, Production, ProductionId, Symbol};
use crate::engine::Parser;
use crate::questions::probes::{Probes, Reach, Scope};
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

/// A witness's tree, and the node of it that the other grammar most likely lacks.
struct Culprit {
    tree: Vec<TreeNode>,
    node: usize,
    production: ProductionId,
}

/// For a sentence of the first grammar alone.
pub fn too_wide(grams: Both<&Gram>, witness: &[Symbol]) -> Result<Production, Stop> {
    let pair = Pair::new(grams);
    let own = &pair.grammar(Side::First);
    let culprit = culprit(own, &pair.grammar(Side::Second), &pair.numbers(Side::First, witness))?;
    Ok(pair.original_production(Side::First, &own.productions[culprit.production]))
}

/// For a sentence of the second grammar alone. The gap is the least subtree around the culprit for which the first
/// grammar has a place.
pub fn too_narrow(grams: Both<&Gram>, witness: &[Symbol]) -> Result<Gap, Stop> {
    let pair = Pair::new(grams);
    let own = &pair.grammar(Side::First);
    let other = &pair.grammar(Side::Second);
    let sentence = &pair.numbers(Side::Second, witness);
    let Culprit { tree, node, production } = culprit(other, own, sentence)?;
    let spans = spans(&tree, |label| other.is_variable(label));
    let around = (node..tree.len()).filter(|&above| above + 1 - tree[above].size as usize <= node);
    let (variables, span) = first_gap(own, sentence, around.map(|above| spans[above].clone()))?;

    let suspects = covering::suspects(own, other)?;
    let terminals = |right: &[Symbol]| -> BTreeSet<Symbol> {
        right.iter().copied().filter(|&symbol| !own.is_variable(symbol)).collect()
    };
    let wanted = terminals(other.right(production));
    let likeness = |id: ProductionId| {
        let has = terminals(own.right(id));
        let shared = has.intersection(&wanted).count();
        let is_alike = shared > 1 && 2 * shared > has.union(&wanted).count();
        (is_alike || suspects.contains(&id)).then_some((suspects.contains(&id), shared))
    };
    let productions = variables.iter().flat_map(|&variable| own.production_ids(variable));
    let nearest = productions.filter(|&id| likeness(id).is_some()).max_by_key(|&id| likeness(id));
    let variable = nearest.map_or(variables[0], |id| own.left(id));
    Ok(Gap {
        variable: pair.originals(Side::First, &[variable]).expect("it is a variable of the first grammar")[0],
        span,
        nearest: nearest.map(|id| pair.original_production(Side::First, &own.productions[id])),
    })
}

/// Of the suspects in the tree, the one whose probes the other grammar rejects most often.
///
/// Source: Raselimo and Fischer, "Spectrum-based fault localization for context-free grammars", 2019.
fn culprit(own: &Grammar, other: &Grammar, witness: &[Symbol]) -> Result<Culprit, Stop> {
    let tree = Parser::new(own)?.parse(own.start, witness)?.expect("a witness is a sentence");
    let mut suspects: BTreeSet<ProductionId> = covering::suspects(own, other)?.into_iter().collect();
    let probes = Probes::new(own, Scope::Sentence)?;
    let parser = Parser::new(other)?;
    let mut budget = Budget::new(WORK);
    let mut scores = Vec::new();
    for node in 0..tree.len() {
        let Some(production) = production_at(own, &tree, node).filter(|id| suspects.remove(id)) else {
            continue;
        };
        let turns = probes.turns(production, Reach::Kin, &mut budget)?;
        let mut rejected = 0;
        for turn in turns.iter().copied().map(Some).chain([None]) {
            let sentence = probes.probe(production, turn, &mut budget)?;
            rejected += usize::from(!parser.recognize_within(&sentence, &mut budget)?);
        }
        scores.push((Reverse(1_000 * rejected / (turns.len() + 1)), node, production));
    }
    // Of several, the lowest in the tree: those above it fail because they hold it.
    let (_, node, production) = scores.into_iter().min().expect("every witness uses a suspect");
    Ok(Culprit { tree, node, production })
}

/// `None` at a leaf.
fn production_at(grammar: &Grammar, tree: &[TreeNode], node: usize) -> Option<ProductionId> {
    let TreeNode { label, size } = Some(tree[node]).filter(|own| grammar.is_variable(own.label))?;
    let children =
        children_reversed(&tree[node + 1 - size as usize..=node]).map(|child| child[child.len() - 1]);
    let mut right: Vec<Symbol> =
        children.filter(|&child| child != TreeNode::EMPTY).map(|child| child.label).collect();
    right.reverse();
    grammar.production_ids(label).find(|&id| grammar.right(id) == right)
}

/// The first of the spans in whose place some variables make a sentential form, with those variables. One that
/// another derives comes before it.
fn first_gap(
    grammar: &Grammar,
    sentence: &[Symbol],
    spans: impl Iterator<Item = Range<usize>>,
) -> Result<(Vec<Symbol>, Range<usize>), Stop> {
    let parser = Parser::new(grammar)?;
    let mut budget = Budget::new(WORK);
    let mut variables = Vec::new();
    grammar.unit_steps(&grammar.nullable()).components(|component| {
        variables.extend(component.members.iter().filter(|&&symbol| !grammar.family(symbol).is_empty()));
        Ok(())
    })?;
    for span in spans {
        let mut fitting = Vec::new();
        for &variable in &variables {
            let form = [&sentence[..span.start], &[variable], &sentence[span.end..]].concat();
            if parser.recognize_within(&form, &mut budget)? {
                fitting.push(variable);
            }
        }
        if !fitting.is_empty() {
            return Ok((fitting, span));
        }
    }
    Ok((vec![grammar.start], 0..sentence.len()))
}
