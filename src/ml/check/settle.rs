//! What has to wait until a top-level declaration is checked and its types are final.

use std::rc::Rc;

use num_bigint::BigInt;

use super::explain::too_large;
use super::expressions::plain;
use super::{Checker, Declared, Severity, coverage};
use crate::ml::complaint::Complaint;
use crate::ml::diagnostic::{Checked, Diagnostic, error};
use crate::ml::numbers::Format;
use crate::ml::program::{Late, Pattern, Rule};
use crate::ml::scope::Entry;
use crate::ml::syntax::{Clause, Name, Span};
use crate::ml::types::{Definition, Equality, Kind, Node, Scheme, TyCon, Type, Unknown};
use crate::ml::unify::{check_size, generalize, lower};
use crate::ml::value::Value;

#[derive(Default)]
pub(super) struct Unsettled {
    overloaded: Vec<Type>,
    integers: Vec<(Late<Value>, BigInt, Type, Span)>,
    records: Vec<FlexibleRecord>,
    /// The types at which `=` and `<>` are used.
    equalities: Vec<(Type, Span)>,
    matches: Vec<Match>,
}

struct FlexibleRecord {
    late: Late<Pattern>,
    fields: Vec<(Name, Pattern)>,
    ty: Type,
    span: Span,
}

struct Match {
    rules: Vec<Vec<Pattern>>,
    spans: Vec<Span>,
    /// `None` for a handler, which may leave cases out.
    whole: Option<Span>,
}

impl Unsettled {
    pub fn note_instance(&mut self, name: &str, unknowns: Vec<Type>, span: &Span) {
        if let ("=" | "<>", [compared]) = (name, &unknowns[..]) {
            self.equalities.push((compared.clone(), span.clone()));
        }
        let is_overloaded =
            |ty: &Type| ty.open().is_some_and(|open| matches!(open.kind, Kind::Overloaded(_)));
        self.overloaded.extend(unknowns.into_iter().filter(is_overloaded));
    }

    pub fn note_integer(&mut self, number: &BigInt, ty: &Type, span: &Span) -> Late<Value> {
        let late = Late::default();
        self.overloaded.push(ty.clone());
        self.integers.push((late.clone(), number.clone(), ty.clone(), span.clone()));
        late
    }

    pub fn note_record(&mut self, fields: Vec<(Name, Pattern)>, ty: &Type, span: &Span) -> Late<Pattern> {
        let late = Late::default();
        self.records.push(FlexibleRecord { late: late.clone(), fields, ty: ty.clone(), span: span.clone() });
        late
    }

    pub fn note_match(&mut self, rules: &[Rule], clauses: &[Clause], whole: Option<&Span>) {
        let span = |clause: &Clause| {
            clause.patterns[0].span.start..clause.patterns[clause.patterns.len() - 1].span.end
        };
        self.matches.push(Match {
            rules: rules.iter().map(|rule| rule.patterns.clone()).collect(),
            spans: clauses.iter().map(span).collect(),
            whole: whole.cloned(),
        });
    }
}

impl Checker<'_> {
    /// The scheme of a variable whose declaration has just been left.
    pub(super) fn close(&self, ty: &Type, is_value: bool, span: &Span) -> Checked<Scheme> {
        // A record whose width is unknown cannot be polymorphic, and so neither can its fields.
        let open_records =
            self.unsettled.records.iter().map(|record| &record.ty).filter(|ty| ty.head().open().is_some());
        let mut fixed =
            open_records.chain((!is_value && (self.value_restriction || self.level > 0)).then_some(ty));
        fixed
            .try_for_each(|ty| lower(ty, self.level))
            .and_then(|()| generalize(ty, self.level))
            .map_err(|_| too_large(span))
    }

    pub(super) fn settle(&mut self, declared: &[Declared], span: &Span) -> Checked<()> {
        let Unsettled { overloaded, integers, records, equalities, matches } =
            std::mem::take(&mut self.unsettled);
        for ty in overloaded.iter().map(Type::head) {
            if let Some(Kind::Overloaded(choices)) = ty.open().map(|open| open.kind) {
                ty.set(Unknown::Solved(plain(&choices[0])));
            }
        }
        for (late, number, ty, span) in integers {
            let value = match self.builtin.format_of(&ty) {
                None => Value::Big(Rc::new(number)),
                Some(format) => format.exactly(&number).ok_or_else(|| {
                    let hint = "write `: IntInf.int` after it for an integer of any size".to_owned();
                    error(&span, Complaint::NumberTooLarge(format))
                        .hint((format == Format::INT).then_some(hint))
                })?,
            };
            late.get_or_init(|| value);
        }
        records.into_iter().try_for_each(settle_record)?;
        for (ty, span) in equalities {
            if self.switches.polymorphic_equality == Severity::Warning
                && check_size(&ty).is_ok()
                && self.is_polymorphic_equality(&ty)
            {
                let note = "this is harmless; Control.polyEqWarn := false turns the warning off";
                self.warn(&span, Complaint::PolyEqual).notes.push(note.to_owned());
            }
        }
        // A functor's matches were judged at its declaration, where no two of its exceptions were the same.
        if !self.is_rechecking {
            matches.iter().try_for_each(|rules| self.check_coverage(rules))?;
        }
        self.give_dummy_types(declared, span)
    }

    fn is_polymorphic_equality(&self, ty: &Type) -> bool {
        let head = ty.head();
        head.open().is_some()
            || [&self.builtin.array, &self.builtin.vector].iter().any(|tycon| head.is_made_by(tycon))
            || (!head.is_made_by(&self.builtin.reference)
                && head.parts().iter().any(|p| self.is_polymorphic_equality(p)))
    }

    fn check_coverage(&mut self, Match { rules, spans, whole }: &Match) -> Checked<()> {
        if let Some(index) = coverage::redundant(rules) {
            let misspelt = spans[..index].iter().zip(rules).find(|(span, rule)| {
                matches!(rule[..], [Pattern::Bind(..)]) && self.quote(span).starts_with(char::is_uppercase)
            });
            let hint = misspelt.map(|(span, _)| {
                format!("{} is no constructor here, so it matches anything", self.quote(span))
            });
            self.object(
                self.switches.redundant_rule,
                error(&spans[index], Complaint::RedundantRule).hint(hint),
            )?;
        }
        if let Some(whole) = whole
            && let Some(example) = coverage::missing(rules)
        {
            let doubt =
                error(whole, Complaint::NonExhaustive).note(format!("a case that is missing: {example}"));
            self.object(self.switches.missing_case, doubt)?;
        }
        Ok(())
    }

    fn object(&mut self, severity: Severity, doubt: Box<Diagnostic>) -> Checked<()> {
        match severity {
            Severity::Silent => {}
            Severity::Warning => self.warnings.push(Diagnostic { is_warning: true, ..*doubt }),
            Severity::Error => return Err(doubt),
        }
        Ok(())
    }

    fn give_dummy_types(&mut self, declared: &[Declared], span: &Span) -> Checked<()> {
        for binding in
            declared.iter().filter(|d| matches!(d, Declared::Binding(_))).flat_map(Declared::bindings)
        {
            let Entry::Value(entry) = &binding.entry else { continue };
            check_size(&entry.scheme.body).map_err(|_| too_large(span))?;
            let mut dummies = Vec::new();
            entry.scheme.body.rewrite(&mut |part| {
                part.open()?;
                let name = format!("X{}", dummies.len() + 1);
                let dummy =
                    TyCon::new(vec![name.as_str().into()], 0, Equality::IfArguments, Definition::Abstract);
                part.set(Unknown::Solved(plain(&dummy)));
                dummies.push(name);
                None
            });
            if !dummies.is_empty() {
                let complaint = Complaint::NotGeneralized { name: binding.name.clone(), dummies };
                self.warn(span, complaint).hints.push("annotate its type, or declare it with fun".to_owned());
            }
        }
        Ok(())
    }
}

fn settle_record(FlexibleRecord { late, fields, ty, span }: FlexibleRecord) -> Checked<()> {
    let head = ty.head();
    let Node::Record(all) = head.node() else {
        return Err(error(&span, Complaint::FlexibleRecord).hint(
            "annotate its type, as in (p : int * string), or take it apart with a full pattern".to_owned(),
        ));
    };
    let pattern =
        |label: &Name| fields.iter().find(|(own, _)| own == label).map_or(Pattern::Any, |(_, p)| p.clone());
    late.get_or_init(|| Pattern::Tuple(all.iter().map(|(label, _)| pattern(label)).collect()));
    Ok(())
}
