//! Recordings that another release might have made, against today's answers.

use std::path::Path;

use super::Agreement::{self, Differs, Exact, Reworded};
use super::Source;
use super::released::{self, Outcome};
use crate::session::lessons::LESSONS;
use crate::session::replay::replay;

fn agreement(transcript: &str) -> Agreement {
    let replay = replay(transcript, Path::new(""), None);
    assert_eq!(replay.exchanges.len(), 1, "{transcript}");
    replay.exchanges[0].agreement()
}

const TRACE: &str = "- Cyk.trace (Gram.fromStr (Str.fromString \"a\")) (Str.fromString \"a\");\n";

#[test]
fn a_figure_may_look_otherwise_but_keeps_its_verdict_and_its_place() {
    for (recorded, expected) in [
        ("An older drawing\nAccepted: it is in.\nval it = - : figure", Reworded),
        ("┌─┴─┐\n-   =\n│   │\n= @\nAccepted: yes\nand more\nval it = - : figure", Reworded),
        ("An older drawing\nRejected: a is not in the language.\nval it = - : figure", Differs),
        ("An older drawing\nval it = - : figure", Differs),
        ("Accepted: a\nAccepted: a\nval it = - : figure", Differs),
        ("val it = - : figure", Differs),
        ("Accepted: a\nval it = 3 : int", Differs),
        ("Accepted: a\nval x = 1 : int\nval it = - : figure", Differs),
        ("Accepted: a\nval it = - : figure\nmore", Differs),
    ] {
        assert_eq!(agreement(&format!("{TRACE}{recorded}\n")), expected, "{recorded}");
    }
}

#[test]
fn what_a_program_prints_around_figures_is_fixed() {
    let phrase = "- let fun show () = Figure.show (Draw.gram Gram.emptySet) in print \"a\\n\"; show (); print \"b\\n\"; show () end;\n";
    for (recorded, expected) in [
        ("a\nold\nb\nold\n", Reworded),
        ("a\nold\nc\nold\n", Differs),
        ("A\nold\nb\nold\n", Differs),
        ("a\nb\nold\n", Differs),
    ] {
        assert_eq!(agreement(&format!("{phrase}{recorded}val it = () : unit\n")), expected, "{recorded}");
    }
}

#[test]
fn forlabs_own_words_may_change_and_forlans_may_not() {
    for (transcript, expected) in [
        ("- Str.fromString \"+\";\nline 1: \"+\" unexpected\n\nuncaught exception Error\n", Exact),
        ("- Str.fromString \"+\";\nline 1: \"+\" was not expected\n\nuncaught exception Error\n", Differs),
        ("- Prec.table \"\";\nthis table is empty\n\nuncaught exception Error\n", Reworded),
        ("- Prec.table \"\";\nthis table is empty\n\nuncaught exception Fail\n", Differs),
        ("- Prec.table \"\";\nval it = - : Prec.table\n", Differs),
        ("- 1 + \"a\";\nstdIn:1:5: Error: older words\n  more\n", Reworded),
        ("- 1 + \"a\";\nval it = 1 : int\n", Differs),
        ("- 1 + \"a\";\n", Differs),
        ("- 1 + 1;\nstdIn:1:5: Error: older words\n", Differs),
        ("- :lessons\nan older list\n", Reworded),
    ] {
        assert_eq!(agreement(transcript), expected, "{transcript}");
    }
}

#[test]
fn notes_and_warnings_may_come_and_go() {
    for (transcript, expected) in [
        ("- Read.gram \"S -> aSb | ab\";\nval it = - : gram\n", Reworded),
        ("- Read.gram \"S -> aSb | ab\";\nTaken letter by letter.\nval it = - : gram\n", Reworded),
        (
            "- Read.gram \"S -> a\";\nRead as something,\nin two lines.\ntext:1:1: warning: x\nval it = - : gram\n",
            Reworded,
        ),
        ("- 1;\nstdIn:1:1: Warning: once\n  1;\n  ^\nval it = 1 : int\n", Reworded),
        (
            "- Figure.pane \"table\" (LL.analysis Gram.emptyStr);\nan older table\nval it = - : figure\n",
            Reworded,
        ),
        ("- 1;\nsomething that it printed\nval it = 1 : int\n", Differs),
        ("- print \"warning: mine\\n\";\nval it = () : unit\n", Differs),
    ] {
        assert_eq!(agreement(transcript), expected, "{transcript}");
    }
}

/// What is saved today must be understood by later releases, which read it by this same table.
#[test]
fn the_text_of_each_figure_gives_its_verdict() {
    let mut verdicts = Vec::new();
    let others = "- LL.analysis Gram.emptyStr;\n- Lang.ambiguity Gram.emptyStr;\n- Lang.ambiguity (Read.gram \"S -> aSa | bSb | c | a\");\n\
        - map (fn method => Figure.show (LR.analysis method Gram.emptyStr)) [LR.LR0, LR.SLR1, LR.LALR1, LR.LR1];\n\
        - Prec.trace (Prec.table \"left +\") \"+\";\n- Lexer.trace (Lexer.rules \"A a\") \"b\";\n- SGram.trace Gram.emptyStr [];\n";
    let transcripts = LESSONS.iter().map(|lesson| lesson.transcript).chain([others]);
    for exchange in transcripts.flat_map(|transcript| replay(transcript, Path::new(""), None).exchanges) {
        for piece in &exchange.printed {
            if let Source::Figure(figure, _) = &piece.source
                && figure.is_whole()
            {
                let read: Vec<Outcome> = piece.text.lines().filter_map(released::outcome).collect();
                assert_eq!(read, Vec::from_iter(figure.verdict.map(Outcome::Verdict)), "{}", piece.text);
                if !verdicts.contains(&figure.verdict) {
                    verdicts.push(figure.verdict);
                }
            }
        }
    }
    assert_eq!(verdicts.len(), 10, "{verdicts:?}");
}
