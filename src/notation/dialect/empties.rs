//! Finds the sign for the empty string.
//!
//! `ε` and its like need no evidence. Any other sign gives itself away by never standing beside another
//! symbol, and by being of another kind than the right sides next to it.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::blemish::Blemish;
use super::notes::Notes;
use super::operators::Habits;
use super::setting::Setting;
use super::symbols::{Body, Item, Role};
use super::trial::Trial;
use crate::notation::vocabulary::{is_empty_sign, is_likely_empty_sign, may_be_empty_sign};

/// Among so many words, `empty` is just another.
const LEXICON: usize = 6;

/// What is known of a variable's right sides.
#[derive(Default)]
struct Family<'a> {
    /// The terminals that are one each.
    lone: Vec<&'a str>,
    others: usize,
    /// Whether one has the variable itself in its middle, as a palindrome's does.
    is_nested: bool,
}

fn is_mark(text: &str) -> bool {
    !text.contains(char::is_alphanumeric)
}

fn is_border(item: Option<&Item>, signs: &str) -> bool {
    item.is_none_or(|item| {
        item.role == Role::Bar || item.role == Role::Operator && signs.contains(&item.text)
    })
}

fn is_alone(items: &[Item], at: usize) -> bool {
    is_border(items[..at].last(), "([{") && is_border(items.get(at + 1), ")]}")
}

/// As the signs of `( * | / )` are.
fn is_in_group(items: &[Item], at: usize) -> bool {
    items[..at].last().into_iter().chain(items.get(at + 1)).any(|item| item.role == Role::Operator)
}

/// How a doubtful sign is used.
#[derive(Default)]
struct Uses<'a> {
    /// The variables that have it alone.
    owners: Vec<&'a str>,
    beside_symbols: usize,
}

type Candidates<'a> = BTreeMap<&'a str, Uses<'a>>;

/// Takes the signs for the empty string out of the bodies.
pub fn remove(bodies: &mut [Body], habits: &Habits<'_>, notes: &Notes, trial: &mut Trial<'_>) {
    let families = families(bodies);
    let mut empties = FxHashSet::default();
    let mut candidates = Candidates::new();
    for (rule, Body { head, items }) in bodies.iter().enumerate() {
        for (at, item) in items.iter().enumerate() {
            let text = item.text.as_str();
            if !matches!(item.role, Role::Bare | Role::Quoted) || trial.dialect.terminals.contains(&item.text)
            {
                continue;
            }
            // Where terminals have quotes, a bare ε is none even beside other symbols.
            let may_vanish =
                is_alone(items, at) || habits.quotes_marks && !["%", "λ", "empty"].contains(&text);
            let is_usual = item.role == Role::Bare && is_usual(item, &families[head.text.as_str()], habits);
            if is_usual && may_vanish || trial.dialect.empty.as_ref() == Some(&item.text) {
                empties.insert((rule, at));
                trial.draft.empty.get_or_insert_with(|| as_shown(text).to_owned());
            } else if is_doubtful(item, habits.quoted.len()) {
                let is_lone = is_alone(items, at) && !(is_mark(text) && is_in_group(items, at));
                let uses = candidates.entry(text).or_default();
                if is_lone { uses.owners.push(&head.text) } else { uses.beside_symbols += 1 }
            }
        }
    }
    if empties.is_empty()
        && let Some(sign) = only_unlisted(bodies, notes)
    {
        trial.suggest(Blemish::Possible, Setting::Empty(Some(sign.to_owned())));
    }
    judge(bodies, &families, candidates, !empties.is_empty(), trial);
    for (rule, body) in bodies.iter_mut().enumerate().filter(|_| !empties.is_empty()) {
        let kept = body.items.drain(..).enumerate().filter(|(at, _)| !empties.contains(&(rule, *at)));
        body.items = kept.map(|(_, item)| item).collect();
    }
}

/// LaTeX's commands are shown as LaTeX would set them, and a blank cannot be shown.
fn as_shown(sign: &str) -> &str {
    match sign {
        "\\lambda" => "λ",
        "\\Lambda" => "Λ",
        "\\epsilon" | "\\varepsilon" | " " => "ε",
        _ => sign,
    }
}

/// The one terminal that the file's own list lacks, if it is always a whole right side.
fn only_unlisted<'a>(bodies: &'a [Body], notes: &Notes) -> Option<&'a str> {
    let mut unlisted = None;
    let mut has_listed = false;
    for Body { items, .. } in bodies {
        for (at, item) in
            items.iter().enumerate().filter(|(_, item)| matches!(item.role, Role::Bare | Role::Quoted))
        {
            if notes.terminals.contains(&item.text) {
                has_listed = true;
            } else if !is_alone(items, at) || *unlisted.get_or_insert(item.text.as_str()) != item.text {
                return None;
            }
        }
    }
    // A plain letter or digit was more likely forgotten in the list.
    unlisted.filter(|sign| {
        has_listed && !sign.chars().all(|next| next.is_ascii_lowercase() || next.is_ascii_digit())
    })
}

fn is_usual(item: &Item, family: &Family<'_>, habits: &Habits<'_>) -> bool {
    match item.text.as_str() {
        // In `Op -> * | / | %` it is the remainder.
        "%" => family.others > 0 || !family.lone.iter().any(|own| ["*", "/"].contains(own)),
        "empty" => habits.quotes_marks || item.is_bracketed,
        other => is_empty_sign(other),
    }
}

fn is_doubtful(item: &Item, literals: usize) -> bool {
    match item.text.as_str() {
        "%" => false,
        " " => literals == 1,
        word if item.role == Role::Quoted && word.chars().all(|letter| letter.is_ascii_lowercase()) => {
            is_empty_sign(word)
        }
        other => {
            is_empty_sign(other)
                || is_likely_empty_sign(other)
                || item.role == Role::Bare && may_be_empty_sign(other)
        }
    }
}

fn judge(
    bodies: &[Body],
    families: &FxHashMap<&str, Family<'_>>,
    candidates: Candidates<'_>,
    has_empty: bool,
    trial: &mut Trial<'_>,
) {
    if candidates.is_empty() {
        return;
    }
    let with_role = |role: Role| -> FxHashSet<&str> {
        let items = bodies.iter().flat_map(|body| &body.items);
        items.filter(|item| item.role == role).map(|item| item.text.as_str()).collect()
    };
    let bare = with_role(Role::Bare);
    let quoted = with_role(Role::Quoted);
    let marks: Vec<&str> = bare.union(&quoted).copied().filter(|text| is_mark(text)).collect();
    for (sign, Uses { owners, beside_symbols }) in candidates {
        let is_quoted = quoted.contains(sign);
        let blemish = if beside_symbols > 0 {
            // A slip may put it beside a symbol once.
            let is_mostly_alone = owners.len() >= 3 * beside_symbols && !has_empty;
            (is_mostly_alone || ["ε", "ϵ", "ɛ", "epsilon"].contains(&sign) && !is_quoted)
                .then_some(Blemish::Likely)
        } else if is_empty_sign(sign) {
            let is_in_several = owners.iter().any(|owner| *owner != owners[0]);
            Some(if is_in_several && !has_empty { Blemish::Likely } else { Blemish::Possible })
        } else if has_empty {
            None
        } else if is_likely_empty_sign(sign) {
            let is_in_lexicon = owners.iter().any(|owner| families[owner].lone.len() >= LEXICON);
            (!is_in_lexicon).then_some(if is_quoted { Blemish::Likely } else { Blemish::Glaring })
        } else {
            let is_among_letters = marks.iter().all(|&mark| mark == sign);
            let has = |text: &str| bare.contains(text) || quoted.contains(text);
            suspicion(sign, &owners, families, has, is_among_letters)
        };
        if let Some(blemish) = blemish {
            trial.suggest(blemish, Setting::Empty(Some(sign.to_owned())));
        }
    }
}

fn families(bodies: &[Body]) -> FxHashMap<&str, Family<'_>> {
    let mut families: FxHashMap<&str, Family<'_>> = FxHashMap::default();
    for Body { head, items } in bodies {
        let family = families.entry(&head.text).or_default();
        for right in items.split(|item| item.role == Role::Bar) {
            match right {
                [only] if only.role != Role::Variable => family.lone.push(&only.text),
                [first, middle @ .., last] if first.role != Role::Variable && last.role != Role::Variable => {
                    family.others += 1;
                    family.is_nested |= middle.iter().any(|item| item.text == head.text);
                }
                _ => family.others += 1,
            }
        }
    }
    families
}

/// How strongly a sign that is always a whole right side looks like the empty string. `has` tells the
/// terminals, and `is_among_letters` says that no other is a mark.
fn suspicion(
    sign: &str,
    owners: &[&str],
    families: &FxHashMap<&str, Family<'_>>,
    has: impl Fn(&str) -> bool,
    is_among_letters: bool,
) -> Option<Blemish> {
    let all = || owners.iter().map(|owner| &families[owner]);
    let is_in_several = owners.iter().any(|owner| *owner != owners[0]);
    let is_operator = "*-./^".contains(sign);
    // As in `Op -> + | * | !`, `Letter -> c | d | e` and `Value -> true | false | null`.
    let is_one_of_list = |family: &Family<'_>| {
        let mut siblings = family.lone.iter().filter(|&&own| own != sign);
        match sign {
            _ if is_mark(sign) => siblings.any(|own| is_mark(own)) && (family.others == 0 || is_operator),
            "e" | "E" => siblings.count() > 1 && (family.others == 0 || has("d")),
            "l" => siblings.count() > 0 || family.others == 0 || ["k", "m", "r"].into_iter().any(&has),
            _ => {
                siblings.clone().any(|own| ["true", "int"].contains(own))
                    || siblings.count() > 1 && family.others == 0
            }
        }
    };
    let is_only_choice = all().all(|family| family.others == 0 && family.lone.len() == 1);
    let has_neighbour = ["e", "E"].contains(&sign) && (has("d") || has("f"));
    if all().all(is_one_of_list) {
        return None;
    } else if is_in_several {
        return Some(if is_operator || has_neighbour { Blemish::Likely } else { Blemish::Glaring });
    }

    Some(match sign {
        // A book's `B -> #`, or the rule for one operator.
        "#" | "!" | "?" | "_" | "\"" if is_only_choice => return None,
        _ if is_only_choice && is_operator => return None,
        "&" | "@" | "€" | "£" if is_only_choice && is_among_letters => Blemish::Likely,
        // The mark in the middle of a palindrome.
        "#" | "$" if all().any(|family| family.is_nested) => Blemish::Possible,
        "." | "/" if is_among_letters => Blemish::Likely,
        "." | "/" | "?" | "nil" | "void" => Blemish::Possible,
        _ if is_only_choice || has_neighbour || has("true") && !is_mark(sign) => Blemish::Possible,
        _ if is_operator && all().all(|family| family.others == 0) => Blemish::Possible,
        _ => Blemish::Likely,
    })
}
