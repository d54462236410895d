//! The commands that start with a colon.

use std::path::Path;

use super::{INPUT_NAME, Session};
use crate::base::files;
use crate::base::words::{nearest, series};
use crate::library::examples;
use crate::ml::console::Output;
use crate::ml::scope::{Binding, Entry, Space};
use crate::ml::show::specification;
use crate::ml::{Abort, Outcome, Source, parser};

pub const COMMANDS: [(&str, &str, &str); 8] = [
    (":help", "[NAME]", "this text, or help on a structure or a member, as in :help Gram.parse"),
    (":type", "EXPR", "the type of an expression, which is not run"),
    (":env", "", "the names that you have declared"),
    (":save", "FILE", "write the session so far, for forlab replay; :save! overwrites"),
    (":lessons", "", "list the lessons of the built-in course"),
    (":replay", "[NAME]", "step through a lesson or a saved session, or go on with one"),
    (":set", "SWITCH", "preview on or preview off: a glimpse of each value that ML shows as -"),
    (":quit", "", "leave, as Ctrl-D does"),
];

const INTRODUCTION: &str = "\
Type Standard ML, and end each phrase with a semicolon:

  val g = Read.gram \"S -> 0 S 1 | ε\";
  Gram.generated g (Read.str g \"0011\");
  Cyk.trace g (Read.str g \"0011\");
";

const KEYS: &str = "Tab completes names and files, Up recalls a phrase, and Ctrl-C drops or stops one.\n";

/// No ML phrase starts with a colon.
pub fn is_command(line: &str) -> bool {
    line.trim_start().starts_with(':')
}

impl Session {
    pub(super) fn command(&mut self, line: &str) -> Outcome<()> {
        let line = line.trim().trim_end_matches(';').trim_end();
        let (name, argument) =
            line.split_once(char::is_whitespace).map_or((line, ""), |(name, rest)| (name, rest.trim()));
        match (name, argument) {
            (":help" | ":h" | ":?", "") => self.overview(),
            (":help" | ":h" | ":?", topic) => self.help(topic),
            (":type" | ":t" | ":save" | ":save!", "") => {
                let usage = COMMANDS.iter().find(|(own, ..)| own.starts_with(name.trim_end_matches('!')));
                self.complain(&format!("write {name} {}", usage.map_or("", |(_, argument, _)| argument)))
            }
            (":type" | ":t", expression) => match self.interpreter.type_of(expression) {
                Ok(Some(ty)) => self.interpreter.write(Output::Answer, format!("{expression} : {ty}\n")),
                Ok(None) => self.complain(":type takes an expression"),
                Err(fault) => {
                    self.interpreter.diagnose(&fault, Source { name: INPUT_NAME, text: expression })
                }
            },
            (":lessons", _) => self
                .interpreter
                .write(Output::Message, format!("{}\nStart one with :replay NAME\n", super::lessons::list())),
            (":replay", name) => self.replay(name.trim_matches('"')),
            (":set", switch) => match switch.split_whitespace().collect::<Vec<_>>()[..] {
                ["preview" | "previews", state @ ("on" | "off")] => {
                    self.interpreter.shows_previews = state == "on";
                    Ok(())
                }
                _ => self.complain("write :set preview on or :set preview off"),
            },
            (":env", _) => self.environment(),
            (":save" | ":save!", file) => self.save(file.trim_matches('"'), name == ":save!"),
            (":quit" | ":q" | ":exit", _) => Err(Abort::Exit(0)),
            (":load" | ":open" | ":use", _) => self.complain(&format!(
                "there is no command {name}; use \"FILE\"; runs ML, and :replay FILE a saved session"
            )),
            _ => {
                let advice = nearest(name, COMMANDS.map(|(own, ..)| own));
                let advice = advice
                    .map_or_else(|| ":help lists them".to_owned(), |near| format!("did you mean {near}?"));
                self.complain(&format!("there is no command {name}; {advice}"))
            }
        }
    }

    /// A saved session holds the phrases that were shown, and not this command.
    fn replay(&mut self, name: &str) -> Outcome<()> {
        let started = match name {
            "" if self.show.borrow_mut().resume() => Ok(()),
            "" => Err("write :replay NAME; :lessons lists some".to_owned()),
            _ => self.present(Path::new(name)).map_err(|error| error.to_string()),
        };
        let outcome = started.or_else(|reason| self.complain(&reason));
        self.record.borrow_mut().drop_unkept();
        outcome
    }

    fn complain(&mut self, message: &str) -> Outcome<()> {
        self.interpreter.write(Output::Error, format!("Error: {message}\n"))
    }

    fn overview(&mut self) -> Outcome<()> {
        let commands =
            COMMANDS.map(|(name, argument, help)| format!("  {:<16}{help}\n", format!("{name} {argument}")));
        let names: Vec<&str> = self
            .manual
            .pages
            .iter()
            .rev()
            .map(|page| page.name.as_str())
            .filter(|name| !name.is_empty())
            .collect();
        let structures = crate::base::layout::Doc::prose(&names.join(" ")).between("  ", "").render(80);
        self.interpreter.write(
            Output::Message,
            format!("{INTRODUCTION}\n{}\n{KEYS}\nStructures:\n{structures}\n", commands.concat()),
        )
    }

    fn help(&mut self, name: &str) -> Outcome<()> {
        let own = self.declared().into_iter().filter(|binding| *binding.name == *name).collect::<Vec<_>>();
        if !own.is_empty() {
            return self.list(&own);
        }
        if let Some(help) = self.manual.help(name, &self.interpreter.library) {
            let example = help.example.map(str::to_owned);
            self.interpreter.write(Output::Message, help.text)?;
            return example.map_or(Ok(()), |example| self.demonstrate(&example));
        }
        let spaces = [Space::Value, Space::Structure, Space::Type, Space::Signature];
        let owner = name.split('.').next().unwrap_or(name);
        let found = [name, owner]
            .into_iter()
            .flat_map(|name| spaces.map(|space| (name, self.interpreter.scope.get(space, name))));
        let found = found.into_iter().find_map(|(found, entry)| Some((found, entry?.clone())));
        match found {
            Some((found, Entry::Absent(_, sentence))) => self.complain(&format!("{found} {sentence}")),
            Some((found, Entry::Value(_))) => self.command(&format!(":type op {found}")),
            Some((found, entry)) if found == name => self.list(&[Binding { name: name.into(), entry }]),
            _ => {
                let near = self.manual.suggestions(name);
                let advice = if near.is_empty() {
                    String::new()
                } else {
                    format!("; did you mean {}?", series(&near, "or"))
                };
                self.complain(&format!("there is no help on {name}{advice}"))
            }
        }
    }

    /// Shows an example and its real answer, out of reach of the user's bindings.
    fn demonstrate(&mut self, example: &str) -> Outcome<()> {
        let users = std::mem::replace(&mut self.interpreter.scope, self.interpreter.initial.clone());
        let declarations = examples::declarations_for(example);
        let mut phrases = declarations.iter().map(String::as_str).chain([example]);
        let outcome = self.interpreter.write(Output::Message, "\n").and_then(|()| {
            phrases.try_for_each(|text| {
                self.interpreter.write(Output::Message, format!("> {text};\n"))?;
                self.interpreter.run_phrase(parser::tokens(text), Source { name: "example", text })
            })
        });
        self.interpreter.scope = users;
        outcome
    }

    fn declared(&self) -> Vec<Binding> {
        self.interpreter.scope.changes_since(&self.interpreter.initial)
    }

    fn environment(&mut self) -> Outcome<()> {
        match &self.declared()[..] {
            [] => self.interpreter.write(Output::Message, "You have declared nothing yet.\n"),
            declared => self.list(declared),
        }
    }

    fn list(&mut self, bindings: &[Binding]) -> Outcome<()> {
        let scope = &self.interpreter.scope;
        let width = self.interpreter.settings.limits().line;
        let lines: String = bindings
            .iter()
            .filter_map(|binding| Some(specification(binding, scope, width)? + "\n"))
            .collect();
        self.interpreter.write(Output::Answer, lines)
    }

    /// The command and what it says are no part of the session saved, now or later.
    fn save(&mut self, file: &str, overwrite: bool) -> Outcome<()> {
        self.record.borrow_mut().drop_unkept();
        let path = Path::new(file);
        let transcript = self.record.borrow().transcript();
        let is_other =
            path.is_file() && !files::read_text(path).is_ok_and(|old| transcript.starts_with(&old));
        let saved = if is_other && !overwrite {
            Err("it holds something else; :save! overwrites it".to_owned())
        } else {
            files::write_whole(path, transcript.as_bytes()).map_err(|error| files::reason(&error))
        };
        let outcome = match saved {
            Ok(()) => self.interpreter.write(Output::Message, format!("Saved {file}.\n")).and_then(|()| {
                self.interpreter
                    .write(Output::Aside, format!("It is a transcript, which :replay {file} runs again.\n"))
            }),
            Err(reason) => self.complain(&format!("{file} was not written: {reason}")),
        };
        self.record.borrow_mut().drop_unkept();
        outcome
    }
}
