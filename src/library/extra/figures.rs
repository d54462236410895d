//! `Figure` and `Draw`.

use std::path::Path;
use std::rc::Rc;

use crate::figure::text;
use crate::figure::{Figure, stepper};
use crate::lab::draw;
use crate::library::builder::Builder;
use crate::library::convert::{IntoValue, opaque};
use crate::library::native::Fallible;
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::{Interpreter, Outcome, Value};
use crate::theory::{Error, Gram, Pt};

const TREE: &str = "(Gram.parseAlphabet g (Str.fromString \"021\"))";

opaque!(Rc<Figure>);

impl IntoValue for Figure {
    fn into_value(self) -> Value {
        Rc::new(self).into_value()
    }
}

/// Draws an answer at the prompt if it is a figure.
pub fn draw_answer(host: &mut Interpreter, answer: &Value) -> Outcome<()> {
    answer.downcast::<Rc<Figure>>().map_or(Ok(()), |figure| host.draw(figure))
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure(
        "Figure",
        "",
        "Drawings in steps. A figure draws itself when it is the value of an expression at the prompt.",
    );
    library.abstract_type(
        "figure",
        0,
        Equality::Never,
        "Tables, trees and automata, and the steps by which they come about.",
    );
    library.also_at_top(Space::Type, "figure", "figure");
    library.function(
        "show : figure -> unit",
        "Draws the last step.",
        |host: &mut Interpreter, figure: Rc<Figure>| host.draw(&figure),
    );
    library.function(
        "step : figure -> unit",
        "At a terminal, goes through the steps by key. Then draws the last.",
        |host: &mut Interpreter, figure: Rc<Figure>| {
            if host.console.is_interactive() && stepper::is_possible() {
                stepper::run(&figure).map_err(|error| Error::new(&format!("cannot step: {error}")))?;
            }
            Fallible::Ok(host.draw(&figure)?)
        },
    );
    library.function(
        "save : string * figure -> unit",
        "Writes a file, whose name ends in .html, .svg, .tex, .txt or .dot.",
        |(name, figure): (String, Rc<Figure>)| {
            figure.save(Path::new(&name)).map_err(|reason| Error::new(&reason))
        },
    );
    library.function(
        "toString : figure -> string",
        "All of the last step, 80 columns wide.",
        |figure: Rc<Figure>| text::whole(&figure),
    );
    library.function("steps : figure -> string list", "What happens in each step.", |figure: Rc<Figure>| {
        figure.captions.clone()
    });

    library.structure("Draw", "", "Grammars, trees and derivations as figures.");
    library
        .function("gram : gram -> figure", "A grammar, as it was written.", |gram: Gram| draw::gram(&gram))
        .example("Draw.gram g");
    library
        .function("tree : pt -> figure", "A tree with its branches.", |tree: Pt| draw::tree(&tree))
        .example(&format!("Draw.tree {TREE}"));
    for (side, is_leftmost) in [("leftmost", true), ("rightmost", false)] {
        library
            .function(
                &format!("{side} : pt -> figure"),
                &format!("A tree's {side} derivation."),
                move |tree: Pt| draw::derivation(&tree, is_leftmost).map(|(_, figure)| figure),
            )
            .example(&format!("Draw.{side} {TREE}"));
        library.function(
            &format!("{side}Forms : pt -> str list"),
            "The forms of that derivation.",
            move |tree: Pt| draw::derivation(&tree, is_leftmost).map(|(forms, _)| forms),
        );
    }
}
