//! The details of type errors and unbound names, and the fixes that they suggest.

use super::Checker;
use super::application::bare;
use crate::base::limits::Limit;
use crate::base::words::{nearest, series};
use crate::ml::complaint::{Complaint, Demand};
use crate::ml::diagnostic::{Checked, Diagnostic, error};
use crate::ml::scope::{Entry, Space, split_name};
use crate::ml::show::TypeNamer;
use crate::ml::syntax::{Exp, ExpKind, Span};
use crate::ml::types::{Kind, Node, Type};
use crate::ml::unify::{MAX_TYPE_SIZE, Mismatch, check_size, unify};

/// A longer name is not compared with every known one.
const LONGEST_SLIP: usize = 200;

/// The members that turn one type into another, the best first. `Read.gram` takes more than `Gram.fromString`.
const TEXT_CONVERSIONS: &str = "gram fa fromString toString";
/// Only these suit characters.
const CONVERSIONS: &str =
    "str fromInt injToFA injToEFA injToNFA fromReg fromFA fromEFA fromNFA toClosed fromClosed";

pub(super) fn too_large(span: &Span) -> Box<Diagnostic> {
    error(span, Limit::new("the type of this", MAX_TYPE_SIZE, "parts"))
}

impl Checker<'_> {
    /// Types that are shown together share the names of their variables.
    pub(super) fn show<const N: usize>(&self, types: [&Type; N]) -> [String; N] {
        let mut namer = TypeNamer::new(&self.scope);
        namer.keep_written_names(&types);
        types.map(|ty| namer.show(ty))
    }

    pub(super) fn quote(&self, span: &Span) -> String {
        let text = self.text.get(span.clone()).filter(|text| text.len() <= 60 && !text.contains('\n'));
        text.unwrap_or("...").to_owned()
    }

    pub(super) fn quote_as_atom(&self, span: &Span) -> String {
        let text = self.quote(span);
        let is_word = !text.contains([' ', '(', '"']);
        let is_enclosed = [('"', '"'), ('(', ')'), ('[', ']')].iter().any(|&(open, close)| {
            text.strip_prefix(open)
                .and_then(|rest| rest.strip_suffix(close))
                .is_some_and(|inner| !inner.contains(close))
        });
        if is_word || is_enclosed { text } else { format!("({text})") }
    }

    pub(super) fn agree(&self, expected: &Type, found: &Type, span: &Span, demand: &Demand) -> Checked<()> {
        unify(expected, found).map_err(|mismatch| self.mismatch(&mismatch, expected, found, span, demand))
    }

    pub(super) fn agree_on_expression(
        &self,
        expected: &Type,
        found: &Type,
        span: &Span,
        demand: &Demand,
    ) -> Checked<()> {
        self.agree(expected, found, span, demand)
            .map_err(|fault| fault.hint(self.conversion_hint(expected, found, span, false)))
    }

    pub(super) fn mismatch(
        &self,
        mismatch: &Mismatch,
        expected: &Type,
        found: &Type,
        span: &Span,
        demand: &Demand,
    ) -> Box<Diagnostic> {
        let [mut expected_text, found_text] = self.show([expected, found]);
        if let Some(Kind::Overloaded(choices)) = expected.head().open().map(|open| open.kind) {
            let everyday = choices.iter().filter(|tycon| tycon.path.len() == 1 && tycon.name() != "word");
            let names: Vec<&str> = everyday.map(|tycon| tycon.name()).collect();
            if !names.is_empty() {
                expected_text = series(&names, "or");
            }
        }
        let fault = error(span, Complaint::Clash(demand.clone()))
            .note(format!("expected: {expected_text}"))
            .note(format!("found:    {found_text}"));
        match mismatch {
            Mismatch::TooLarge => too_large(span),
            Mismatch::Circular => fault.note("the two agree only if a type contains itself"),
            Mismatch::NoEquality(part) => {
                let [whole, part_text] = self.show([found, part]);
                let test = ["equal", "=="].into_iter().find_map(|member| {
                    let pair = Type::tuple(vec![found.clone(), found.clone()]);
                    self.library_function(member, &pair, &super::expressions::plain(&self.builtin.bool))
                });
                let fault = error(span, Complaint::NoEquality { ty: whole.clone() });
                let fault = if whole == part_text {
                    fault
                } else {
                    fault.note(format!("that is because of {part_text}"))
                };
                fault.hint(test.map(|test| format!("write {test} (x, y)")))
            }
            Mismatch::Different if expected_text.contains("?.") || found_text.contains("?.") => {
                fault.note("a type marked ?. has been declared again since, or is a dummy type")
            }
            Mismatch::Different => fault,
        }
    }

    /// The name of a structure's `member` that has exactly the type `from -> to`.
    fn library_function(&self, member: &str, from: &Type, to: &Type) -> Option<String> {
        check_size(from).and(check_size(to)).ok()?;
        let defaulted = |ty: &Type| {
            ty.rewrite(&mut |part| match part.open()?.kind {
                Kind::Overloaded(choices) => Some(Type::apply(choices.first()?, Vec::new())),
                _ => None,
            })
        };
        let wanted = Type::arrow(defaulted(from), defaulted(to));
        let names = self
            .scope
            .names(None, Space::Structure)
            .into_iter()
            .map(|structure| format!("{structure}.{member}"));
        names
            .into_iter()
            .find(|name| self.scope.value(name).is_some_and(|entry| entry.scheme.body.is_same(&wanted)))
    }

    /// How to turn the expression at `span` into what was expected.
    pub(super) fn conversion_hint(
        &self,
        expected: &Type,
        found: &Type,
        span: &Span,
        as_atom: bool,
    ) -> Option<String> {
        check_size(expected).and(check_size(found)).ok()?;
        let of_text = TEXT_CONVERSIONS.split(' ').filter(|_| !found.is_made_by(&self.builtin.char));
        let mut members = of_text.chain(CONVERSIONS.split(' '));
        if let Some(function) = members.find_map(|member| self.library_function(member, found, expected)) {
            let call = format!("{function} {}", self.quote_as_atom(span));
            return Some(if as_atom { format!("write ({call})") } else { format!("write {call}") });
        }
        let is_made_from =
            |whole: &Type, part: &Type| matches!(&whole.head().parts()[..], [only] if only.is_same(part));
        if expected.is_made_by(&self.builtin.list) && is_made_from(expected, found) {
            Some(format!("a list of one element is written [{}]", self.quote(span)))
        } else if found.is_made_by(&self.builtin.reference) && is_made_from(found, expected) {
            Some(format!("the content of a reference is (!{})", self.quote_as_atom(span)))
        } else if self.scope.tycon("option").is_some_and(|option| found.is_made_by(option))
            && is_made_from(found, expected)
        {
            Some("this may be NONE: take the value out with case or valOf".to_owned())
        } else if found.as_arrow().is_some() && matches!(expected.head().node(), Node::Apply(..)) {
            Some("this is still a function: is an argument missing?".to_owned())
        } else {
            None
        }
    }

    pub(super) fn operator_hint(&self, operator: &str, operands: [&Type; 2]) -> Option<String> {
        let builtin = self.builtin;
        let both = |tycon| operands.iter().all(|operand| operand.is_made_by(tycon));
        let hint = match operator {
            "+" if both(&builtin.string) => "strings are joined with ^",
            "+" | "^" | "::" if both(&builtin.list) => "lists, and so values of type str, are joined with @",
            "@" if both(&builtin.string) => "strings are joined with ^",
            "/" if !operands.iter().any(|operand| operand.is_made_by(&builtin.real)) => {
                "integers are divided with div"
            }
            "=" if operands[0].is_made_by(&builtin.reference) => {
                "a reference is set with :=, and read with !"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }

    pub(super) fn unbound(&self, space: Space, name: &str, span: &Span) -> Box<Diagnostic> {
        let (path, last) = split_name(name);
        if let Some(Entry::Absent(_, sentence)) = self.scope.get(space, name) {
            return error(span, Complaint::Absent { name: name.to_owned(), why: sentence });
        }
        if let Some(path) = path.filter(|path| self.scope.structure(path).is_none()) {
            let fault = self.unbound(Space::Structure, path, span);
            let is_file = ["txt", "sml", "gram", "cfg", "bnf", "jff", "session"].contains(&last);
            return fault.hint(is_file.then(|| format!("a file's name is a string: \"{name}\"")));
        }
        let unbound = Complaint::Unbound { space, structure: path.map(str::to_owned), name: last.to_owned() };
        if name.len() > LONGEST_SLIP {
            return error(span, unbound);
        }
        let foreign = [("==", "="), ("!=", "<>"), ("&&", "andalso"), ("||", "orelse"), ("%", "mod")];
        if let Some((_, ours)) = foreign.iter().find(|(theirs, _)| *theirs == name) {
            return error(span, unbound).hint(format!("ML writes this as {ours}"));
        }
        if matches!(name, "quit" | "exit" | "help") {
            return error(span, unbound).hint("at the prompt, :help shows help and :quit leaves".to_owned());
        }
        let near = nearest(last, self.scope.names(path, space));
        let near = near.map(|near| path.map_or_else(|| near.to_string(), |path| format!("{path}.{near}")));
        let elsewhere =
            self.scope.names(None, Space::Structure).into_iter().map(|owner| format!("{owner}.{last}"));
        let elsewhere =
            elsewhere.filter(|name| !matches!(self.scope.get(space, name), None | Some(Entry::Absent(..))));
        let guesses: Vec<String> = match near {
            Some(near) if path.is_some() => vec![near],
            near => near.into_iter().chain(elsewhere.filter(|_| last.len() > 2)).take(4).collect(),
        };
        error(span, unbound)
            .hint((!guesses.is_empty()).then(|| format!("did you mean {}?", series(&guesses, "or"))))
    }

    /// `x = 5;` is a comparison in ML, and seldom meant as one when it fails.
    pub(super) fn suggest_declaration(&self, exp: &Exp, mut fault: Box<Diagnostic>) -> Box<Diagnostic> {
        let ExpKind::Flat(atoms) = &exp.item else { return fault };
        let name = |atom: &'_ Exp| match &bare(atom).item {
            ExpKind::Name { name, .. } => Some(name.clone()),
            _ => None,
        };
        let Some(equals) =
            atoms.iter().position(|atom| name(atom).is_some_and(|name| self.scope.fixity(&name).is_some()))
        else {
            return fault;
        };
        let (Some(last), Some(first_right)) = (atoms[..equals].last(), atoms.get(equals + 1)) else {
            return fault;
        };
        let head = name(&atoms[0]);
        let is_unbound =
            matches!(fault.complaint, Complaint::Unbound { space: Space::Value, structure: None, .. });
        let about_left = fault.span.start < last.span.end && (is_unbound || equals == 1);
        let about_right = equals == 1 && !is_unbound && fault.span == (first_right.span.start..exp.span.end);
        if name(&atoms[equals]).as_deref() != Some("=") || !(about_left || about_right) {
            return fault;
        }
        let is_new_function = head.as_ref().is_some_and(|head| self.scope.value(head).is_none());
        let (keyword, from) = match head.as_deref() {
            Some(name) if name.contains('.') => return fault,
            None if !matches!(atoms[0].item, ExpKind::Tuple(_)) => return fault,
            _ if equals == 1 => ("val", 0),
            Some("var" | "Val" | "vla" | "const" | "int") => ("val", 1),
            Some("def" | "func" | "function" | "Fun") => ("fun", 1),
            _ if is_new_function => ("fun", 0),
            _ => return fault,
        };
        if is_unbound {
            fault.hints.clear();
        }
        let left = self.quote(&(atoms[from].span.start..last.span.end));
        fault.hint(format!("to define it, start with {keyword}: {keyword} {left} = ..."))
    }
}
