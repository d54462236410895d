//! What every question can do, and the two kinds that most topics ask.

use std::collections::BTreeSet;

use crate::figure::marked;

/// So many faults of one answer are explained.
const MOST_REASONS: usize = 4;

pub trait Question {
    fn prompt(&self) -> String;
    fn hint(&self) -> String;
    /// A right answer, as it could be typed.
    fn solution(&self) -> String;
    fn check(&self, answer: &str) -> Result<(), Fault>;
}

#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// It is no answer to such a question, which may be a slip of the fingers.
    Unread(String),
    Wrong(Vec<String>),
}

impl Fault {
    pub fn wrong(reason: String) -> Self {
        Self::Wrong(vec![reason])
    }

    pub fn unknown(word: &str, what_is_wanted: &str) -> Self {
        Self::Unread(format!("{} is not {what_is_wanted}.", marked::terminal(word)))
    }
}

pub trait SetQuestion {
    type Member: Copy + Ord;

    fn prompt(&self) -> String;
    fn hint(&self) -> String;
    /// In the order in which to write them.
    fn expected(&self) -> Vec<Self::Member>;
    /// The ways to read the answer, the likeliest first. There is at least one.
    fn readings(&self, answer: &str) -> Result<Vec<BTreeSet<Self::Member>>, Fault>;
    fn spell(&self, member: Self::Member) -> String;
    fn why_it_belongs(&self, member: Self::Member) -> String;
    fn why_it_does_not(&self, member: Self::Member) -> String;

    /// Whether a member that is not expected may be given all the same.
    fn allows(&self, _member: Self::Member) -> bool {
        false
    }

    fn separator(&self) -> &'static str {
        ", "
    }

    /// The first reading that is right.
    fn accepted(&self, answer: &str) -> Result<BTreeSet<Self::Member>, Fault> {
        let expected = self.expected();
        let wanted: BTreeSet<Self::Member> = expected.iter().copied().collect();
        let is_extra = |member: &Self::Member| !wanted.contains(member) && !self.allows(*member);
        let readings = self.readings(answer)?;
        if let Some(right) =
            readings.iter().find(|given| given.is_superset(&wanted) && !given.iter().any(is_extra))
        {
            return Ok(right.clone());
        }
        let given = &readings[0];
        let missing = expected.iter().filter(|member| !given.contains(member));
        let missing = missing
            .map(|&member| format!("{} is missing: {}.", self.spell(member), self.why_it_belongs(member)));
        let extra = given.iter().filter(|member| is_extra(member));
        let extra = extra.map(|&member| {
            format!("{} does not belong: {}.", self.spell(member), self.why_it_does_not(member))
        });
        let mut reasons: Vec<String> = missing.chain(extra).take(MOST_REASONS + 1).collect();
        if let Some(further) = reasons.get_mut(MOST_REASONS) {
            "There are more faults.".clone_into(further);
        }
        Err(Fault::Wrong(reasons))
    }
}

pub fn set_text(members: impl IntoIterator<Item = String>, separator: &str) -> String {
    format!("{{{}}}", members.into_iter().collect::<Vec<_>>().join(separator))
}

impl<Q: SetQuestion> Question for Q {
    fn prompt(&self) -> String {
        SetQuestion::prompt(self)
    }

    fn hint(&self) -> String {
        SetQuestion::hint(self)
    }

    fn solution(&self) -> String {
        set_text(self.expected().into_iter().map(|member| self.spell(member)), self.separator())
    }

    fn check(&self, answer: &str) -> Result<(), Fault> {
        self.accepted(answer).map(drop)
    }
}

pub struct YesOrNo {
    pub prompt: String,
    pub hint: String,
    pub is_yes: bool,
    pub reason: String,
}

impl Question for YesOrNo {
    fn prompt(&self) -> String {
        format!("{} (yes or no)", self.prompt)
    }

    fn hint(&self) -> String {
        self.hint.clone()
    }

    fn solution(&self) -> String {
        if self.is_yes { "yes" } else { "no" }.to_owned()
    }

    fn check(&self, answer: &str) -> Result<(), Fault> {
        let is_yes = match answer.trim().trim_end_matches('.').to_lowercase().as_str() {
            "yes" | "y" | "true" => true,
            "no" | "n" | "false" => false,
            _ => return Err(Fault::Unread("Answer yes or no.".to_owned())),
        };
        if is_yes == self.is_yes { Ok(()) } else { Err(Fault::wrong(self.reason.clone())) }
    }
}
