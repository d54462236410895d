//! The prompt on a pseudo-terminal.
#![cfg(unix)]

mod support;

use support::Sandbox;
use support::examples::EXAMPLES;
use support::terminal::{CTRL_C, READY, Terminal, UP};

#[test]
fn tab_completes_structures_members_names_and_files() {
    let sandbox = Sandbox::new();
    sandbox.write("course/library.sml", "val remarkable = 42;");
    let mut terminal = Terminal::plain(&sandbox, &[]);
    terminal.types("Gra\tnumV\t Gram.emptySe\t;\r").sees("val it = 1 : int");
    terminal.types("use \"cou\tli\t\";\r").sees("val remarkable = 42");
    terminal.types("rema\t + 1;\r").sees("val it = 43");
    terminal.types(":he\t Gram.simplify\r").sees("val Gram.simplify : gram -> gram").leave();
}

#[test]
fn a_value_gets_a_preview_that_is_not_saved_and_can_be_turned_off() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::plain(&sandbox, &[]);
    terminal.types("val g = Read.gram \"S->aSb|ε\";\r").sees("val g = - : gram").sees(" | a S b");
    terminal
        .types("val w = Str.power (Str.fromString \"01\", 1000);\r")
        .sees(&format!(" {}", "01".repeat(37)));
    terminal.types("(Reg.fromString \"(0+1)*2\", SymSet.fromString \"b,a\");\r").sees(" ((0 + 1)*2, {a, b})");
    terminal.types("Gram.parseAlphabet g (Str.fromString \"ab\");\r").sees(" S(a, S(%), b)");
    terminal.types("FA.emptyStr;\r").sees("1 state and 0 transitions");
    terminal.types(":save s\r").types(":set preview off\r").types("g;\r");
    assert!(!terminal.leave().contains("a S b") && !sandbox.read("s").contains("a S b"));
    assert!(!sandbox.pipe(&[], "FA.emptyStr;").out.contains("state"));
}

#[test]
fn the_colours_of_a_captured_transcript_are_passed_over() {
    let sandbox = Sandbox::new();
    let captured = "\x1b[1m- \x1b[0m\x1b[1;34mval\x1b[0m x = 6 * 7;\nval x = \x1b[32m42\x1b[m : int\x1b[K\n";
    sandbox.write("s.session", captured).run(&["replay", "--check", "s.session"]).shows(0, "agree");
    sandbox.pipe(&[], "\x1b[34mval\x1b[0m x = 6 * 7;").shows(0, "val x = 42");
    let pasted = "\x1b[200~[1m- [0m[1;34mval[0m x = hd [[35m42[0m];\nval x = 42 : int\n\x1b[201~\r";
    Terminal::plain(&sandbox, &[]).types(pasted).types("x + 1;\r").sees("val it = 43").leave();
}

#[test]
fn a_phrase_of_several_lines_comes_back_whole_in_the_next_run() {
    let sandbox = Sandbox::new();
    Terminal::plain(&sandbox, &[]).types("20 +\r").types("22;\r").sees("val it = 42").leave();
    Terminal::plain(&sandbox, &[]).types(UP).press("\r").sees("val it = 42").leave();
}

#[test]
fn ctrl_c_drops_or_stops_a_phrase_and_keeps_the_bindings() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::plain(&sandbox, &[]);
    terminal.types("val kept = 7;\r").types("val lost = (1,\r").types(CTRL_C);
    terminal
        .types("val also = 1; (print (\"sp\" ^ \"in\"); while true do ()) handle _ => ();\r")
        .sees("spin")
        .press(CTRL_C)
        .sees("Interrupt");
    terminal.types(
        "val g = Gram.fromString \"{variables} S {start variable} S {productions} S -> SSS | SS | a\";\r",
    );
    terminal.types("val w = Str.power (Str.fromString \"a\", 9000);\r");
    terminal
        .types("(print (\"par\" ^ \"sing\"); while true do Gram.parseAlphabet g w);\r")
        .sees("parsing")
        .press(CTRL_C)
        .sees("Interrupt");
    terminal.types("Gram.input \"\";\r").types(CTRL_C).sees("Interrupt");
    terminal.types("kept + also;\r").sees("val it = 8").types(":save s\r").sees("Saved").leave();
    assert!(
        sandbox
            .read("s")
            .starts_with("- val kept = 7;\nval kept = 7 : int\n- val also = 1;\nval also = 1 : int\n- val g")
    );
    sandbox.run(&["replay", "--check", "s"]).shows(0, "all 5 phrases agree");
}

#[test]
fn pasted_lines_reach_the_prompts_that_ask_for_them() {
    let text = "val g = Gram.input \"\";\r{variables} A {start variable} A\r{productions} A -> 0 | 1\r.\rGram.numProductions\r g;\r";
    let sandbox = Sandbox::new();
    Terminal::plain(&sandbox, &[])
        .types(&format!("\x1b[200~{text}\x1b[201~\r"))
        .sees("val it = 2 : int")
        .leave();
    Terminal::plain(&sandbox, &[]).types(text).sees("val it = 2 : int").leave();
}

#[test]
fn colour_is_used_unless_it_is_refused() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(sandbox.command(&[]));
    terminal
        .types("val x = (y)")
        .sees("\x1b[35mval\x1b[0m")
        .sees("\x1b[1;4m(\x1b[0my\x1b[1;4m)")
        .press(";\r")
        .sees("\x1b[1;31m")
        .leave();
    let mut terminal = Terminal::plain(&sandbox, &[]);
    let shown = terminal.types("val x = (y);\r").0.exp_string("is defined").unwrap();
    assert!(!shown.contains("\x1b[0m"), "{shown:?}");
    terminal.leave();
}

#[test]
fn a_figure_steps_by_key_and_the_terminal_is_restored() {
    let sandbox = Sandbox::new();
    sandbox.write("g", "S -> aS | b");
    let mut command = sandbox.command(&["trace", "sgram", "g", "ab", "--step"]);
    command.env("TERM", "xterm");
    let mut terminal = Terminal::start(command);
    terminal.sees("\x1b[?1049h").sees("Press ").press("\x1b[C").sees("the next symbol is a");
    terminal.press(" ").sees("the next symbol is b").press("\x1b[D").sees("the next symbol is a");
    terminal.press(CTRL_C).sees("\x1b[?1049l").sees("Accepted");
}

#[test]
fn each_algorithm_steps_to_its_verdict_within_the_screen() {
    let bare = |screen: &str| -> String {
        let parts = screen.split('\x1b');
        parts
            .filter_map(|part| part.split_once(char::is_alphabetic))
            .map(|(_, text)| text.to_owned())
            .collect()
    };
    for (algorithm, file, sentence) in EXAMPLES {
        let sandbox = Sandbox::new();
        let arguments = ["trace", algorithm, "g", sentence, "--step"];
        let listed = sandbox.write("g", file).run(&arguments).out;
        let (last, verdict) = listed.lines().last().unwrap().split_once(". ").unwrap();
        let mut command = sandbox.command_after("stty cols 100 rows 30", &arguments);
        command.env("TERM", "xterm");
        let mut terminal = Terminal::start(command);
        terminal.sees("\x1b[?1049h").press(&"\x1b[C".repeat(last.parse().unwrap())).press("q");
        // It comes with a character for each byte.
        let bytes = terminal.0.exp_string("\x1b[?1049l").unwrap().chars().map(|byte| byte as u8).collect();
        let shown = String::from_utf8(bytes).unwrap();
        let screens: Vec<_> = shown.split("\x1b[1;1H").skip(1).map(bare).collect();
        for (step, screen) in screens.iter().enumerate() {
            let lines: Vec<&str> = screen.lines().collect();
            assert!(lines.len() == 30 && lines[29].starts_with(&format!("{step}/{last} ")), "{screen}");
            assert!(lines.iter().all(|line| line.chars().count() <= 100), "{screen}");
        }
        assert!(screens[last.parse::<usize>().unwrap()].contains(verdict.split(':').next().unwrap()));
    }
}

#[test]
fn a_presenter_steps_goes_back_edits_and_breaks_off() {
    let sandbox = Sandbox::new();
    sandbox.write("s", "- val x = 1;\n- val y = x + 1;\n- val z = x + y;\n");
    let mut command = sandbox.command(&["replay", "s", "--step"]);
    command.env("TERM", "xterm").env("NO_COLOR", "1");
    let mut terminal = Terminal::start(command);
    terminal
        .sees("1/3  Enter run")
        .press("\r")
        .sees("val x = 1 : int")
        .sees("2/3")
        .press("b")
        .sees("1/3")
        .press(" ");
    terminal.sees("2/3").press("e").types("\x03");
    terminal.sees("2/3").press("e").types("\x7f0;\r").sees("val y = 11").sees("3/3").press("p");
    terminal.types("val x = y + 9;\r").types(":replay\r").sees("3/3").press("\r").sees("val z = 31");
    terminal.types("z + 1;\r").sees("val it = 32");
}

#[test]
fn a_transcript_can_be_pasted_and_a_killed_session_had_back() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::plain(&sandbox, &[]);
    terminal.types("\x1b[200~- val x =\n= 20;\nval x = 20 : int\n- x + x + 2;\nval it = 0 : int\x1b[201~\r");
    terminal.sees("val it = 42").sees(READY);
    terminal.0.process_mut().kill(rexpect::process::Signal::SIGKILL).unwrap();
    sandbox
        .run(&["replay", "last"])
        .gives(0, "- val x =\n= 20;\nval x = 20 : int\n- x + x + 2;\nval it = 42 : int\n");
}

#[test]
fn a_newcomers_slips_get_advice() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", "S -> a").write("old.session", "- 1;\nval it = 1 : int\n- (* Now try it. *)\n");
    let mut terminal = Terminal::plain(&sandbox, &[]);
    for (typed, advice) in [
        ("S -> aSb | ε", "A grammar goes in a string"),
        ("Gram.fromString \"S -> a\";", "as books write them"),
        ("Str.fromString \"\";", "is written %"),
        (
            "Gram.generated (Read.gram \"E -> E + E | id\") (Str.fromString \"id\");",
            "Each letter of this string",
        ),
        ("use \"g.txt\";", "which Read.file reads"),
        ("Read.file g.txt;", "name is a string"),
        ("use \"old.session\";", "This is a saved session"),
        ("Figure.save (Draw.gram Gram.emptyStr) \"f.svg\";", "(\"f.svg\", Draw.gram"),
        ("Read.input ();\rS -> a\r. \r.", "ends the input"),
    ] {
        terminal.types(&format!("{typed}\r")).sees(advice);
    }
    terminal.types(":replay old\r").sees("1/2").press("\r").sees("The prompt is yours");
    terminal.types("help\r").sees("start with a colon").types(CTRL_C).leave();
}

#[test]
fn earlier_sessions_are_found_past_a_look_at_the_help() {
    let sandbox = Sandbox::new();
    for typed in ["1;\r", "2;\r", ":help\r"] {
        Terminal::plain(&sandbox, &[]).types(typed).leave();
    }
    sandbox.run(&["replay", "last"]).gives(0, "- 2;\nval it = 2 : int\n");
    sandbox.run(&["replay", "last-2"]).gives(0, "- 1;\nval it = 1 : int\n");
    sandbox.run(&["replay", "last-3"]).complains(2, "no such earlier session");
}
