//! The answer to each kind of declaration, broken into lines.

use std::rc::Rc;

use super::types::TypeNamer;
use super::values::{self, BREAK, Limits};
use crate::base::unwind;
use crate::ml::builtin::Builtin;
use crate::ml::check::Declared;
use crate::ml::scope::{Binding, Entry, Functor, Meaning, Scope, Structure};
use crate::ml::syntax::Side;
use crate::ml::types::{Equality, Node, TyCon, Type};

pub struct Answers<'a> {
    pub builtin: &'a Builtin,
    pub limits: Limits,
    /// The scope in which types are named.
    pub scope: &'a Scope,
    /// The scope at the end of the phrase, which tells what it has hidden again.
    pub final_scope: &'a Scope,
}

impl Answers<'_> {
    /// `None` for a constructor, which its datatype's answer shows.
    pub fn answer(&self, declared: &Declared) -> Option<String> {
        let width = self.limits.line;
        Some(match declared {
            Declared::Binding(binding) => return self.binding(binding),
            Declared::Alias(binding, original) => format!("exception {} = {original}", binding.name),
            Declared::Fixities(bindings) => {
                let Entry::Fixity(fixity) = bindings.first()?.entry else { return None };
                let keyword = match fixity.side {
                    Side::Left => "infix",
                    Side::Right => "infixr",
                    Side::Neither => "nonfix",
                };
                let level = if fixity.level == 0 { String::new() } else { format!(" {}", fixity.level) };
                format!(
                    "{keyword}{level}{}",
                    bindings.iter().flat_map(|b| [" ", &b.name]).collect::<String>()
                )
            }
            Declared::Opened(name, structure) => {
                let members = structure
                    .members
                    .iter()
                    .filter_map(|member| member_text(member, self.scope, width, true));
                format!("opening {name}{}", members.map(|text| indented(&text, 2)).collect::<String>())
            }
        })
    }

    fn binding(&self, binding: &Binding) -> Option<String> {
        let name = &binding.name;
        let width = self.limits.line;
        match &binding.entry {
            Entry::Value(entry) if let Meaning::Variable(variable) = &entry.meaning => {
                let value = match variable.value.get() {
                    Some(value)
                        if self.final_scope.value(name).is_some_and(|last| Rc::ptr_eq(last, entry)) =>
                    {
                        values::show(value, &entry.scheme.body, self.scope, self.builtin, self.limits)
                    }
                    _ => "<hidden-value>".to_owned(),
                };
                Some(value_answer(name, &value, &TypeNamer::scheme(self.scope, &entry.scheme), width))
            }
            _ => specification(binding, self.scope, width),
        }
    }
}

/// A binding without its value, as a signature would have it.
pub fn specification(binding: &Binding, scope: &Scope, width: usize) -> Option<String> {
    member_text(binding, scope, width, true)
}

fn member_text(
    Binding { name, entry }: &Binding,
    scope: &Scope,
    width: usize,
    spell_out: bool,
) -> Option<String> {
    unwind::check();
    Some(match entry {
        Entry::Value(value) if !value.is_constructor => {
            fill(&format!("val {name} : {}", TypeNamer::scheme(scope, &value.scheme)), 4, width)
        }
        Entry::Value(value) if matches!(value.meaning, Meaning::Exception { .. }) => {
            match value.scheme.body.as_arrow() {
                Some((argument, _)) => {
                    format!("exception {name} of {}", TypeNamer::new(scope).show(&argument))
                }
                None => format!("exception {name}"),
            }
        }
        Entry::Type(tycon) => type_text(name, tycon, scope, width),
        Entry::Structure(structure) => match &structure.signature {
            Some(signature) => format!("structure {name} : {signature}"),
            None if spell_out => hang(
                &format!("structure {name} :"),
                &signature_text(structure, &[], scope, width, false),
                width,
            ),
            None => format!("structure {name} : <sig>"),
        },
        Entry::Signature(signature) => hang(
            &format!("signature {name} ="),
            &signature_text(&signature.body, &signature.sharings, scope, width, true),
            width,
        ),
        Entry::Functor(functor) => functor_text(name, functor, scope, width),
        Entry::Value(_) | Entry::Fixity(_) | Entry::Absent(..) => return None,
    })
}

fn type_text(name: &str, tycon: &Rc<TyCon>, scope: &Scope, width: usize) -> String {
    let mut namer = TypeNamer::new(scope);
    let declared = namer.declared(name, tycon.arity);
    if let Some(body) = tycon.abbreviation() {
        return fill(&format!("type {declared} = {}", namer.show(&body)), 2, width);
    }
    let Some(constructors) = tycon.constructors() else { return open_type_text(name, tycon, scope) };
    let cases: Vec<String> = (constructors.iter())
        .map(|(name, ty)| {
            ty.as_ref()
                .map_or_else(|| name.to_string(), |ty| format!("{name} of {}", namer.show(&expanded(ty))))
        })
        .collect();
    let joiner = if cases.join(" | ").len() + 4 <= width { " | " } else { "\n| " };
    hang(&format!("datatype {declared}"), &format!("= {}", cases.join(joiner)), width)
}

fn open_type_text(name: &str, tycon: &TyCon, scope: &Scope) -> String {
    let keyword = if tycon.equality.get() == Equality::Never { "type" } else { "eqtype" };
    format!("{keyword} {}", TypeNamer::new(scope).declared(name, tycon.arity))
}

fn expanded(ty: &Type) -> Type {
    ty.rewrite(&mut |part| match part.node() {
        Node::Apply(tycon, arguments) if tycon.name() != "unit" => {
            Some(expanded(&tycon.abbreviation()?.substitute(arguments)))
        }
        _ => None,
    })
}

fn signature_text(
    structure: &Structure,
    sharings: &[String],
    scope: &Scope,
    width: usize,
    spell_out: bool,
) -> String {
    let mut inside = scope.clone();
    inside.bind_all(&structure.members);
    let width = width.saturating_sub(4);
    let text = |member: &Binding| match &member.entry {
        Entry::Type(tycon) if tycon.is_shared.get() => Some(open_type_text(&member.name, tycon, scope)),
        _ => member_text(member, &inside, width, spell_out),
    };
    let members: Vec<String> = structure.members.iter().filter_map(text).chain(sharings.to_vec()).collect();
    match &members[..] {
        [] => "sig end".to_owned(),
        [only] if !only.contains('\n') && !only.starts_with("datatype") && !only.starts_with("structure") => {
            format!("sig {only} end")
        }
        _ => format!("sig{}\nend", members.iter().map(|member| indented(member, 2)).collect::<String>()),
    }
}

fn functor_text(name: &str, functor: &Functor, scope: &Scope, width: usize) -> String {
    let parameter = &functor.parameter.body;
    let mut inside = scope.clone();
    match &functor.declaration.parameter {
        Some(name) => {
            inside.bind(&Binding { name: name.clone(), entry: Entry::Structure(parameter.clone()) })
        }
        None => inside.bind_all(&parameter.members),
    }
    let opening =
        format!("functor {name}({}: ", functor.declaration.parameter.as_deref().unwrap_or("<param>"));
    let wanted = indented(
        &signature_text(parameter, &functor.parameter.sharings, &inside, width, true),
        opening.len(),
    );
    hang(
        &format!("{opening}{}) :", wanted.trim_start()),
        &signature_text(&functor.result, &[], &inside, width, false),
        width,
    )
}

/// Each line of `text` on a new line.
fn indented(text: &str, by: usize) -> String {
    text.lines().map(|line| format!("\n{}{line}", " ".repeat(by))).collect()
}

/// `body` after `head` if it fits there on one line, or else below it.
fn hang(head: &str, body: &str, width: usize) -> String {
    let column = head.rsplit('\n').next().map_or(0, str::len);
    if body.contains('\n') || column + 1 + body.len() > width {
        format!("{head}{}", indented(body, 2))
    } else {
        format!("{head} {body}")
    }
}

/// Breaks a line that holds a type, after commas and before `->` and `*`.
fn fill(text: &str, indent: usize, width: usize) -> String {
    let marked = text.replace(", ", ",\u{1} ").replace(" -> ", "\u{1} -> ").replace(" * ", "\u{1} * ");
    fill_marked(&marked, indent, width)
}

fn fill_marked(text: &str, indent: usize, width: usize) -> String {
    let mut out = String::new();
    let mut column = 0;
    for piece in text.split(BREAK) {
        if column > indent && column + piece.len() > width {
            out.extend(["\n", &" ".repeat(indent), piece.trim_start()]);
            column = indent + piece.trim_start().len();
        } else {
            out.push_str(piece);
            column += piece.len();
        }
    }
    out
}

fn value_answer(name: &str, value: &str, ty: &str, width: usize) -> String {
    let mut text = format!("val {name} = {}", value.replace(BREAK, ""));
    if text.len() > width {
        text = format!("val {name} =\n{}", fill_marked(&format!("  {value}"), 3, width));
    }
    hang(&text, &fill(&format!(": {ty}"), 2, width.saturating_sub(2)), width)
}
