//! Finds the cheapest reading, and its close rivals.
//!
//! From each likely arrow, the search changes one setting at a time, always the one that gains most, until
//! none gains. Only settings that a pass has suggested are tried, so a plain grammar takes a few trials.

use super::blemish::MARGIN;
use super::setting::{self, Bar, Dialect, Setting};
use super::symbols::{Item, Role};
use super::trial::Trial;
use super::{openings, pieces};
use crate::base::words::abridged;
use crate::notation::options::{OtherLines, Quotes};
use crate::notation::problem::{Doubt, Meaning, Problem};
use crate::notation::write::looks_written;
use crate::notation::{Notation, Options};

const MAX_CHANGES: usize = 10;
const MAX_SECOND_CHANGES: usize = 2;
const MAX_LATE_CHANGES: usize = 3;
const MAX_SIGN: usize = 30;

/// The best trial, and a warning for each setting that has a plausible rival.
pub fn best<'a>(text: &'a str, is_whole: bool, options: &'a Options) -> (Trial<'a>, Vec<Problem<Doubt>>) {
    let search = Search::new(text, is_whole, options);
    let start = search.fixed.iter().fold(Dialect::default(), Dialect::with);
    let mut best = search.descend(start.clone());
    // Only lines that were passed over, or that could not be read, leave room for another arrow.
    if options.arrow.is_none() && best.trial.cost > 0 {
        let lines = pieces::lines(text, &start);
        for arrow in openings::likely_arrows(&lines) {
            let with_arrow = start.clone().with(&Setting::Arrow(arrow));
            let other = search.descend(with_arrow);
            if other.trial.cost < best.trial.cost {
                best = other;
            }
        }
    }
    let warnings = warnings(
        &best,
        looks_written(text)
            && !best.trial.has_runs
            && !best.trial.items.iter().any(|item| item.role == Role::Quoted),
    );
    (best.trial, warnings)
}

/// Reads the whole text as its sample was read. A few settings that only the rest suggests are tried too.
pub fn whole<'a>(text: &'a str, sample: &Trial<'a>) -> Trial<'a> {
    let search = Search::new(text, true, sample.options);
    let mut best = Trial::run(text, true, sample.dialect.clone(), sample.options);
    let mut new = best.suggestions.clone();
    new.retain(|setting| {
        best.fault.is_none() && search.is_free(setting) && !sample.suggestions.contains(setting)
    });
    for setting in new.iter().take(MAX_LATE_CHANGES) {
        let other = search.changed(&best, setting);
        // No warning is sought here, so a change must be beyond doubt.
        if other.cost + MARGIN <= best.cost {
            best = other;
        }
    }
    best
}

struct Search<'a> {
    text: &'a str,
    is_whole: bool,
    options: &'a Options,
    fixed: Vec<Setting>,
}

/// A trial that no one change improves, with the changes.
struct Valley<'a> {
    trial: Trial<'a>,
    rivals: Vec<Rival<'a>>,
}

struct Rival<'a> {
    setting: Setting,
    trial: Trial<'a>,
}

impl<'a> Search<'a> {
    fn new(text: &'a str, is_whole: bool, options: &'a Options) -> Self {
        let mut fixed = setting::fixed_by(options);
        if options.notation == Some(Notation::Textbook) && options.operators.is_none() {
            fixed.push(Setting::Operators(String::new()));
        }
        Self { text, is_whole, options, fixed }
    }

    fn descend(&self, dialect: Dialect) -> Valley<'a> {
        let mut trial = Trial::run(self.text, self.is_whole, dialect, self.options);
        // The changes that lost to the last one made.
        let mut losers = Vec::new();
        for _ in 0..MAX_CHANGES {
            let mut rivals = self.rivals(&trial);
            rivals.sort_by_key(|rival| rival.trial.cost);
            let twice = rivals.iter().flat_map(|rival| self.second_changes(&trial, &rival.trial));
            let least = rivals.first().map_or(trial.cost, |rival| rival.trial.cost.min(trial.cost));
            trial = match twice.min_by_key(|twice| twice.cost) {
                Some(twice) if twice.cost < least => twice,
                _ if least < trial.cost => rivals.remove(0).trial,
                _ => {
                    // Two readings of one sign, such as a comma that joins or parts, are two changes apart.
                    losers.retain(|loser: &Rival<'_>| {
                        matches!(loser.setting, Setting::Joiner(Some(_)) | Setting::Bar(Bar::Sign(_)))
                    });
                    losers.retain(|loser| {
                        !trial.suggestions.contains(&loser.setting)
                            && !trial.dialect.settings().contains(&loser.setting)
                    });
                    rivals.append(&mut losers);
                    return Valley { trial, rivals };
                }
            };
            losers = rivals;
        }
        Valley { trial, rivals: Vec::new() }
    }

    /// The trial with each suggested setting, and without each unusual one.
    fn rivals(&self, trial: &Trial<'a>) -> Vec<Rival<'a>> {
        let own = trial.dialect.settings();
        let usual =
            Dialect::default().settings().into_iter().filter(|usual| !matches!(usual, Setting::Arrow(_)));
        let mut rivals: Vec<Rival<'a>> = Vec::new();
        for setting in usual.chain(trial.suggestions.iter().cloned()) {
            let is_new = !own.contains(&setting) && rivals.iter().all(|rival| rival.setting != setting);
            if is_new && self.is_free(&setting) {
                rivals.push(Rival { trial: self.changed(trial, &setting), setting });
            }
        }
        rivals
    }

    /// One change may bring a blemish to light that a second mends, so such a second is tried at once.
    fn second_changes(&self, trial: &Trial<'a>, once: &Trial<'a>) -> Vec<Trial<'a>> {
        let old = trial.dialect.settings();
        let is_new = |second: &&Setting| !trial.suggestions.contains(second) && !old.contains(second);
        let new = once.suggestions.iter().filter(is_new).filter(|second| self.is_free(second));
        new.take(MAX_SECOND_CHANGES).map(|second| self.changed(once, second)).collect()
    }

    fn is_free(&self, setting: &Setting) -> bool {
        !self.fixed.iter().any(|fixed| fixed.is_like(setting))
    }

    fn changed(&self, trial: &Trial<'a>, setting: &Setting) -> Trial<'a> {
        Trial::run(self.text, self.is_whole, trial.dialect.clone().with(setting), self.options)
    }
}

/// If forlab `may_have_written` the text, each sign that it would have meant as a terminal is in doubt.
fn warnings(Valley { trial, rivals }: &Valley<'_>, may_have_written: bool) -> Vec<Problem<Doubt>> {
    let mut warnings: Vec<Problem<Doubt>> = Vec::new();
    for rival in rivals.iter().filter(|rival| rival.trial.fault.is_none()) {
        let is_plain = matches!(
            rival.setting,
            Setting::Empty(_) | Setting::Bar(_) | Setting::Joiner(_) | Setting::Operators(_)
        ) && rival.setting.rarity() == 0;
        if (rival.trial.cost < trial.cost + MARGIN || may_have_written && is_plain)
            && let Some(warning) = difference(trial, rival)
            && warnings.iter().all(|earlier| earlier.span != warning.span)
        {
            warnings.push(warning);
        }
    }
    warnings
}

/// A warning at the first sign that the rival reads otherwise.
fn difference(trial: &Trial<'_>, rival: &Rival<'_>) -> Option<Problem<Doubt>> {
    let same = trial.items.iter().zip(&rival.trial.items).take_while(|(own, other)| own == other).count();
    let own = trial.items.get(same);
    let other = rival.trial.items.get(same);
    let first =
        own.into_iter().chain(other).min_by_key(|item| (item.span.start, usize::MAX - item.span.end))?;
    let own = own.filter(|item| item.span.start == first.span.start);
    let other = other.filter(|item| item.span.start == first.span.start);
    let own_setting = trial.dialect.settings().into_iter().find(|setting| setting.is_like(&rival.setting))?;
    let mut sign = pieces::visible(&trial.text[first.span.clone()]);
    // In `A -> ε.` it is the dot that ends the rule, though ε is the first sign to be read otherwise.
    if let Setting::Endings(signs) = &own_setting
        && let Some(next) = trial.text[first.span.end..].chars().next().filter(|&next| signs.contains(next))
        && own.is_none()
    {
        sign = format!("the {next} after {sign}");
    }
    if let Setting::Joiner(Some(own_sign)) | Setting::Bar(Bar::Sign(own_sign)) = &rival.setting
        && own_sign != "|"
        && *own_sign != sign
    {
        return None;
    }
    let is_blank_bar = |bar: &Setting| matches!(bar, Setting::Bar(Bar::Blank | Bar::Lexicon));
    let is_blank = is_blank_bar(&own_setting) || is_blank_bar(&rival.setting);
    let of_blank = |bar: &Setting| if is_blank_bar(bar) { Meaning::Bar } else { Meaning::Joiner };
    let doubt = Doubt::Rival {
        sign: format!("{}{}", if is_blank { "the blank before " } else { "" }, abridged(&sign, MAX_SIGN)),
        taken: if is_blank { of_blank(&own_setting) } else { meaning(own, other, &own_setting) },
        other: if is_blank { of_blank(&rival.setting) } else { meaning(other, own, &rival.setting) },
        flag: rival.setting.flag(),
    };
    let says_nothing = matches!(&doubt, Doubt::Rival { taken, other, .. } if taken == other);
    (!says_nothing).then(|| Problem::at(first.span.clone(), doubt))
}

/// What a reading makes of a sign, given its item there and that of the other reading.
fn meaning(item: Option<&Item>, other: Option<&Item>, setting: &Setting) -> Meaning {
    let Some(item) = item else { return setting.meaning() };
    let other_length =
        other.filter(|other| other.role != Role::Bar).map_or(item.text.len(), |other| other.text.len());
    match (&item.role, setting) {
        (_, Setting::OtherLines(OtherLines::Join | OtherLines::Alternatives)) => setting.meaning(),
        (_, Setting::Quotes(Quotes::None)) => Meaning::Terminal,
        (Role::Quoted, Setting::Quotes(_)) => Meaning::Literal,
        (Role::Bar, _) => Meaning::Bar,
        (Role::Operator | Role::Class, _) => Meaning::Operator,
        _ if item.text.len() < other_length => Meaning::SeveralSymbols,
        _ if item.text.len() > other_length => Meaning::OneSymbol,
        (Role::Variable, _) => Meaning::Variable,
        (Role::Bare | Role::Quoted, _) => Meaning::Terminal,
    }
}
