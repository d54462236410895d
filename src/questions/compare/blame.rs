//! Where in the first grammar the fault most likely lies, given a witness. This is advice, and may be wrong.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use super::namesakes::Namesakes;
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
    let culprit = culprit(grams, &pair, Side::First, &pair.numbers(Side::First, witness))?;
    Ok(pair.original_production(Side::First, &own.productions[culprit.production]))
}

/// For a sentence of the second grammar alone. The gap is the least subtree around the culprit for which the first
/// grammar has a place.
pub fn too_narrow(grams: Both<&Gram>, witness: &[Symbol]) -> Result<Gap, Stop> {
    let pair = Pair::new(grams);
    let own = &pair.grammar(Side::First);
    let other = &pair.grammar(Side::Second);
    let sentence = &pair.numbers(Side::Second, witness);
    let Culprit { tree, node, production } = culprit(grams, &pair, Side::Second, sentence)?;
    let spans = spans(&tree, |label| other.is_variable(label));
    let around = (node..tree.len()).filter(|&above| above + 1 - tree[above].size as usize <= node);
    let (mut variables, span) = first_gap(own, sentence, around.map(|above| spans[above].clone()))?;
    let namesakes = Namesakes::new(grams, &pair, Side::First);
    let is_meant = |own: &&Symbol| namesakes.variables.get(own) == Some(&other.left(production));
    if let Some(&meant) = variables.iter().find(is_meant) {
        variables = vec![meant];
    }

    let suspects = covering::suspects(own, other)?;
    let terminals = |right: &[Symbol]| -> BTreeSet<Symbol> {
        right.iter().copied().filter(|&symbol| !own.is_variable(symbol)).collect()
    };
    let wanted = terminals(other.right(production));
    let likeness = |id: ProductionId| {
        let has = terminals(own.right(id));
        let common = has.intersection(&wanted).count();
        let is_alike = common > 1 && 2 * common > has.union(&wanted).count();
        (is_alike || namesakes.are_close || suspects.contains(&id))
            .then_some((suspects.contains(&id), common))
    };
    let productions = variables.iter().flat_map(|&variable| own.production_ids(variable));
    let productions = productions.filter(|&id| !namesakes.shared.contains(&id));
    let nearest = productions.filter(|&id| likeness(id).is_some()).max_by_key(|&id| likeness(id));
    let variable = nearest.map_or(variables[0], |id| own.left(id));
    Ok(Gap {
        variable: pair.originals(Side::First, &[variable]).expect("it is a variable of the first grammar")[0],
        span,
        nearest: nearest.map(|id| pair.original_production(Side::First, &own.productions[id])),
    })
}

/// The nodes of a tree that may be at fault, the likelier first. These are the lowest one whose namesake does not
/// derive its string, and those below it that no namesake vouches for. If there is no such node, the lower ones
/// come first, since those above fail because they hold them.
fn doubtful(
    tree: &[TreeNode],
    strings: &[&[Symbol]],
    namesakes: &Namesakes,
    other: &Parser,
) -> Result<Vec<usize>, Stop> {
    let mut nodes = Vec::new();
    for (node, own) in tree.iter().enumerate() {
        nodes.push(node);
        if let Some(&namesake) = namesakes.variables.get(&own.label) {
            let below =
                nodes.split_off(nodes.partition_point(|&earlier| earlier + own.size as usize <= node));
            if other.parse(namesake, strings[node])?.is_none() {
                return Ok(below.into_iter().rev().collect());
            }
        }
    }
    // The root's namesake need not be the other grammar's start.
    Ok(if nodes.is_empty() { (0..tree.len()).collect() } else { nodes })
}

/// Of the productions in the tree, the one whose probes the other grammar rejects most often.
///
/// Source: Raselimo and Fischer, "Spectrum-based fault localization for context-free grammars", 2019.
fn culprit(grams: Both<&Gram>, pair: &Pair, side: Side, witness: &[Symbol]) -> Result<Culprit, Stop> {
    let own = &pair.grammar(side);
    let other = &pair.grammar(side.other());
    let namesakes = Namesakes::new(grams, pair, side);
    let mut seen = BTreeSet::new();
    let tree = Parser::new(own)?.parse(own.start, witness)?.expect("a witness is a sentence");
    let suspects: BTreeSet<ProductionId> = covering::suspects(own, other)?.into_iter().collect();
    let probes = Probes::new(own, Scope::Sentence)?;
    let parser = Parser::new(other)?;
    let mut budget = Budget::new(WORK);
    let mut scores = Vec::new();
    let spans = spans(&tree, |label| own.is_variable(label));
    let strings: Vec<&[Symbol]> = spans.into_iter().map(|span| &witness[span]).collect();
    for node in doubtful(&tree, &strings, &namesakes, &parser)? {
        let Some(production) = production_at(own, &tree, node).filter(|&id| seen.insert(id)) else {
            continue;
        };
        let is_shared = namesakes.shared.contains(&production);
        let is_matched = !suspects.contains(&production);
        let turns = probes.turns(production, Reach::Kin, &mut budget)?;
        let mut rejected = 0;
        for turn in turns.iter().copied().map(Some).chain([None]) {
            let sentence = probes.probe(production, turn, &mut budget)?;
            rejected += usize::from(!parser.recognize_within(&sentence, &mut budget)?);
        }
        scores.push((
            (is_shared, is_matched, Reverse(1_000 * rejected / (turns.len() + 1))),
            node,
            production,
        ));
    }
    let (_, node, production) =
        scores.into_iter().min_by_key(|&(score, ..)| score).expect("the root of a subtree is a variable");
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
