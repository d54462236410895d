//! `Read`.

use crate::base::layout::Doc;
use crate::lab::transform::{self, Form};
use crate::library::builder::Builder;
use crate::library::fault::Own;
use crate::library::forlan::files::{read_file, read_input};
use crate::library::native::{Fallible, is_quiet};
use crate::ml::console::Output;
use crate::ml::{Interpreter, Value};
use crate::notation::sentence::Splitter;
use crate::notation::{self, Audience, Described, Notation, Options};
use crate::theory::Gram;
use crate::theory::description::Description;
use crate::theory::names::Presentation;

/// The sign for the empty string in the grammar that was read last. Figures use it for what has none of its
/// own, such as a tree or the result of `Gram.simplify`.
#[derive(Default)]
struct LastSign(Option<String>);

pub fn empty_sign(host: &mut Interpreter) -> String {
    host.with_state(|LastSign(sign)| sign.clone()).unwrap_or_else(|| "%".to_owned())
}

/// The same grammar, with a sign for the empty string.
pub fn signed(host: &mut Interpreter, gram: &Gram) -> Gram {
    if gram.presentation().empty.is_some() {
        return gram.clone();
    }
    gram.clone().presented(Presentation { empty: Some(empty_sign(host)), ..gram.presentation().clone() })
}

type Reader = fn(&str, &Options) -> Result<Described, notation::Problem>;

fn read(host: &mut Interpreter, name: &str, text: &str, options: &Options) -> Fallible<Gram> {
    let given = read_and_say(host, name, text, options, |text, options| {
        notation::read(text, options).map(Described::from)
    })?;
    Ok(transform::grammar(&given)?)
}

/// What is of another kind is converted to the `form`.
fn read_kind(
    host: &mut Interpreter,
    name: &str,
    text: &str,
    options: &Options,
    (kind, form): (&str, Form),
) -> Fallible<Value> {
    // Where an expression is asked for, one line is one, whatever it looks like.
    let reader: Reader = match kind {
        "regex" => |text, options| match text.trim().contains('\n')
            || ["->", "→", "</", "{st"].iter().any(|sign| text.contains(sign))
        {
            true => notation::read_any(text, options),
            false => notation::read_any(text, &options.clone().or(&Options::of_notation(Notation::Regex))),
        },
        _ => notation::read_any,
    };
    let mut given = read_and_say(host, name, text, options, reader)?;
    if given.kind() != kind {
        let made = transform::run(&given, form).map_err(Own::Refusal)?.result;
        host.write(
            Output::Note,
            format!("It is {}, and is converted to {}.\n", given.in_words(), made.in_words()),
        )?;
        given = made;
    }
    Ok(super::transform::value(given))
}

fn read_and_say(
    host: &mut Interpreter,
    name: &str,
    text: &str,
    options: &Options,
    reader: Reader,
) -> Fallible<Description> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let reading = reader(&text, options).map_err(|problem| Own::Grammar {
        name: name.to_owned(),
        text: text.clone(),
        problem: Box::new(problem),
    })?;
    if !is_quiet(host) {
        // Here the function's name has told the kind, and a conversion has a note of its own.
        let is_as_asked =
            !matches!(reading.description, Description::Grammar(_)) && reading.guesses.is_empty();
        if reading.is_worth_saying() && !is_as_asked {
            host.write(
                Output::Note,
                Doc::prose(&format!("Read as {}.", reading.summary())).render(80) + "\n",
            )?;
        }
        for warning in &reading.warnings {
            host.write(Output::Warning, warning.as_warning(name, &text, Audience::Prompt) + "\n")?;
        }
    }
    host.with_state(|LastSign(sign)| *sign = Some(reading.description.empty_sign().to_owned()));
    Ok(reading.description)
}

fn declare_other_kinds(library: &mut Builder<'_>) {
    let kinds = [
        ("fa", "fa", ("fa", Form::Nfa), "a finite automaton", "\"start: p\\naccepting: q\\nd(p, a) = q\""),
        ("reg", "reg", ("regex", Form::Regex), "a regular expression", "\"(a|b)*abb\""),
        (
            "pda",
            "PDA.pda",
            ("pda", Form::Pda),
            "a pushdown automaton",
            "\"start: p\\naccepting: p\\nd(p, a, Z) = (p, AZ)\"",
        ),
    ];
    for (name, ty, kind, what, sample) in kinds {
        let help = format!("Reads {what} in any notation. A description of another kind is converted.");
        library
            .function(
                &format!("{name} : string -> {ty}"),
                &help,
                move |host: &mut Interpreter, text: String| {
                    read_kind(host, "text", &text, &Options::default(), kind)
                },
            )
            .shown(sample);
        library.function(
            &format!("{name}File : string -> {ty}"),
            &format!("As {name}, for a file."),
            move |host: &mut Interpreter, file: String| {
                read_file(host, &file)
                    .and_then(|(file, text)| read_kind(host, &file, &text, &Options::default(), kind))
            },
        );
        library.function(
            &format!("{name}With : (string * string) list -> string -> {ty}"),
            &format!("As {name}, with choices as for gramWith."),
            move |host: &mut Interpreter, choices: Vec<(String, String)>, text: String| {
                read_kind(host, "text", &text, &chosen(&choices)?, kind)
            },
        );
        let head = format!("{name}FileWith : (string * string) list -> string -> {ty}");
        let help = format!("As {name}File, with choices as for gramWith.");
        library.function(
            &head,
            &help,
            move |host: &mut Interpreter, choices: Vec<(String, String)>, file: String| {
                read_file(host, &file)
                    .and_then(|(file, text)| read_kind(host, &file, &text, &chosen(&choices)?, kind))
            },
        );
    }
}

fn named(name: &str) -> Result<Options, Own> {
    Notation::named(name).map(Options::of_notation).map_err(Own::UnknownNotation)
}

fn chosen(choices: &[(String, String)]) -> Result<Options, Own> {
    Options::from_pairs(choices).map_err(Own::BadOption)
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure(
        "Read",
        "",
        "Grammars, automata and expressions in any notation, and sentences split into a grammar's symbols.",
    );
    library
        .function(
            "gram : string -> gram",
            "Reads a grammar, telling its notation from the text.",
            |host: &mut Interpreter, text: String| read(host, "text", &text, &Options::default()),
        )
        .example("Gram.output (\"\", Read.gram \"S -> aSb | ε\")");
    library.function(
        "file : string -> gram",
        "A grammar in any notation, from a file that is found on the search path.",
        |host: &mut Interpreter, name: String| {
            read_file(host, &name).and_then(|(name, text)| read(host, &name, &text, &Options::default()))
        },
    );
    library.function(
        "input : unit -> gram",
        "A grammar in any notation, typed at the @ prompt, up to a line that is just a dot.",
        |host: &mut Interpreter, (): ()| {
            read_input(host, "").and_then(|text| read(host, "input", &text, &Options::default()))
        },
    );
    library
        .function(
            "gramAs : string -> string -> gram",
            "Reads a text in the notation named: forlan, textbook, bnf, nltk, yacc, antlr and so on, as for --notation.",
            |host: &mut Interpreter, notation: String, text: String| {
                read(host, "text", &text, &named(&notation)?)
            },
        )
        .example("Gram.output (\"\", Read.gramAs \"nltk\" \"S -> NP VP\")");
    library.function(
        "fileAs : string -> string -> gram",
        "Reads a file in the notation named.",
        |host: &mut Interpreter, notation: String, name: String| {
            read_file(host, &name).and_then(|(name, text)| read(host, &name, &text, &named(&notation)?))
        },
    );
    library
        .function(
            "gramWith : (string * string) list -> string -> gram",
            "Reads a text with some choices made. Each is a flag of the command line, with its value.",
            |host: &mut Interpreter, choices: Vec<(String, String)>, text: String| {
                read(host, "text", &text, &chosen(&choices)?)
            },
        )
        .example("Gram.output (\"\", Read.gramWith [(\"empty\", \"none\")] \"S -> aSb | e\")");
    library.function(
        "fileWith : (string * string) list -> string -> gram",
        "As gramWith, for a file.",
        |host: &mut Interpreter, choices: Vec<(String, String)>, name: String| {
            read_file(host, &name).and_then(|(name, text)| read(host, &name, &text, &chosen(&choices)?))
        },
    );
    library
        .function(
            "str : gram -> string -> str",
            "Splits text into the grammar's symbols. Fails if a word is unknown or splits in two ways.",
            |host: &mut Interpreter, gram: Gram, text: String| {
                let splitter = Splitter::new(&gram, true);
                let input = splitter.split(&text).map_err(Own::Sentence)?;
                if let Some(other) = splitter.other_reading(&text).filter(|_| !is_quiet(host)) {
                    host.write(Output::Warning, format!("warning: {other}\n"))?;
                }
                Fallible::Ok(gram.decode(&input))
            },
        )
        .example("Str.toString (Read.str (Read.gram \"E -> E + E | id\") \"id+id\")");
    declare_other_kinds(library);
}
