//! Asides for the slips of a newcomer. Only a person sees them, so Forlan's answers stay as they are.

use super::native::is_quiet;
use crate::ml::console::Output;
use crate::ml::{Interpreter, Outcome};
use crate::notation::sentence::Splitter;
use crate::theory::{Gram, Sym};

const READ_STR: &str = "Read.str gram text splits text into a grammar's own symbols, such as id and +.";

/// Whether the first line that is no comment starts like `S ->`.
fn starts_like_a_rule(text: &str) -> bool {
    let first =
        text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or("");
    let rest = first.trim_start_matches(|c: char| c.is_alphanumeric() || "<>'_".contains(c));
    rest.len() < first.len() && ["->", "→", "::="].iter().any(|arrow| rest.trim_start().starts_with(arrow))
}

/// For the first line of a phrase, if that is hardly meant as ML.
pub fn on_first_line(line: &str) -> Option<&'static str> {
    match line.trim() {
        "help" | "quit" | "exit" => Some("Commands start with a colon, as in :help and :quit."),
        line if line.starts_with("forlab ") => {
            Some("That is a command for the shell, which :quit goes back to.")
        }
        line => starts_like_a_rule(line)
            .then_some("A grammar goes in a string: val g = Read.gram \"S -> aSb | ε\";"),
    }
}

/// For a file that does not compile.
pub fn on_program(text: &str) -> Option<&'static str> {
    if text.trim_start().starts_with("- ") {
        return Some("This is a saved session, which forlab replay or :replay runs again.");
    }
    starts_like_a_rule(text).then_some("This is a grammar, which Read.file reads.")
}

/// For text that Forlan's notation for the ML type `ty` refuses.
pub fn on_text(ty: &str, text: &[u8]) -> Option<&'static str> {
    let text = str::from_utf8(text).ok()?;
    match ty {
        "gram" if starts_like_a_rule(text) => {
            Some("Read.gram, Read.file and Read.input () take rules as books write them.")
        }
        "str" if ["", "ε", "λ"].contains(&text.trim()) => Some("The empty string is written %."),
        "str" => Some(READ_STR),
        _ => None,
    }
}

/// `Str.fromString "id"` has two symbols, and is rejected without a word by a grammar that has `id`.
/// This says so once in a session.
pub fn on_rejection(host: &mut Interpreter, gram: &Gram, string: &[Sym]) -> Outcome<()> {
    #[derive(Default)]
    struct Tries(usize);
    const MAX_TRIES: usize = 20;
    if !host.console.is_interactive() || is_quiet(host) || gram.encode(string).is_some() {
        return Ok(());
    }
    // A loop over many strings must not pay for a splitter each time.
    if host.with_state(|Tries(tries)| std::mem::replace(tries, *tries + 1)) >= MAX_TRIES {
        return Ok(());
    }
    let text: String = string.iter().map(|symbol| symbol.text()).collect();
    if Splitter::new(gram, false).split(&text).is_ok() {
        host.with_state(|Tries(tries)| *tries = MAX_TRIES);
        host.write(Output::Aside, format!("Each letter of this string is a symbol. {READ_STR}\n"))?;
    }
    Ok(())
}
