//! The types that the language itself relies on, and the scope that holds just those.

use std::rc::Rc;

use super::fixity::Fixity;
use super::numbers::Format;
use super::scope::{Binding, Entry, Meaning, Scope};
use super::syntax::Side;
use super::types::{Definition, Equality, Kind, Open, Scheme, TyCon, Type};

pub struct Builtin {
    pub int: Rc<TyCon>,
    pub big_int: Rc<TyCon>,
    pub word: Rc<TyCon>,
    /// `Int32.int`, `Word8.word` and their like.
    pub fixed: Vec<(Format, Rc<TyCon>)>,
    pub real: Rc<TyCon>,
    pub char: Rc<TyCon>,
    pub string: Rc<TyCon>,
    pub bool: Rc<TyCon>,
    pub exn: Rc<TyCon>,
    pub list: Rc<TyCon>,
    pub reference: Rc<TyCon>,
    pub vector: Rc<TyCon>,
    pub array: Rc<TyCon>,
}

const FIXITIES: [(Side, u8, &str); 6] = [
    (Side::Left, 7, "* / div mod"),
    (Side::Left, 6, "+ - ^"),
    (Side::Right, 5, ":: @"),
    (Side::Left, 4, "= <> < <= > >="),
    (Side::Left, 3, ":= o"),
    (Side::Left, 0, "before"),
];

impl Default for Builtin {
    fn default() -> Self {
        let new = |path: &str, arity: usize, equality: Equality| {
            TyCon::new(path.split('.').map(Into::into).collect(), arity, equality, Definition::Abstract)
        };
        let plain = |path: &str| new(path, 0, Equality::IfArguments);
        let bool = plain("bool");
        let list = new("list", 1, Equality::IfArguments);
        bool.definition.replace(Definition::Data([("false".into(), None), ("true".into(), None)].into()));
        let cell = Type::tuple(vec![Type::generic(0), list.generic()]);
        list.definition.replace(Definition::Data([("::".into(), Some(cell)), ("nil".into(), None)].into()));
        let integer = |bits: u32| (Format { bits, is_signed: true }, plain(&format!("Int{bits}.int")));
        let word = |bits: u32| (Format { bits, is_signed: false }, plain(&format!("Word{bits}.word")));
        Self {
            fixed: vec![integer(32), integer(64), word(8), word(32), word(64)],
            int: plain("int"),
            big_int: plain("IntInf.int"),
            word: plain("word"),
            real: new("real", 0, Equality::Never),
            char: plain("char"),
            string: plain("string"),
            bool,
            exn: new("exn", 0, Equality::Never),
            list,
            reference: new("ref", 1, Equality::Always),
            vector: new("vector", 1, Equality::IfArguments),
            array: new("array", 1, Equality::Always),
        }
    }
}

impl Builtin {
    pub fn scope(&self) -> Scope {
        let mut scope = Scope::default();
        let unit = TyCon::new(
            vec!["unit".into()],
            0,
            Equality::IfArguments,
            Definition::Abbreviation(Type::tuple(vec![])),
        );
        let simple =
            [&self.int, &self.word, &self.real, &self.char, &self.string, &self.bool, &self.exn, &unit];
        for tycon in simple.into_iter().chain([&self.list, &self.reference, &self.vector, &self.array]) {
            scope.bind(&Binding { name: tycon.name().into(), entry: Entry::Type(tycon.clone()) });
            scope.bind_all(&Binding::constructors(tycon));
        }
        let generics = vec![Open { level: 0, equality: false, kind: Kind::Any }];
        let body = Type::arrow(Type::generic(0), self.reference.generic());
        scope.bind(&Binding::value("ref".into(), Scheme { generics, body }, Meaning::Ref));
        for (side, level, names) in FIXITIES {
            for name in names.split(' ') {
                scope.bind(&Binding { name: name.into(), entry: Entry::Fixity(Fixity { side, level }) });
            }
        }
        scope
    }

    /// The types that a variable so named ranges over, in the type of a library operator.
    pub fn overloading(&self, variable: &str) -> Option<Vec<Rc<TyCon>>> {
        let real = vec![self.real.clone()];
        let text = vec![self.char.clone(), self.string.clone()];
        Some(match variable {
            "'integer" => [self.integers(), self.words()].concat(),
            "'signed" => [self.integers(), real].concat(),
            "'number" => [self.integers(), self.words(), real].concat(),
            "'ordered" => [self.integers(), self.words(), real, text].concat(),
            _ => return None,
        })
    }

    /// The usual one comes first.
    pub fn integers(&self) -> Vec<Rc<TyCon>> {
        let others = self.fixed.iter().filter(|(format, _)| format.is_signed).map(|(_, tycon)| tycon);
        [&self.int, &self.big_int].into_iter().chain(others).cloned().collect()
    }

    pub fn words(&self) -> Vec<Rc<TyCon>> {
        let others = self.fixed.iter().filter(|(format, _)| !format.is_signed).map(|(_, tycon)| tycon);
        [&self.word].into_iter().chain(others).cloned().collect()
    }

    /// `None` unless it is an integer or a word of a fixed size.
    pub fn format_of(&self, ty: &Type) -> Option<Format> {
        let usual = [(Format::INT, &self.int), (Format::WORD, &self.word)];
        let mut all = usual.into_iter().chain(self.fixed.iter().map(|(format, tycon)| (*format, tycon)));
        all.find(|(_, tycon)| ty.is_made_by(tycon)).map(|(format, _)| format)
    }
}
