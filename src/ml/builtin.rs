//! The types that the language itself relies on, and the scope that holds just those.

use std::rc::Rc;

use super::fixity::Fixity;
use super::scope::{Binding, Entry, Meaning, Scope};
use super::syntax::Side;
use super::types::{Definition, Equality, Kind, Open, Scheme, TyCon, Type};

pub struct Builtin {
    pub int: Rc<TyCon>,
    pub big_int: Rc<TyCon>,
    pub word: Rc<TyCon>,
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
        Self {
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
        let choices: &[&Rc<TyCon>] = match variable {
            "'integer" => &[&self.int, &self.big_int, &self.word],
            "'signed" => &[&self.int, &self.big_int, &self.real],
            "'number" => &[&self.int, &self.big_int, &self.word, &self.real],
            "'ordered" => &[&self.int, &self.big_int, &self.word, &self.real, &self.char, &self.string],
            _ => return None,
        };
        Some(choices.iter().copied().cloned().collect())
    }
}
