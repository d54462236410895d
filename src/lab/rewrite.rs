//! Rewritings that keep a grammar readable: its names stay, and new variables are named after old ones.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Budget, Task};
use crate::figure::Figure;
use crate::theory::names::Presentation;
use crate::theory::{Gram, Prod, Result, Sym};

struct Rules {
    start: Sym,
    /// Each variable with its right sides, as they will be written.
    families: Vec<(Sym, Vec<Vec<Sym>>)>,
    spellings: FxHashMap<Sym, String>,
    taken: FxHashSet<String>,
    budget: Budget,
}

impl Rules {
    fn of(gram: &Gram) -> Self {
        let numbered = gram.numbered();
        let mut families: FxHashMap<_, _> = gram.families().into_iter().collect();
        let family = |variable| {
            let ids = families.remove(&variable).unwrap_or_default();
            (
                numbered.symbols[variable],
                ids.into_iter().map(|id| gram.productions()[id].right.to_vec()).collect(),
            )
        };
        Self {
            start: gram.start(),
            families: gram.written_symbols().0.into_iter().map(family).collect(),
            spellings: numbered.symbols.iter().copied().zip(gram.names().spelt.iter().cloned()).collect(),
            taken: gram.names().spelt.iter().cloned().collect(),
            budget: Budget::new(2_000_000, "symbols"),
        }
    }

    fn gram(&self) -> Gram {
        let family = |(left, rights): &(Sym, Vec<Vec<Sym>>)| -> Vec<Prod> {
            rights.iter().map(|right| Prod::new(*left, right.iter().copied())).collect()
        };
        let order: Vec<Prod> = self.families.iter().flat_map(family).collect();
        let gram =
            Gram::from_parts(self.families.iter().map(|family| family.0), self.start, order.iter().cloned());
        gram.presented(Presentation { spellings: self.spellings.clone(), aliases: Vec::new(), order })
    }

    /// A new symbol with the first of the names that is free.
    fn fresh(&mut self, name: impl Fn(usize) -> String) -> Sym {
        let is_free =
            |name: &String| !self.taken.contains(name) && !self.spellings.contains_key(&Sym::quoted(name));
        let name = (1..).map(name).find(is_free).unwrap_or_default();
        self.taken.insert(name.clone());
        self.spellings.insert(Sym::quoted(&name), name.clone());
        Sym::quoted(&name)
    }

    fn primed(&mut self, variable: Sym) -> Sym {
        let name = self.spellings[&variable].trim_end_matches('\'').to_owned();
        self.fresh(
            |count| if count < 4 { name.clone() + &"'".repeat(count) } else { format!("{name}_{count}") },
        )
    }

    /// The same names on another grammar.
    fn dressing(&self, gram: Gram) -> Gram {
        gram.presented(self.gram().presentation().clone())
    }
}

/// Chomsky normal form, with each stage drawn. Right sides are shortened first, because removing
/// %-productions from long ones can make exponentially many.
pub fn chomsky(gram: &Gram, figure: &mut Figure) -> Result<Gram> {
    let (mut rules, mut current) = (Rules::of(gram), gram.clone());
    if gram.in_chomsky_normal_form() {
        return Ok(current);
    }
    figure.remark("CYK needs Chomsky normal form, in which a right side is two variables or one terminal.");
    let mut show = |heading: &str, next: Gram| {
        if next.productions() != current.productions() {
            figure.add(heading, Task::new(&next, &[]).grammar());
        }
        current = next;
    };
    let (mut stand_ins, mut added) = (FxHashMap::default(), Vec::new());
    let mut families = std::mem::take(&mut rules.families);
    let long_sides = families.iter_mut().flat_map(|family| &mut family.1).filter(|right| right.len() > 1);
    for symbol in long_sides.flatten().filter(|symbol| !gram.is_variable(**symbol)) {
        *symbol = *stand_ins.entry(*symbol).or_insert_with(|| {
            let variable = rules.fresh(|count| format!("X{}{}", gram.shown(*symbol), "'".repeat(count - 1)));
            added.push((variable, vec![vec![*symbol]]));
            variable
        });
    }
    rules.families = [families, added].concat();
    show("Terminals in long right sides get variables of their own", rules.gram());
    let (mut families, mut added) = (std::mem::take(&mut rules.families), Vec::new());
    for right in families.iter_mut().flat_map(|family| &mut family.1) {
        while right.len() > 2 {
            let variable = rules.fresh(|count| format!("Y{}", added.len() + count));
            added.push((variable, vec![right.split_off(right.len() - 2)]));
            right.push(variable);
        }
    }
    rules.families = [families, added].concat();
    show("Long right sides are split", rules.gram());
    let normal = rules.dressing(rules.gram().eliminate_empty_and_unit_productions()?.useful_part());
    show("%-productions, unit productions and useless ones go", normal.clone());
    Ok(normal)
}

/// Each left-recursive variable, with one member of its circle to stand for the circle.
fn left_circles(gram: &Gram) -> Result<FxHashMap<Sym, u32>> {
    let (numbered, mut circles) = (gram.numbered(), FxHashMap::default());
    numbered.cfg.left_corners(&numbered.cfg.nullable()).components(|members, is_cyclic| {
        circles.extend(
            members
                .iter()
                .filter(|_| is_cyclic)
                .map(|&member| (numbered.symbols[member as usize], members[0])),
        );
    })?;
    Ok(circles)
}

/// Paull's method: substitute the earlier variables of a circle, then turn A -> Ax | y into
/// A -> yA' and A' -> xA' | %.
fn substitute_and_turn(gram: &Gram) -> Result<Rules> {
    let (mut rules, circles) = (Rules::of(gram), left_circles(gram)?);
    for (variable, mut rights) in std::mem::take(&mut rules.families) {
        let circle = circles.get(&variable);
        for (earlier, theirs) in
            rules.families.iter().filter(|(other, _)| circle.is_some() && circles.get(other) == circle)
        {
            for right in std::mem::take(&mut rights) {
                match right.strip_prefix(&[*earlier]) {
                    Some(rest) => rights.extend(theirs.iter().map(|start| [start, rest].concat())),
                    None => rights.push(right.clone()),
                }
                rules.budget.spend(theirs.iter().map(|start| start.len() + right.len()).sum())?;
            }
        }
        rights.retain(|right| *right != [variable]);
        let (recursive, others): (Vec<_>, Vec<_>) =
            rights.into_iter().partition(|right| right.first() == Some(&variable));
        if recursive.is_empty() {
            rules.families.push((variable, others));
            continue;
        }
        let tail = rules.primed(variable);
        rules.families.push((variable, others.iter().map(|right| [right, &[tail][..]].concat()).collect()));
        let repeats = recursive.iter().map(|right| [&right[1..], &[tail]].concat());
        rules.families.push((tail, repeats.chain([Vec::new()]).collect()));
    }
    Ok(rules)
}

pub fn remove_left_recursion(gram: &Gram) -> Result<Gram> {
    let direct = substitute_and_turn(gram)?.gram();
    if left_circles(&direct)?.is_empty() {
        return Ok(direct);
    }
    // The recursion hides behind nullable variables, so those go first.
    let mut rules =
        substitute_and_turn(&Rules::of(gram).dressing(gram.eliminate_empty_and_unit_productions()?))?;
    if gram.nullable_variables().contains(&gram.start()) {
        rules.start = rules.primed(gram.start());
        rules.families.insert(0, (rules.start, vec![vec![gram.start()], Vec::new()]));
    }
    Ok(rules.gram())
}

/// Turns A -> xy | xz into A -> xA' and A' -> y | z, until no two right sides start alike.
pub fn left_factor(gram: &Gram) -> Result<Gram> {
    let mut rules = Rules::of(gram);
    let mut pending: Vec<_> = std::mem::take(&mut rules.families).into_iter().rev().collect();
    while let Some((variable, rights)) = pending.pop() {
        let (mut factored, mut seen, first_new) = (Vec::new(), BTreeSet::new(), pending.len());
        for right in rights.iter().filter(|right| seen.insert(right.first())) {
            rules.budget.spend(rights.len() / 16 + right.len())?;
            let group: Vec<&Vec<Sym>> =
                rights.iter().filter(|other| other.first() == right.first()).collect();
            if group.len() == 1 {
                factored.push(right.clone());
                continue;
            }
            let common = (0..right.len())
                .take_while(|&at| group.iter().all(|other| other.get(at) == right.get(at)))
                .count();
            let tail = rules.primed(variable);
            factored.push([&right[..common], &[tail]].concat());
            pending.insert(first_new, (tail, group.iter().map(|other| other[common..].to_vec()).collect()));
        }
        rules.families.push((variable, factored));
    }
    Ok(rules.gram())
}
