//! References that ML programs can set: the members of `Control`.

use super::check::{Severity, Switches};
use super::show::Limits;
use super::value::Value;

#[derive(Clone)]
pub struct Settings {
    pub depth: Value,
    pub length: Value,
    pub string: Value,
    pub digits: Value,
    pub line_width: Value,
    pub warn_of_polymorphic_equality: Value,
    pub warn_of_missing_case: Value,
    pub refuse_missing_case: Value,
    pub warn_of_redundant_rule: Value,
    pub refuse_redundant_rule: Value,
}

impl Default for Settings {
    fn default() -> Self {
        let number = |number: i64| Value::reference(Value::Int(number));
        let switch = |is_on: bool| Value::reference(Value::bool(is_on));
        Self {
            depth: number(20),
            length: number(250),
            string: number(250),
            digits: number(70),
            line_width: number(81),
            warn_of_polymorphic_equality: switch(true),
            warn_of_missing_case: switch(true),
            refuse_missing_case: switch(false),
            warn_of_redundant_rule: switch(true),
            refuse_redundant_rule: switch(true),
        }
    }
}

impl Settings {
    pub fn limits(&self) -> Limits {
        Limits {
            depth: number_in(&self.depth),
            length: number_in(&self.length),
            string: number_in(&self.string),
            digits: number_in(&self.digits),
            line: number_in(&self.line_width).saturating_sub(1),
        }
    }

    pub fn switches(&self) -> Switches {
        Switches {
            polymorphic_equality: severity(&self.warn_of_polymorphic_equality, None),
            missing_case: severity(&self.warn_of_missing_case, Some(&self.refuse_missing_case)),
            redundant_rule: severity(&self.warn_of_redundant_rule, Some(&self.refuse_redundant_rule)),
        }
    }
}

fn severity(warn: &Value, refuse: Option<&Value>) -> Severity {
    if refuse.is_some_and(|refuse| number_in(refuse) != 0) {
        Severity::Error
    } else if number_in(warn) != 0 {
        Severity::Warning
    } else {
        Severity::Silent
    }
}

fn number_in(reference: &Value) -> usize {
    if let Value::Int(number @ 0..) = reference.payload() { number as usize } else { 0 }
}
