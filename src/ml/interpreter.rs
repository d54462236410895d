//! The one path that every phrase takes: check it whole, run it whole, and only then bind it.

use std::any::{Any, TypeId};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::builtin::Builtin;
use super::check::{CheckedPhrase, Checker, Declared};
use super::compile::compile;
use super::console::{Console, Exhibit, Input, Output, Prompt};
use super::diagnostic::{Checked, Diagnostic};
use super::exception::{self, Abort, Outcome};
use super::jit::Stacks;
use super::machine::Pool;
use super::parser;
use super::scanner::{Scanner, Tokens};
use super::scope::{Binding, Entry, LibrarySource, Meaning, Scope, Variable};
use super::settings::Settings;
use super::show::{Answers, TypeNamer};
use super::store::Store;
use super::types::Type;
use super::unify::is_instance;
use super::value::Value;
use crate::base::limits::Stop;
use crate::base::place::line_and_column;
use crate::base::{output, unwind};

/// Text that holds phrases, and its name for messages.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

pub struct Interpreter {
    pub scope: Scope,
    pub initial: Scope,
    /// The initial scope with the library's private helpers, in which its own ML is compiled.
    pub library: Scope,
    pub builtin: Rc<Builtin>,
    pub settings: Settings,
    pub console: Box<dyn Console>,
    /// Whether declarations are answered.
    pub echo: bool,
    /// Sees each new value of `it` before its answer is printed.
    pub on_answer: fn(&mut Self, &Value) -> Outcome<()>,
    /// What a person is told of a value that its answer shows only as `-`.
    pub preview: fn(&Self, &Value, &Type) -> Option<String>,
    pub shows_previews: bool,
    pub(super) pool: Pool,
    pub(super) stacks: Stacks,
    /// A machine that runs holds on to this, so a phrase within a phrase adds to a copy.
    pub(super) store: Rc<Store>,
    states: FxHashMap<TypeId, Box<dyn Any>>,
}

impl Interpreter {
    pub fn new(
        builtin: Rc<Builtin>,
        initial: Scope,
        library: Scope,
        settings: Settings,
        console: Box<dyn Console>,
    ) -> Self {
        Self {
            scope: initial.clone(),
            initial,
            library,
            builtin,
            settings,
            console,
            echo: true,
            on_answer: |_, _| Ok(()),
            preview: |_, _, _| None,
            shows_previews: true,
            pool: Default::default(),
            stacks: Default::default(),
            store: Default::default(),
            states: Default::default(),
        }
    }

    /// The session's one value of type `T`, where the library keeps what it must remember.
    pub fn with_state<T: Default + 'static, R>(&mut self, use_it: impl FnOnce(&mut T) -> R) -> R {
        match self.states.entry(TypeId::of::<T>()).or_insert_with(|| Box::<T>::default()).downcast_mut() {
            Some(state) => use_it(state),
            None => use_it(&mut T::default()),
        }
    }

    /// Runs `work`, and gives as an error whatever unwinds out of it.
    pub fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let running = self.pool.running;
        let outcome = unwind::catch(|| work(self));
        self.pool.running = running;
        outcome?
    }

    /// Output that cannot be written ends the session: silently if the reader has gone away.
    pub fn write(&mut self, kind: Output, text: impl AsRef<[u8]>) -> Outcome<()> {
        self.console.write(kind, text.as_ref()).map_err(output_failure)
    }

    pub fn show(&mut self, exhibit: &Exhibit) -> Outcome<()> {
        self.console.show(exhibit).map_err(output_failure)
    }

    /// `None` at the end of input.
    pub fn read_line(&mut self, prompt: Prompt) -> Outcome<Option<String>> {
        match self.console.read_line(prompt) {
            Input::Line(line) => Ok(Some(line)),
            Input::End => Ok(None),
            Input::Interrupted => Err(Stop::Interrupted.into()),
        }
    }

    /// Runs the phrases of a file, up to the first that fails. True if that one did not compile.
    pub fn run_file(&mut self, source: Source<'_>) -> Result<(), (Abort, bool)> {
        let mut scanner = Scanner::default();
        loop {
            let next = scanner.next_phrase(source.text);
            let is_last = matches!(next, Ok(None));
            let tokens = next.transpose().unwrap_or_else(|| scanner.last_phrase(source.text));
            let start =
                tokens.as_ref().ok().and_then(|phrase| phrase.tokens.first()).map_or(0, |token| token.0);
            let checked = self.compiled(tokens, source).map_err(|abort| (abort, true))?;
            if let Err(abort) = self.run_checked(checked) {
                let is_new = matches!(abort, Abort::Raise(_) | Abort::Stop(_));
                let abort = self.report(abort);
                if is_new {
                    let (line, _) = line_and_column(source.text, start);
                    self.write(Output::Aside, format!("  in the phrase at {}:{line}\n", source.name))
                        .map_err(|a| (a, false))?;
                }
                return Err((abort, false));
            }
            if is_last {
                return Ok(());
            }
        }
    }

    /// Runs one phrase. Any failure has been reported when this returns.
    pub fn run_phrase(&mut self, tokens: Checked<Tokens>, source: Source<'_>) -> Outcome<()> {
        let checked = self.compiled(tokens, source)?;
        self.run_checked(checked).map_err(|abort| self.report(abort))
    }

    /// The type of an expression, which is not run.
    pub fn type_of(&self, text: &str) -> Checked<Option<String>> {
        let mut checker = Checker::new(&self.builtin, self.scope.clone(), text);
        checker.value_restriction = false;
        let checked = checker.phrase(&parser::parse_phrase(&parser::tokens(text)?, text)?)?;
        Ok(
            match checked
                .declared
                .concat()
                .iter()
                .flat_map(Declared::bindings)
                .last()
                .map(|binding| &binding.entry)
            {
                Some(Entry::Value(value)) => Some(TypeNamer::scheme(&self.scope, &value.scheme)),
                _ => None,
            },
        )
    }

    fn check(&self, tokens: &Tokens, text: &str) -> Checked<CheckedPhrase> {
        let mut checker = Checker::new(&self.builtin, self.scope.clone(), text);
        checker.switches = self.settings.switches();
        checker.phrase(&parser::parse_phrase(tokens, text)?)
    }

    fn compiled(&mut self, tokens: Checked<Tokens>, source: Source<'_>) -> Outcome<CheckedPhrase> {
        let checked = unwind::catch(|| tokens.and_then(|tokens| self.check(&tokens, source.text)));
        match checked.map_err(|stop| self.report(stop.into()))? {
            Ok(checked) => {
                for warning in &checked.warnings {
                    self.diagnose(warning, source)?;
                }
                Ok(checked)
            }
            Err(fault) => self.diagnose(&fault, source).and(Err(Abort::Reported)),
        }
    }

    pub fn diagnose(&mut self, diagnostic: &Diagnostic, source: Source<'_>) -> Outcome<()> {
        let kind = if diagnostic.is_warning { Output::Warning } else { Output::CompileError };
        self.write(kind, diagnostic.render(source.name, source.text))?;
        for hint in diagnostic.hint_lines() {
            self.write(Output::Hint, hint)?;
        }
        Ok(())
    }

    fn run_checked(&mut self, checked: CheckedPhrase) -> Outcome<()> {
        let declared = self.guarded(|this| this.evaluate(checked));
        self.pool.clear();
        // Machine code that is running may have no closure to show that it is live.
        if !self.stacks.are_in_use() {
            Rc::make_mut(&mut self.store).sweep();
        }
        let declared = declared?;
        let before = self.scope.clone();
        self.scope.bind_all(declared.iter().flatten().flat_map(Declared::bindings));
        if !self.echo {
            return Ok(());
        }
        // A phrase that is stopped while it answers has failed, and so binds nothing.
        self.guarded(|this| this.answer(&declared, before.clone())).inspect_err(|_| self.scope = before)
    }

    /// `scope` is the one before the phrase.
    fn answer(&mut self, declared: &[Vec<Declared>], mut scope: Scope) -> Outcome<()> {
        for group in declared {
            // The members of an opened structure are named as they were before it was opened.
            scope.bind_all(
                group.iter().filter(|d| !matches!(d, Declared::Opened(..))).flat_map(Declared::bindings),
            );
            for declared in group {
                unwind::check();
                let bound = bound_value(declared);
                if let Some(("it", value, _)) = bound {
                    (self.on_answer)(self, value)?;
                }
                let limits = self.settings.limits();
                let answers =
                    Answers { builtin: &self.builtin, limits, scope: &scope, final_scope: &self.scope };
                if let Some(answer) = answers.answer(declared) {
                    self.write(Output::Answer, answer + "\n")?;
                }
                if let Some((_, value, ty)) =
                    bound.filter(|_| self.shows_previews && self.console.is_interactive())
                    && let Some(preview) = (self.preview)(self, value, ty)
                {
                    self.write(Output::Aside, preview)?;
                }
            }
            scope.bind_all(group.iter().flat_map(Declared::bindings));
        }
        Ok(())
    }

    fn evaluate(&mut self, checked: CheckedPhrase) -> Outcome<Vec<Vec<Declared>>> {
        checked.imports.iter().try_for_each(|variable| self.load(variable))?;
        let unit = compile(checked.program, &self.store);
        let phrase = Rc::make_mut(&mut self.store).add(unit);
        let values = self.call(&phrase, Value::UNIT)?;
        for (index, variable) in checked.exports.iter().enumerate() {
            variable.value.get_or_init(|| values.field(index).cloned().unwrap_or_default());
        }
        Ok(checked.declared)
    }

    /// Compiles a library function that is written in ML, unless that has been done.
    pub fn load(&mut self, variable: &Variable) -> Outcome<()> {
        let (None, Some(LibrarySource { text, scheme })) = (variable.value.get(), &variable.source) else {
            return Ok(());
        };
        let broken = |problem: String| Abort::from(Stop::Internal(problem));
        let mut checker = Checker::new(&self.builtin, self.library.clone(), text);
        checker.value_restriction = false;
        let checked =
            parser::tokens(text).and_then(|tokens| checker.phrase(&parser::parse_phrase(&tokens, text)?));
        let declared =
            self.evaluate(checked.map_err(|fault| broken(fault.render("library", text)))?)?.concat();
        match declared.iter().flat_map(Declared::bindings).last().map(|binding| &binding.entry) {
            Some(Entry::Value(entry))
                if let Meaning::Variable(own) = &entry.meaning
                    && is_instance(scheme, &entry.scheme) =>
            {
                variable.value.get_or_init(|| own.value.get().cloned().unwrap_or_default());
                Ok(())
            }
            _ => Err(broken(format!("{text} does not have its declared type"))),
        }
    }

    /// Prints what ended a phrase, and gives what should end the enclosing ones.
    pub fn report(&mut self, abort: Abort) -> Abort {
        let written = match &abort {
            Abort::Reported | Abort::Interrupted | Abort::Exit(_) => return abort,
            Abort::Raise(raised) => {
                let detail =
                    exception::detail(raised).map_or_else(String::new, |detail| format!(" [{detail}]"));
                self.write(
                    Output::Exception,
                    format!("\nuncaught exception {}{detail}\n", exception::name(raised)),
                )
            }
            Abort::Stop(stop) if **stop == Stop::Interrupted => {
                return self.write(Output::Exception, "\nInterrupt\n").err().unwrap_or(Abort::Interrupted);
            }
            Abort::Stop(stop) => self.write(Output::Error, format!("\nError: {stop}\n")),
        };
        written.err().unwrap_or(Abort::Reported)
    }
}

fn bound_value(declared: &Declared) -> Option<(&str, &Value, &Type)> {
    let Declared::Binding(Binding { name, entry: Entry::Value(entry) }) = declared else { return None };
    let Meaning::Variable(variable) = &entry.meaning else { return None };
    Some((name, variable.value.get()?, &entry.scheme.body))
}

fn output_failure(error: std::io::Error) -> Abort {
    Abort::Exit(output::report_failure(&error))
}
