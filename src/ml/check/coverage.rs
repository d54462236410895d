//! Missing cases and rules that can never match, after Maranget, "Warnings for pattern matching".

use std::rc::Rc;

use crate::ml::program::Pattern;
use crate::ml::scope::Constructor;

/// The question is NP-hard, so a huge match goes unchecked rather than hanging the prompt.
const MAX_STEPS: usize = 2_000_000;

type Row<'a> = Vec<&'a Pattern>;

/// The index of the first rule that earlier ones cover.
pub(super) fn redundant(rules: &[Vec<Pattern>]) -> Option<usize> {
    let rows = rows(rules);
    let mut search = Search { steps: 0 };
    (1..rows.len())
        .find(|&index| search.escape(&rows[..index], &rows[index]).is_none() && search.steps < MAX_STEPS)
}

/// Arguments that no rule matches, written as patterns.
pub(super) fn missing(rules: &[Vec<Pattern>]) -> Option<String> {
    let example = Search { steps: 0 }.escape(&rows(rules), &vec![&Pattern::Any; rules.first()?.len()])?;
    Some(example.iter().rev().map(|pattern| write(pattern, example.len() > 1)).collect::<Vec<_>>().join(" "))
}

/// Rows are reversed, so that the first column comes off with `pop`.
fn rows(rules: &[Vec<Pattern>]) -> Vec<Row<'_>> {
    rules.iter().map(|patterns| patterns.iter().rev().collect()).collect()
}

/// Leaves in `out` the patterns that `pattern` stands for, without variables and choices.
fn alternatives<'a>(pattern: &'a Pattern, out: &mut Vec<&'a Pattern>) {
    match pattern.settled() {
        Pattern::Bind(_, inner) => alternatives(inner, out),
        Pattern::Either(choices) => choices.iter().for_each(|choice| alternatives(choice, out)),
        other => out.push(other),
    }
}

fn same_head(a: &Pattern, b: &Pattern) -> bool {
    match (a, b) {
        (Pattern::Tuple(_), Pattern::Tuple(_)) | (Pattern::Ref(_), Pattern::Ref(_)) => true,
        (Pattern::Vector(a), Pattern::Vector(b)) => a.len() == b.len(),
        (Pattern::Constructor(a, _), Pattern::Constructor(b, _)) => a.index == b.index,
        (Pattern::Exception(a, _), Pattern::Exception(b, _)) => Rc::ptr_eq(a, b),
        _ => a.constant().zip(b.constant()).is_some_and(|(a, b)| a.equals(b)),
    }
}

fn write(pattern: &Pattern, as_atom: bool) -> String {
    let applied = match pattern {
        Pattern::Tuple(parts) => {
            return format!(
                "({})",
                parts.iter().map(|part| write(part, false)).collect::<Vec<_>>().join(", ")
            );
        }
        Pattern::Constructor(constructor, argument) => {
            match (&*constructor.family[constructor.index].0, argument.parts()) {
                ("nil", _) => return "[]".to_owned(),
                ("::", [head, tail]) => format!("{} :: {}", write(head, true), write(tail, false)),
                ("::", _) => "_ :: _".to_owned(),
                (name, _) if constructor.has_argument() => format!("{name} {}", write(argument, true)),
                (name, _) => return name.to_owned(),
            }
        }
        Pattern::Ref(content) => format!("ref {}", write(content, true)),
        _ => return "_".to_owned(),
    };
    if as_atom { format!("({applied})") } else { applied }
}

/// A pattern with the head of `like`, around `parts`.
fn rebuild(like: &Pattern, mut parts: Vec<Pattern>) -> Pattern {
    let mut only = || Box::new(parts.pop().unwrap_or(Pattern::Any));
    match like {
        Pattern::Constructor(constructor, _) => Pattern::Constructor(constructor.clone(), only()),
        Pattern::Ref(_) => Pattern::Ref(only()),
        Pattern::Tuple(_) => Pattern::Tuple(parts),
        _ => Pattern::Any,
    }
}

struct Search {
    steps: usize,
}

impl Search {
    /// Values that match `probe` and none of `rows`, reversed like them.
    fn escape(&mut self, rows: &[Row<'_>], probe: &Row<'_>) -> Option<Vec<Pattern>> {
        self.steps += (rows.len() + 1) * (probe.len() + 1);
        let Some((first, rest)) = probe.split_last().filter(|_| !rows.is_empty() && self.steps < MAX_STEPS)
        else {
            return rows.is_empty().then(|| vec![Pattern::Any; probe.len()]);
        };
        let mut column = Vec::new();
        for row in rows {
            let mut heads = Vec::new();
            let (first, rest) = row.split_last()?;
            alternatives(first, &mut heads);
            column.extend(heads.into_iter().map(|head| (head, rest)));
        }
        let mut choices = Vec::new();
        alternatives(first, &mut choices);
        choices.into_iter().find_map(|choice| match choice {
            Pattern::Any => self.escape_any(&column, rest),
            _ => self.escape_through(choice, choice.parts().iter().collect(), &column, rest),
        })
    }

    fn escape_any(&mut self, column: &[(&Pattern, &[&Pattern])], rest: &[&Pattern]) -> Option<Vec<Pattern>> {
        let present = |wanted: &dyn Fn(&Pattern) -> bool| {
            column.iter().map(|(head, _)| *head).find(|head| wanted(head))
        };
        let mut absent = Pattern::Any;
        let all_heads: Option<Vec<&Pattern>> = match present(&|head| !matches!(head, Pattern::Any)) {
            Some(only @ (Pattern::Tuple(_) | Pattern::Ref(_))) => Some(vec![only]),
            Some(Pattern::Constructor(Constructor { family, .. }, _)) => (0..family.len())
                .map(|index| {
                    absent = Pattern::Constructor(
                        Constructor { family: family.clone(), index },
                        Box::new(Pattern::Any),
                    );
                    present(&|head| matches!(head, Pattern::Constructor(own, _) if own.index == index))
                })
                .collect(),
            _ => None,
        };
        if let Some(heads) = all_heads {
            return heads
                .into_iter()
                .find_map(|h| self.escape_through(h, vec![&Pattern::Any; h.parts().len()], column, rest));
        }
        let open = column.iter().filter(|(head, _)| matches!(head, Pattern::Any));
        let mut example =
            self.escape(&open.map(|(_, rest)| rest.to_vec()).collect::<Vec<_>>(), &rest.to_vec())?;
        example.push(absent);
        Some(example)
    }

    /// The same question for values built like `head`, with `inside` for their parts.
    fn escape_through(
        &mut self,
        head: &Pattern,
        inside: Row<'_>,
        column: &[(&Pattern, &[&Pattern])],
        rest: &[&Pattern],
    ) -> Option<Vec<Pattern>> {
        let arity = inside.len();
        let rows: Vec<Row<'_>> = (column.iter())
            .filter(|(other, _)| matches!(other, Pattern::Any) || same_head(head, other))
            .map(|(other, rest)| {
                let inner = (0..arity).rev().map(|index| other.parts().get(index).unwrap_or(&Pattern::Any));
                rest.iter().copied().chain(inner).collect()
            })
            .collect();
        let mut example =
            self.escape(&rows, &rest.iter().copied().chain(inside.into_iter().rev()).collect())?;
        let inner = example.drain(rest.len()..).rev().collect();
        example.push(rebuild(head, inner));
        Some(example)
    }
}
