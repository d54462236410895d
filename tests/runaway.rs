//! Input that is too large or never ends, in 2 GB of address space. Every binding must outlive it.
#![cfg(target_os = "linux")]

mod support;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use support::live::{HANG, Live, Silence};
use support::{Sandbox, finish};

const ULIMIT: &str = "ulimit -v 2000000";
const MEMORY: &str = "the memory limit of 900 MB";
const MANY: usize = 200_000;

struct Session {
    sandbox: Sandbox,
    live: Live,
}

impl Session {
    fn new() -> Self {
        let sandbox = Sandbox::new();
        let mut live = Live::start(sandbox.command_after(ULIMIT, &[]));
        live.ask("val kept = [4, 2];");
        Self { sandbox, live }
    }

    fn with(&mut self, file: &str, content: impl AsRef<[u8]>) -> &mut Self {
        self.sandbox.write(file, content);
        self
    }

    #[track_caller]
    fn says(&mut self, phrases: &str, wanted: &str) -> &mut Self {
        let answer = self.live.ask(phrases);
        assert!(answer.contains(wanted), "{phrases:.200}\nwanted {wanted:?}, got {answer:.2000}");
        self.goes_on()
    }

    #[track_caller]
    fn stops_on_ctrl_c(&mut self, preparation: &str, endless: &str) -> &mut Self {
        assert!(!self.live.ask(preparation).contains("Error"), "{preparation}");
        self.live.send(endless);
        assert_eq!(self.live.wait(Duration::from_millis(300)), Err(Silence::Busy), "{endless}");
        // On a busy machine the first may come before the phrase has begun.
        let answer = [HANG / 4, HANG].into_iter().find_map(|patience| {
            self.live.interrupt();
            self.live.wait(patience).ok()
        });
        assert!(answer.unwrap().contains("Interrupt"), "{endless}");
        self.goes_on()
    }

    #[track_caller]
    fn goes_on(&mut self) -> &mut Self {
        assert!(self.live.ask("rev kept;").contains("val it = [2,4]"));
        self
    }
}

fn nested(open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(MANY), close.repeat(MANY))
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn endless_recursion() {
    Session::new()
        .with("self.sml", "use \"self.sml\";")
        .says("fun f x = 1 + f x; f 0;", "limit of 10,000,000 calls")
        .says("fun f x = Sort.sort (true, fn _ => (f 0; LESS)) [1, 2]; f 0;", "limit of 20,000 levels")
        .says("use \"self.sml\";", "limit of 100 files");
}

#[test]
fn endless_growth() {
    Session::new()
        .says("fun f s = f (s ^ s); f \"a\";", MEMORY)
        .says("fun f l = f (l @ l); f [0];", MEMORY)
        .says("StrSet.power (StrSet.fromString \"0, 1\", 40);", MEMORY)
        .says("StrSet.power (StrSet.fromString \"%, 0, 11\", 40);", MEMORY);
}

#[test]
fn a_binding_that_holds_all_the_memory_can_be_used_and_dropped() {
    Session::new()
        .says("val r = ref [0]; while true do r := 1 :: !r;", MEMORY)
        .says("length (!r) > 1000000;", "val it = true")
        .says("r := []; length (List.tabulate (3000000, fn i => i));", "val it = 3000000");
}

#[test]
fn automata_that_explode() {
    let states = numbered(30, |n| format!(", <{n}>"));
    let chain = numbered(29, |n| format!("; <{n}>, 0 -> <{0}>; <{n}>, 1 -> <{0}>", n + 1));
    let nfa = format!(
        "{{states}} A{states} {{start state}} A {{accepting states}} <29> {{transitions}} A, 0 -> A; A, 1 -> A | <0>{chain}"
    );
    Session::new()
        .with("nfa", nfa)
        .says("nfaToDFA (NFA.input \"nfa\");", "limit of 5,000,000 states")
        .says("fun f m = f (FA.union (m, m)); f FA.emptyStr;", MEMORY)
        .says("fun twice m = DFA.inter (m, m); DFA.states (foldl (twice o #2) DFA.emptyStr (List.tabulate (60, real)));", MEMORY);
}

#[test]
fn expressions_and_programs_that_never_end() {
    let sum = "Reg.fromString \"a + b + c + d + e + f + g + h + i + j + k + l\"";
    let omega = "app(lam(x, app(var(x), var(x))), lam(x, app(var(x), var(x))))";
    let deeper = "letRec(f, x, pair(var(x), app(var(f), var(x))), app(var(f), int(0)))";
    Session::new()
        .says(
            &format!("Reg.globallySimplify (NONE, fn _ => false) ({sum});"),
            "limit of 1,000,000 expressions",
        )
        .says("fun f r = f (Reg.concat (r, r)); f Reg.emptyStr;", "limit of 4,000,000,000 nodes")
        .says(&format!("Prog.evaluate (Prog.fromString \"{deeper}\", valOf Int.maxInt);"), MEMORY)
        .stops_on_ctrl_c("", &format!("Prog.evaluate (Prog.fromString \"{omega}\", valOf Int.maxInt);"))
        .stops_on_ctrl_c(
            "val m = strToFA (Str.fromString \"aaaaaaaaaaaaaaaaaa\");",
            "faToRegPerms (NONE, fn r => r) (injEFAToFA (faToEFA m));",
        );
}

#[test]
fn deep_expressions_and_programs() {
    let mut session = Session::new();
    for (kind, text, work) in [
        ("Reg", nested("(", "a", "b)*"), "Reg.obviousSubset (Reg.rev x, x)"),
        ("Reg", nested("(", "a", "b)"), "Reg.weaklySimplify x"),
        ("Reg", nested("(", "a", "% + b)"), "FA.accepted (regToFA x) []"),
        ("Reg", nested("a(", "a", ")*"), "(Reg.cc x, Reg.update (x, Reg.maximumLengthPath x, x))"),
        (
            "Prog",
            nested("lam(x, ", "var(y)", ")"),
            "Prog.subst (Prog.toClosed (Prog.int 1), Set.hd (Prog.free x), x)",
        ),
        (
            "Prog",
            nested("calc(isInt, ", "int(1)", ")"),
            "(Prog.run (Prog.toClosed x, 999999), Prog.isRep (Prog.toRep x))",
        ),
    ] {
        session.with("deep", text).says(
            &format!(
                "let open {kind} val x = input \"deep\" in ({work}; equal (x, fromString (toString (fromConcr (toConcr x))))) end;"
            ),
            "val it = true",
        );
    }
}

#[test]
fn exponential_types() {
    let doubling = numbered(8, |n| format!("fun f{} x = f{n} (f{n} x);", n + 1));
    let pairs = numbered(60, |n| format!("x{n} = (x{0}, x{0}), ", n + 1));
    Session::new().says(&format!("fun f0 x = (x, x); {doubling}"), "limit of 100,000 parts").says(
        &format!("fn ({}x60) => ({pairs} x0 + 1);", numbered(60, |n| format!("x{n}, "))),
        "limit of 100,000 parts",
    );
}

#[test]
fn deep_nesting_and_long_chains() {
    Session::new()
        .says(&(nested("(", "1", ")") + ";"), "limit of 10,000 levels")
        .says(&("1 + ".repeat(MANY) + "1;"), "limit of 10,000 levels")
        .says(&("9".repeat(MANY) + ";"), "limit of 100,000 digits")
        .with("comment.sml", nested("(*", "", "*)") + "7;")
        .says("use \"comment.sml\";", "val it = 7")
        .with("symbol", nested("<", "a", ">"))
        .says("Sym.size (Sym.fromString (Sym.toString (Sym.input \"symbol\")));", "val it = 400001")
        .with("ebnf", "<s> ::= ".to_owned() + &nested("(", "\"a\"", ")"))
        .says("Read.file \"ebnf\";", "limit of 500 brackets");
    Sandbox::new().pipe(&[], nested("(*\n", "", "*)\n") + "7;").shows(0, "val it = 7");
}

#[test]
fn grammars_that_explode() {
    let optional = format!(
        "S -> {}\n{}",
        numbered(25, |n| format!("A{n} ")),
        numbered(25, |n| format!("A{n} -> a{n} | ε\n"))
    );
    let others = |n| numbered(20, |m| if m == n { String::new() } else { format!("a{m} A{n} | ") });
    let subsets = numbered(20, |n| format!("S -> A{n}\nA{n} -> {}b{n}\n", others(n)));
    let doubling = numbered(60, |n| format!("A{n} -> A{0} A{0}\n", n + 1)) + "A60 -> ε";
    Session::new()
        .with("optional", optional)
        .says("Gram.chomskyNormalForm (Read.file \"optional\");", "limit of 500,000 productions")
        .with("subsets", subsets)
        .says("LR.numStates LR.LR1 (Read.file \"subsets\");", "limit of 25,000,000 units of work")
        .with("doubling", doubling)
        .says("Gram.parseAlphabet (Read.file \"doubling\") [];", "limit of 4 billion nodes");
}

#[test]
fn one_very_long_right_side() {
    Session::new()
        .with("long", format!("S -> a {} b | ε", "S ".repeat(MANY)))
        .says("val g = Read.file \"long\"; length (LL.conflicts g);", "val it = 1")
        .says("Earley.columns g (Str.fromString \"a\");", "limit of 5,000,000 units of work")
        // Few enough items for that limit, but each holds the whole production.
        .with("shorter", format!("S -> a {} b | ε", "S ".repeat(30_000)))
        .says("Earley.columns (Read.file \"shorter\") (Str.fromString \"aaa\");", MEMORY);
}

#[test]
fn huge_and_binary_files() {
    let mut session = Session::new();
    std::fs::File::create(session.sandbox.path("huge")).unwrap().set_len(1 << 30).unwrap();
    session.with("binary", b"\x7fELF\x02\x01\x01\0\0\0\0\0\xff");
    for (file, message) in [("huge", "limit of 128 MB"), ("binary", "a binary file")] {
        for function in ["use", "Gram.input", "Read.file"] {
            session.says(&format!("Params.setPrintingLineLength 999; {function} \"{file}\";"), message);
        }
        for command in ["run", "replay", "analyze"] {
            finish(session.sandbox.command_after(ULIMIT, &[command, file]), b"").complains(2, message);
        }
    }
}

#[test]
fn what_is_merely_large_works() {
    Session::new()
        .says("fun f 0 = 0 | f n = 1 + f (n - 1); f 1000000;", "val it = 1000000")
        .says("val l = List.tabulate (3000000, fn i => i); l = rev (map (fn i => i) (rev l));", "val it = true")
        .says("val t = Gram.parseAlphabet (Read.gram \"S -> a S | a\") (Str.power (Str.fromString \"a\", 100000));", "pt")
        .says("PT.output (\"t\", t); PT.equal (t, PT.input \"t\");", "val it = true")
        .says("PT.height (PT.fromConcr (PT.toConcr t));", "val it = 100000");
}

#[test]
fn raising_the_memory_limit_raises_those_that_go_with_it() {
    let sandbox = Sandbox::new();
    sandbox.write("deep.sml", "fun f 0 = 0 | f n = 1 + f (n - 1); print (Int.toString (f 11000000));");
    sandbox.run(&["run", "deep.sml"]).complains(1, "--memory raises it");
    sandbox.run(&["--memory", "1800", "run", "deep.sml"]).gives(0, "11000000");
}

#[test]
fn a_session_with_too_much_output_is_still_saved() {
    let mut session = Session::new();
    session.says(
        "fun d (s, 0) = s | d (s, n) = d (s ^ s, n - 1); print (d (\"abcdefg\", 24)); val late = 1;",
        "abc",
    );
    session.says(":save s", "Saved");
    let saved = session.sandbox.read("s");
    assert!(
        saved.contains("val late = 1;") && saved.contains("left out") && saved.contains("val it = [2,4]")
    );
}

#[test]
fn ctrl_c_stops_the_wait_for_a_named_pipe() {
    let mut session = Session::new();
    assert!(Command::new("mkfifo").arg(session.sandbox.path("pipe")).status().unwrap().success());
    session.stops_on_ctrl_c("", "TextIO.openIn \"pipe\";").stops_on_ctrl_c("", "Gram.input \"pipe\";");
}

#[test]
fn ctrl_c_stops_the_wait_for_standard_input() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command(&[]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    writeln!(input, "(print \"waiting\\n\"; TextIO.inputLine TextIO.stdIn);").unwrap();
    assert!(output.any(|line| line.contains("waiting")));
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    assert!(output.any(|line| line == "Interrupt"));
    writeln!(input, "6 * 7;").unwrap();
    assert!(output.any(|line| line.contains("val it = 42")));
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn functors_that_apply_each_other_twice_meet_a_limit() {
    let functors = numbered(40, |n| {
        format!(
            "functor F{} () = struct local structure A = F{n} () structure B = F{n} () in end end;",
            n + 1
        )
    });
    let program = format!("functor F0 () = struct val x = 1 end; {functors}");
    Session::new()
        .with("f.sml", program)
        .says("use \"f.sml\";", "with its functors written out, is over the limit");
}

#[test]
fn what_only_dead_code_holds_is_freed() {
    let round = "val big = Array.array (20000000, 0); fun size () = Array.length big; size (); val (big, size) = (0, 0); ";
    let mut session = Session::new();
    for _ in 0..4 {
        session.says(round, "val it = 20000000");
    }
}

#[test]
fn ctrl_c_stops_every_kind_of_long_work() {
    Session::new()
        .stops_on_ctrl_c("", "(print \"once\\n\"; while true do ());")
        .stops_on_ctrl_c("fun spin n = spin n and twirl () = spin (1, 2, 3) : unit;", "twirl ();")
        .stops_on_ctrl_c("", "OS.Process.sleep (Time.fromSeconds 1000);")
        .stops_on_ctrl_c(
            "fun p 0 = PP.empty | p n = (fn x => PP.block (false, [x, x])) (p (n - 1));",
            "PP.toString (p 60);",
        )
        .stops_on_ctrl_c("", "Messages.quiet (fn () => twirl ());")
        .says("Str.fromString \"?\";", "unexpected character")
        .stops_on_ctrl_c(
            "fun a n = Str.power (Str.fromString \"a\", n);",
            "Forest.count (Read.gram \"S -> S S | a\") (a 5000);",
        )
        .stops_on_ctrl_c(
            "val (part, whole) = (a 1000000 @ Str.fromString \"b\", a 3000000);",
            "Str.substr (part, whole);",
        );
}
