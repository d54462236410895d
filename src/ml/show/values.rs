//! Values as text. The type says what a value is; an abstract one prints as `-`.

use std::rc::Rc;

use crate::base::characters::{escape_byte, escape_bytes};
use crate::base::unwind;
use crate::ml::builtin::Builtin;
use crate::ml::exception;
use crate::ml::scope::Scope;
use crate::ml::syntax::{Name, Side};
use crate::ml::types::{Node, TyCon, Type, is_tuple};
use crate::ml::value::Value;

/// Marks the places where a long value may be broken. No printed value holds one.
pub const BREAK: char = '\u{1}';
/// Shared parts can make a small value print exponentially large.
const MAX_LENGTH: usize = 16 << 20;
const MAX_DEPTH: usize = 100_000;
/// The precedence of a constructor's argument, above that of every infix operator.
const ARGUMENT: u8 = 11;

#[derive(Clone, Copy)]
pub struct Limits {
    pub depth: usize,
    pub length: usize,
    pub string: usize,
    pub digits: usize,
    pub line: usize,
}

pub fn negative_as_tilde(number: impl ToString) -> String {
    number.to_string().replace('-', "~")
}

/// A real as `Real.fmt (GEN (SOME digits))` writes it.
pub fn general_real(number: f64, digits: usize) -> String {
    if !number.is_finite() {
        return negative_as_tilde(number).to_lowercase();
    }
    let scientific = format!("{:.*e}", digits.saturating_sub(1), number.abs());
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i64 = exponent.parse().unwrap_or(0);
    let figures = mantissa.replace('.', "");
    let figures = figures.trim_end_matches('0');
    let point = exponent.unsigned_abs() as usize + 1;
    let text = if exponent < -4 || exponent >= digits as i64 {
        let (first, rest) = figures.split_at(1);
        let sign = if exponent < 0 { "~" } else { "" };
        format!("{first}{}{rest}E{sign}{:02}", if rest.is_empty() { "" } else { "." }, exponent.abs())
    } else if exponent < 0 {
        format!("0.{}{figures}", "0".repeat(point - 2))
    } else if figures.len() <= point {
        format!("{figures:0<point$}.0")
    } else {
        format!("{}.{}", &figures[..point], &figures[point..])
    };
    if number.is_sign_negative() { format!("~{text}") } else { text }
}

pub fn show(value: &Value, ty: &Type, scope: &Scope, builtin: &Builtin, limits: Limits) -> String {
    let mut printer =
        Printer { scope, builtin, limits, out: String::new(), enclosing: Vec::new(), cycles: 0 };
    printer.write(value, ty, 1, 0);
    printer.out
}

/// On one line.
pub fn flat(value: &Value, ty: &Type, scope: &Scope, builtin: &Builtin, limits: Limits) -> String {
    show(value, ty, scope, builtin, limits).replace(BREAK, "")
}

struct Printer<'a> {
    scope: &'a Scope,
    builtin: &'a Builtin,
    limits: Limits,
    out: String,
    /// The references and arrays being printed, each with its number if it turned up inside itself.
    enclosing: Vec<(Value, Option<usize>)>,
    cycles: usize,
}

impl Printer<'_> {
    fn write(&mut self, value: &Value, ty: &Type, depth: usize, context: u8) {
        unwind::check();
        if depth > self.limits.depth.min(MAX_DEPTH) || self.out.len() > MAX_LENGTH {
            return self.out.push('#');
        }
        match ty.head().node() {
            Node::Arrow(..) => self.out.push_str("fn"),
            Node::Record(fields) => self.record(value, fields, depth),
            Node::Apply(tycon, arguments) => self.applied(value, tycon, arguments, depth, context),
            Node::Unknown(_) | Node::Generic(_) => self.out.push('-'),
        }
    }

    fn record(&mut self, value: &Value, fields: &[(Name, Type)], depth: usize) {
        let bare = is_tuple(fields);
        self.out.push(if bare { '(' } else { '{' });
        for (index, (label, ty)) in fields.iter().enumerate() {
            self.comma(index);
            if !bare {
                self.out.extend([label, "="]);
            }
            self.write(value.field(index).unwrap_or(&Value::UNIT), ty, depth + 1, 0);
        }
        self.out.push(if bare { ')' } else { '}' });
    }

    fn comma(&mut self, index: usize) {
        if index > 0 {
            self.out.extend([',', BREAK]);
        }
    }

    fn applied(&mut self, value: &Value, tycon: &Rc<TyCon>, arguments: &[Type], depth: usize, context: u8) {
        let builtin = self.builtin;
        let is = |other: &Rc<TyCon>| Rc::ptr_eq(tycon, other);
        let text = match value {
            Value::Int(number) if is(&builtin.int) => negative_as_tilde(number),
            Value::Int(code) if is(&builtin.char) => format!("#\"{}\"", escape_byte(*code as u8)),
            Value::Word(word) if is(&builtin.word) => format!("0wx{word:X}"),
            Value::Fixed(fixed) if builtin.fixed.iter().any(|(_, own)| is(own)) => {
                if fixed.format.is_signed {
                    negative_as_tilde(fixed.number)
                } else {
                    format!("0wx{:X}", fixed.number)
                }
            }
            Value::Real(number) if is(&builtin.real) => general_real(f64::from_bits(*number), 12),
            Value::Big(number) if is(&builtin.big_int) => {
                cut(negative_as_tilde(number).as_bytes(), self.limits.digits)
            }
            Value::String(bytes) if is(&builtin.string) => format!("\"{}\"", cut(bytes, self.limits.string)),
            _ if is(&builtin.exn) => format!("{}(-)", exception::name(value)),
            _ if is(&builtin.list) => {
                return self.sequence(["[", "]"], value.elements(), &arguments[0], depth);
            }
            Value::Tuple(all) if is(&builtin.vector) => {
                return self.sequence(["#[", "]"], &all.0, &arguments[0], depth);
            }
            _ if is(&builtin.array) || is(&builtin.reference) => {
                return self.mutable(value, &arguments[0], depth, context);
            }
            _ => return self.constructed(value, tycon, arguments, depth, context),
        };
        self.out.push_str(&text);
    }

    fn sequence<'v>(
        &mut self,
        ends: [&str; 2],
        elements: impl IntoIterator<Item = &'v Value>,
        ty: &Type,
        depth: usize,
    ) {
        self.out.push_str(ends[0]);
        for (index, element) in elements.into_iter().enumerate() {
            self.comma(index);
            if index == self.limits.length || self.out.len() > MAX_LENGTH {
                self.out.push_str("...");
                break;
            }
            self.write(element, ty, depth + 1, 0);
        }
        self.out.push_str(ends[1]);
    }

    fn mutable(&mut self, value: &Value, content: &Type, depth: usize, context: u8) {
        if let Some((_, number)) = self.enclosing.iter_mut().find(|(other, _)| other.equals(value)) {
            let number = *number.get_or_insert(self.cycles);
            self.cycles = self.cycles.max(number + 1);
            return self.out.push_str(&format!("%{number}"));
        }
        self.enclosing.push((value.clone(), None));
        match value {
            Value::Array(all) => self.sequence(["[|", "|]"], &all.borrow().0, content, depth),
            _ => self.prefixed("ref", &value.payload(), content, depth, context),
        }
        if let Some((_, Some(number))) = self.enclosing.pop() {
            self.out.push_str(&format!(" as %{number}"));
        }
    }

    fn prefixed(&mut self, name: &str, argument: &Value, ty: &Type, depth: usize, context: u8) {
        self.out.extend([if context == ARGUMENT { "(" } else { "" }, name, " "]);
        self.write(argument, ty, depth + 1, ARGUMENT);
        self.out.push_str(if context == ARGUMENT { ")" } else { "" });
    }

    fn constructed(&mut self, value: &Value, tycon: &TyCon, arguments: &[Type], depth: usize, context: u8) {
        let constructors = tycon.constructors().unwrap_or_default();
        let (has_argument, index) = match value {
            Value::Int(number) => (false, *number as usize),
            _ => (true, (value.tag() as usize).wrapping_sub(1)),
        };
        let (name, ty) = match constructors.iter().filter(|(_, ty)| ty.is_some() == has_argument).nth(index) {
            Some((name, Some(ty))) => (name, ty.substitute(arguments)),
            Some((name, None)) => return self.out.push_str(name),
            None => return self.out.push('-'),
        };
        let operands = ty.as_tuple().filter(|types| types.len() == 2).zip(value.field(0).zip(value.field(1)));
        let Some((fixity, (types, (left, right)))) = self.scope.fixity(name).zip(operands) else {
            return self.prefixed(name, &value.payload(), &ty, depth, context);
        };
        let enclosed = context > fixity.level;
        let side_context = |side: Side| fixity.level + u8::from(fixity.side != side);
        self.out.push_str(if enclosed { "(" } else { "" });
        self.write(left, &types[0], depth + 1, side_context(Side::Left));
        self.out.extend([" ", name, " "]);
        self.write(right, &types[1], depth + 1, side_context(Side::Right));
        self.out.push_str(if enclosed { ")" } else { "" });
    }
}

fn cut(bytes: &[u8], limit: usize) -> String {
    let limit = limit.min(MAX_LENGTH);
    escape_bytes(&bytes[..bytes.len().min(limit)]) + if bytes.len() > limit { "#" } else { "" }
}
