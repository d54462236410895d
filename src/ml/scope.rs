//! What names mean. Structures exist only here: at run time there are just their variables.

use crate::base::unwind;
use std::cell::OnceCell;
use std::rc::Rc;

use rpds::HashTrieMap;
use rustc_hash::FxHashMap;

use super::fixity::Fixity;
use super::syntax::{FunctorBind, Name, Side};
use super::types::{Kind, LazyScheme, Open, Scheme, TyCon, Type};
use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Space {
    Type,
    Value,
    Structure,
    Signature,
    Functor,
    Fixity,
}

#[derive(Clone)]
pub enum Entry {
    Value(Rc<ValueEntry>),
    Type(Rc<TyCon>),
    Structure(Rc<Structure>),
    Signature(Rc<Signature>),
    Functor(Rc<Functor>),
    Fixity(Fixity),
    /// A name that is known but has no meaning here, and the sentence that says why.
    Absent(Space, &'static str),
}

#[derive(Clone)]
pub struct Binding {
    pub name: Name,
    pub entry: Entry,
}

#[derive(Clone)]
pub struct ValueEntry {
    pub scheme: LazyScheme,
    pub meaning: Meaning,
    /// False for variables, and for a constructor that a signature has made an ordinary value.
    pub is_constructor: bool,
}

#[derive(Clone)]
pub enum Meaning {
    Variable(Rc<Variable>),
    Constructor(Constructor),
    /// The variable holds the exception's identity.
    Exception {
        identity: Rc<Variable>,
        has_argument: bool,
    },
    Ref,
}

/// One of a datatype's constructors.
#[derive(Clone)]
pub struct Constructor {
    /// The name of each, and whether it takes an argument.
    pub family: Rc<[(Name, bool)]>,
    pub index: usize,
}

impl Constructor {
    pub fn has_argument(&self) -> bool {
        self.family[self.index].1
    }

    /// Constants are the integers from 0. The others are tags from 1; tag 0 is a bare tuple.
    pub fn number(&self) -> u32 {
        let like = self.family[..self.index].iter().filter(|(_, takes)| *takes == self.has_argument());
        like.count() as u32 + u32::from(self.has_argument())
    }
}

/// One binding occurrence of a name. A top-level one has its value once its phrase has run, and
/// later phrases are compiled with that value as a constant. One that is bound to a constant has it at once.
#[derive(Default)]
pub struct Variable {
    pub value: OnceCell<Value>,
    /// For a library function written in ML, which is compiled when it is first used.
    pub source: Option<LibrarySource>,
}

pub struct LibrarySource {
    /// An expression, or a declaration whose last binding is the function.
    pub text: String,
    pub scheme: LazyScheme,
}

pub struct Structure {
    /// In order of declaration, without those that later ones hide.
    pub members: Vec<Binding>,
    index: FxHashMap<(Space, Name), usize>,
    /// The name to show in place of the members.
    pub signature: Option<Name>,
}

pub struct Signature {
    /// A typical structure with this signature.
    pub body: Rc<Structure>,
    /// The types that it specifies. Each use of the signature puts others in their place.
    pub own_types: Vec<Rc<TyCon>>,
    /// Its `sharing` specifications, as an answer shows them.
    pub sharings: Vec<String>,
}

/// Each application checks and compiles the body afresh, which makes its types new.
pub struct Functor {
    pub declaration: Rc<FunctorBind>,
    pub scope: Scope,
    pub parameter: Rc<Signature>,
    pub result: Rc<Structure>,
}

impl Entry {
    pub fn space(&self) -> Space {
        match self {
            Self::Value(_) => Space::Value,
            Self::Type(_) => Space::Type,
            Self::Structure(_) => Space::Structure,
            Self::Signature(_) => Space::Signature,
            Self::Functor(_) => Space::Functor,
            Self::Fixity(_) => Space::Fixity,
            Self::Absent(space, _) => *space,
        }
    }
}

impl Binding {
    pub fn value(name: Name, scheme: impl Into<LazyScheme>, meaning: Meaning) -> Self {
        let is_constructor = !matches!(meaning, Meaning::Variable(_));
        Self {
            name,
            entry: Entry::Value(Rc::new(ValueEntry { scheme: scheme.into(), meaning, is_constructor })),
        }
    }

    /// The bindings of a datatype's constructors; none for any other type.
    pub fn constructors(tycon: &Rc<TyCon>) -> Vec<Self> {
        let constructors = tycon.constructors().unwrap_or_default();
        let family: Rc<[_]> =
            constructors.iter().map(|(name, argument)| (name.clone(), argument.is_some())).collect();
        let binding = |(index, (name, argument)): (usize, &(Name, Option<Type>))| {
            let body =
                argument.clone().map_or_else(|| tycon.generic(), |from| Type::arrow(from, tycon.generic()));
            let generics = vec![Open { level: 0, equality: false, kind: Kind::Any }; tycon.arity];
            let meaning = Meaning::Constructor(Constructor { family: family.clone(), index });
            Self::value(name.clone(), Scheme { generics, body }, meaning)
        };
        constructors.iter().enumerate().map(binding).collect()
    }

    pub fn key(&self) -> (Space, Name) {
        (self.entry.space(), self.name.clone())
    }
}

impl Structure {
    pub fn new(mut members: Vec<Binding>, signature: Option<Name>) -> Rc<Self> {
        unwind::check();
        let positions =
            |members: &[Binding]| -> FxHashMap<_, _> { members.iter().map(Binding::key).zip(0..).collect() };
        members.retain(|member| member.entry.space() != Space::Fixity);
        let mut index = positions(&members);
        if index.len() < members.len() {
            members = members
                .into_iter()
                .zip(0..)
                .filter(|(m, at)| index[&m.key()] == *at)
                .map(|(m, _)| m)
                .collect();
            index = positions(&members);
        }
        Rc::new(Self { members, index, signature })
    }

    pub fn get(&self, space: Space, name: &str) -> Option<&Entry> {
        self.index.get(&(space, name.into())).map(|&at| &self.members[at].entry)
    }

    /// A member of this structure or of one inside it.
    pub fn find(&self, space: Space, path: &[Name]) -> Option<&Entry> {
        match (path, self.get(Space::Structure, path.first()?)) {
            ([last], _) => self.get(space, last),
            (_, Some(Entry::Structure(inner))) => inner.find(space, &path[1..]),
            _ => None,
        }
    }
}

/// Persistent: a copy costs nothing, so a phrase that fails simply drops its own.
#[derive(Clone, Default)]
pub struct Scope(HashTrieMap<(Space, Name), Entry>);

/// Splits `A.B.x` into `A.B` and `x`.
pub fn split_name(name: &str) -> (Option<&str>, &str) {
    name.rsplit_once('.').map_or((None, name), |(path, last)| (Some(path), last))
}

impl Scope {
    pub fn bind(&mut self, binding: &Binding) {
        self.0.insert_mut(binding.key(), binding.entry.clone());
    }

    pub fn unbind(&mut self, space: Space, name: &str) {
        self.0.remove_mut(&(space, name.into()));
    }

    pub fn bind_all<'a>(&mut self, bindings: impl IntoIterator<Item = &'a Binding>) {
        bindings.into_iter().for_each(|binding| self.bind(binding));
    }

    /// `name` may be qualified.
    pub fn get(&self, space: Space, name: &str) -> Option<&Entry> {
        match split_name(name) {
            (None, _) => self.0.get(&(space, name.into())),
            (Some(path), last) => self.structure(path)?.get(space, last),
        }
    }

    pub fn structure(&self, path: &str) -> Option<&Rc<Structure>> {
        let mut names = path.split('.');
        let mut entry = self.0.get(&(Space::Structure, names.next()?.into()))?;
        loop {
            let Entry::Structure(structure) = entry else { return None };
            let Some(name) = names.next() else { return Some(structure) };
            entry = structure.get(Space::Structure, name)?;
        }
    }

    pub fn value(&self, name: &str) -> Option<&Rc<ValueEntry>> {
        match self.get(Space::Value, name)? {
            Entry::Value(value) => Some(value),
            _ => None,
        }
    }

    pub fn tycon(&self, name: &str) -> Option<&Rc<TyCon>> {
        match self.get(Space::Type, name)? {
            Entry::Type(tycon) => Some(tycon),
            _ => None,
        }
    }

    /// `None` for a name that is not infix.
    pub fn fixity(&self, name: &Name) -> Option<Fixity> {
        match self.0.get(&(Space::Fixity, name.clone()))? {
            Entry::Fixity(fixity) if fixity.side != Side::Neither => Some(*fixity),
            _ => None,
        }
    }

    /// The bindings that `earlier` does not have: types, then values, then modules, each by name.
    pub fn changes_since(&self, earlier: &Self) -> Vec<Binding> {
        // The two share every entry that has not been bound again.
        let changed = self
            .0
            .iter()
            .filter(|(key, entry)| !earlier.0.get(*key).is_some_and(|old| std::ptr::eq(old, *entry)));
        let mut bindings: Vec<Binding> =
            changed.map(|((_, name), entry)| Binding { name: name.clone(), entry: entry.clone() }).collect();
        bindings.sort_by_key(Binding::key);
        bindings
    }

    /// The names in `space` that have a meaning, at the top or in the structure at `path`, ascending.
    pub fn names(&self, path: Option<&str>, space: Space) -> Vec<Name> {
        let all: Vec<(&Name, &Entry)> = match path {
            None => self.0.iter().map(|((_, name), entry)| (name, entry)).collect(),
            Some(path) => {
                self.structure(path).iter().flat_map(|s| &s.members).map(|m| (&m.name, &m.entry)).collect()
            }
        };
        let wanted = all
            .into_iter()
            .filter(|(_, entry)| entry.space() == space && !matches!(entry, Entry::Absent(..)));
        let mut names: Vec<Name> = wanted.map(|(name, _)| name.clone()).collect();
        names.sort();
        names
    }
}
