//! One reading of a text, in one dialect, with all that speaks against it.

use rustc_hash::FxHashSet;

use super::blemish::Blemish;
use super::setting::{Arrow, Dialect, Setting};
use super::symbols::Item;
use super::{asides, comments, endings, layout, notes, pieces, symbols, weights};
use crate::base::index::IndexVec;
use crate::notation::draft::{Draft, NameId};
use crate::notation::options::{Options, Undefined};
use crate::notation::problem::{Fault, Problem};
use crate::notation::vocabulary::is_token_name;

/// Of the other settings that a trial suggests, the first few are tried.
const MAX_SUGGESTIONS: usize = 14;
/// A large grammar has many small flaws, which must not outweigh a fault.
const MAX_COUNTED: usize = 4;
/// Lines of prose have more words than this, on average.
const LONG_RULE: usize = 5;

pub struct Trial<'a> {
    pub text: &'a str,
    /// False for a sample, in which variables lack their rules.
    pub is_whole: bool,
    pub dialect: Dialect,
    pub options: &'a Options,
    pub draft: Draft,
    /// Those of all right sides, in the order of the text.
    pub items: Vec<Item>,
    pub cost: usize,
    /// The first.
    pub fault: Option<Problem>,
    /// A line that was passed over, and is a fault if the grammar generates nothing without it.
    pub suspect: Option<Problem>,
    pub suggestions: Vec<Setting>,
    pub is_bnf: bool,
    /// Whether symbols are run together, as in `aSb`.
    pub has_runs: bool,
}

impl<'a> Trial<'a> {
    pub fn run(text: &'a str, is_whole: bool, dialect: Dialect, options: &'a Options) -> Self {
        let mut trial = Self {
            text,
            is_whole,
            cost: dialect.settings().iter().map(Setting::rarity).sum(),
            dialect,
            options,
            draft: Draft::default(),
            items: Vec::new(),
            fault: None,
            suspect: None,
            suggestions: Vec::new(),
            is_bnf: false,
            has_runs: false,
        };
        let mut lines = pieces::lines(text, &trial.dialect);
        comments::remove(&mut lines, &mut trial);
        asides::remove(&mut lines, &mut trial);
        let mut layout = layout::find(&lines, &mut trial);
        endings::remove(&mut layout, &mut trial);
        weights::remove(&mut layout.rules, &mut trial);
        let notes = notes::read(&layout, &mut trial);
        symbols::resolve(&layout.rules, &notes, &mut trial);
        trial.judge(&notes.terminals);
        trial
    }

    pub fn blame(&mut self, blemish: Blemish) {
        self.cost += blemish.weight();
    }

    /// Notes a blemish that another setting may mend.
    pub fn suggest(&mut self, blemish: Blemish, setting: Setting) {
        self.blame(blemish);
        if self.suggestions.len() < MAX_SUGGESTIONS && !self.suggestions.contains(&setting) {
            self.suggestions.push(setting);
        }
    }

    pub fn fail(&mut self, problem: Problem) {
        self.blame(Blemish::Fault);
        self.refuse(problem);
    }

    /// A fault of the grammar and not of the dialect. It costs nothing, or a misreading that hid it would
    /// win.
    pub fn refuse(&mut self, problem: Problem) {
        let place = |problem: &Problem| problem.span.as_ref().map_or(usize::MAX, |span| span.start);
        if self.fault.as_ref().is_none_or(|earlier| place(&problem) < place(earlier)) {
            self.fault = Some(problem);
        }
    }

    fn blame_each(&mut self, blemish: Blemish, count: usize) {
        self.cost += blemish.weight() * count.min(MAX_COUNTED);
    }

    /// Weighs the grammar as a whole.
    fn judge(&mut self, listed: &FxHashSet<String>) {
        let draft = &self.draft;
        let heads: FxHashSet<NameId> = draft.rules.iter().map(|rule| rule.left).collect();
        let mut used = FxHashSet::default();
        let mut seen = FxHashSet::default();
        let mut idle = 0;
        for rule in draft.rules.iter().chain(&draft.used_up) {
            used.extend(rule.right.iter().filter(|&&id| id != rule.left));
            idle +=
                usize::from(rule.right == [rule.left]) + usize::from(!seen.insert((rule.left, &rule.right)));
        }
        let roots = heads.difference(&used).count();
        let has_choice = seen.len() > heads.len();
        let terminals = || draft.names.iter().filter(|name| !name.is_variable);
        let unlisted = terminals().filter(|name| !listed.contains(&name.text)).count();
        let has_list = 2 * unlisted < terminals().count();

        if heads.is_empty() && !self.items.is_empty() && self.dialect.arrow.is_common() {
            // Its rules were found, and then refused.
            return;
        } else if heads.is_empty() || !self.is_believable(&heads, roots, has_choice) {
            // All such readings are as bad, and worse than any that has a rule.
            self.cost = usize::MAX / 2;
            self.fault.get_or_insert(Problem::anywhere(Fault::NoRule));
            return;
        }
        self.blame_each(Blemish::IdleProduction, idle);
        self.blame_each(Blemish::Unlisted, if has_list { unlisted } else { 0 });
        if self.is_whole {
            self.blame_each(Blemish::SecondRoot, roots.saturating_sub(1));
            self.blame_each(Blemish::NoChoice, usize::from(!has_choice));
            self.judge_generation();
        }
    }

    /// Any prose is a grammar if its lines need no arrow, so an unusual arrow must give one that hangs
    /// together.
    fn is_believable(&self, heads: &FxHashSet<NameId>, roots: usize, has_choice: bool) -> bool {
        let Draft { names, rules, .. } = &self.draft;
        if self.dialect.arrow.is_common() || self.options.arrow.is_some() {
            return true;
        }
        let is_connected = heads.len() > 1 && 2 * roots <= heads.len();
        // A sample may hold only the rules of a few variables.
        let is_repetitive = !self.is_whole && roots < heads.len() && rules.len() > 2 * heads.len();
        let are_letters = heads.iter().all(|&id| names[id].text.parse().is_ok_and(char::is_uppercase));
        let has_short_rules =
            rules.iter().map(|rule| rule.right.len()).sum::<usize>() <= LONG_RULE * rules.len();
        match self.dialect.arrow {
            Arrow::None => (is_connected || is_repetitive) && has_short_rules || are_letters && has_choice,
            Arrow::Line => is_connected || is_repetitive || are_letters && heads.len() > 1,
            Arrow::Usual | Arrow::Sign(_) => is_connected || is_repetitive || are_letters,
        }
    }

    fn judge_generation(&mut self) {
        let generates = generating(&self.draft);
        let start = self.draft.start.unwrap_or(self.draft.rules[0].left);
        let barren = generates.iter().filter(|&&generates| !generates).count();
        self.blame_each(Blemish::StartGeneratesNothing, usize::from(!generates[start]));
        self.blame_each(Blemish::VariableGeneratesNothing, barren - usize::from(!generates[start]));
        if barren > 0
            && let Some(suspect) = self.suspect.take()
        {
            self.refuse(suspect);
        }
        let undefined = self.draft.without_rules();
        if !undefined.is_empty() {
            let are_tokens = undefined.iter().all(|&id| is_token_name(&self.draft.names[id].text));
            let blemish = if are_tokens { Blemish::Likely } else { Blemish::Unseen };
            self.suggest(blemish, Setting::Undefined(Some(Undefined::Terminal)));
        }
    }
}

/// Whether each name derives a string of terminals.
fn generating(draft: &Draft) -> IndexVec<NameId, bool> {
    let mut generates = IndexVec::filled(false, draft.names.len());
    let mut waiting: IndexVec<NameId, Vec<usize>> = IndexVec::filled(Vec::new(), draft.names.len());
    let mut missing: Vec<usize> = draft.rules.iter().map(|rule| rule.right.len()).collect();
    let mut found: Vec<NameId> = draft.names.ids().filter(|&id| !draft.names[id].is_variable).collect();
    for (number, rule) in draft.rules.iter().enumerate() {
        for &id in &rule.right {
            waiting[id].push(number);
        }
        if rule.right.is_empty() {
            found.push(rule.left);
        }
    }
    while let Some(id) = found.pop() {
        generates[id] = true;
        for number in std::mem::take(&mut waiting[id]) {
            missing[number] -= 1;
            if missing[number] == 0 {
                found.push(draft.rules[number].left);
            }
        }
    }
    generates
}
