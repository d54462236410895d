//! The members that every printable type has: `fromString`, `input`, `toString`, `output` and the rest.

use super::files::{read_input, write_or};
use crate::base::characters::is_space;
use crate::base::layout::Doc;
use crate::base::limits::Stop;
use crate::library::advice;
use crate::library::builder::Builder;
use crate::library::convert::{Bytes, FromValue, IntoValue};
use crate::library::fault::Forlan;
use crate::library::native::{Failure, Fallible, print_line, render};
use crate::ml::Interpreter;
use crate::ml::console::Output;
use crate::notation::forlan::error::ReadError;
use crate::notation::forlan::lexer::Labelled;
use crate::notation::forlan::{Read, Reader, from_text};

pub struct Printable<T> {
    /// The ML type, and what to call a value of it.
    pub ty: &'static str,
    pub noun: &'static str,
    /// A text for the examples.
    pub sample: &'static str,
    pub read: Read<T>,
    pub print: fn(&T) -> Result<Doc, Stop>,
}

impl<T: FromValue + IntoValue + 'static> Printable<T> {
    pub fn declare(&self, library: &mut Builder<'_>) {
        self.declare_with(library, Forlan::CannotOpen);
    }

    pub fn declare_with(&self, library: &mut Builder<'_>, cannot_open: fn(String) -> Forlan) {
        let &Self { ty, noun, sample, read, print } = self;
        let parse = move |text: &[u8]| {
            from_text(text, read).map_err(|error| Failure::from(error).advised(advice::on_text(ty, text)))
        };
        let name = library.name().to_owned();
        let sample = format!("{name}.fromString \"{sample}\"");
        library
            .function(
                &format!("fromString : string -> {ty}"),
                &format!("Reads {noun} in Forlan's notation."),
                move |text: Bytes| parse(&text),
            )
            .example(&format!("{name}.output (\"\", {sample})"));
        library.function(
            &format!("input : string -> {ty}"),
            &format!(
                "Reads {noun} from a file, or for \"\" at the @ prompt, up to a line that is just a dot."
            ),
            move |host: &mut Interpreter, file: String| parse(read_input(host, &file)?.as_bytes()),
        );
        library
            .function(&format!("toPP : {ty} -> PP.pp"), "The text, for PP to lay out.", move |value: T| {
                print(&value)
            })
            .example(&format!("PP.toString (PP.quote ({name}.toPP ({sample})))"));
        library
            .function(
                &format!("toString : {ty} -> string"),
                "The text, broken into lines.",
                move |host: &mut Interpreter, value: T| print(&value).map(|doc| render(host, &doc)),
            )
            .example(&format!("{name}.toString ({sample})"));
        library
            .function(
                &format!("output : string * {ty} -> unit"),
                "Writes the text to a file, or for \"\" to the terminal.",
                move |host: &mut Interpreter, (file, value): (String, T)| {
                    write_or(cannot_open, host, &file, &(render(host, &print(&value)?) + "\n"))
                },
            )
            .example(&format!("{name}.output (\"\", {sample})"));
    }

    pub fn declare_token_input(&self, library: &mut Builder<'_>) {
        let read = self.read;
        let ty = self.ty;
        let example = format!("{}.inputFromLabToks (Lex.lexString \"{} $\")", library.name(), self.sample);
        library
            .function(
                &format!("inputFromLabToks : (int * Lex.tok) list -> {ty} * (int * Lex.tok) list"),
                &format!("Reads {} from the front of some tokens, and gives the rest too.", self.noun),
                move |tokens: Vec<Labelled>| {
                    let mut reader = Reader::new(tokens);
                    read(&mut reader).map(|value| (value, reader.rest()))
                },
            )
            .example(&example);
    }

    /// What Forlan's graphical editor calls. These need no editor themselves.
    pub fn declare_editor_support(&self, library: &mut Builder<'_>) {
        let print = self.print;
        self.declare_editor_support_with(library, move |_, value| {
            Ok(print(value)?.flat().replace(|c: char| u8::try_from(c).is_ok_and(is_space), ""))
        });
    }

    /// `for_editor` gives the text that the editor reads.
    pub fn declare_editor_support_with(
        &self,
        library: &mut Builder<'_>,
        for_editor: impl Fn(&Interpreter, &T) -> Result<String, Stop> + 'static,
    ) {
        let &Self { read, print, sample, .. } = self;
        let name = library.name().to_owned();
        let validate = move |host: &mut Interpreter, text: Bytes| {
            let report = match from_text(&text, read) {
                Ok(value) => format!("valid\n{}\n", for_editor(host, &value)?),
                Err(ReadError::Stop(stop)) => return Err(stop.into()),
                Err(error) => format!("error\n{}\n", render(host, &error.doc())),
            };
            Fallible::Ok(host.write(Output::Text, report)?)
        };
        library
            .function(
                "jforlanValidate : string -> unit",
                "Prints valid and the text without blanks, or error and the reason.",
                validate,
            )
            .example(&format!("{name}.jforlanValidate \"{sample}\""));
        library
            .function(
                "jforlanPretty : string -> unit",
                "Reads a text and prints it again.",
                move |host: &mut Interpreter, text: Bytes| {
                    Fallible::Ok(print_line(host, &print(&from_text(&text, read)?)?)?)
                },
            )
            .example(&format!("{name}.jforlanPretty \"{sample}\""));
    }
}
