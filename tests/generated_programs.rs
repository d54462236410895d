//! Seeded, random ML programs. They must print the same in machine code as in the interpreter, however they are cut
//! into phrases and modules, and, on request, the same as in SML/NJ:
//! `cargo test --test generated_programs -- --ignored`, with `sml` installed.

mod support;

use std::process::{Command, Stdio};

use fastrand::Rng;
use support::{Sandbox, finish};

const PREAMBLE: &str = r#"
Control.MC.matchRedundantError := false; Control.MC.matchRedundantWarn := false;
Control.MC.matchNonExhaustiveWarn := false; Control.polyEqWarn := false;
datatype t = A | B | One of int | Two of t * t | Three of t * int * t | Four of bool * t * int * t
           | Six of int * int * t * int list * bool * t | Maybe of (int * t * bool) option | Ballast of int array;
val leaf = B;
exception Stop of int;
val cell = ref 0;
val trees = Array.array (3, A);
val held = ref (fn n : int => n);
fun digest s = CharVector.foldl (fn (c, n) => (31 * n + ord c) mod 1009) 0 s;
fun cut s = if size s > 20 then substring (s, 0, 20) else s;
fun tame r = if Real.isFinite r andalso abs r < 1000.0 then r else 0.5;
fun sum A = 1 | sum B = 2 | sum (Ballast _) = 3 | sum (One n) = n | sum (Two (a, b)) = (sum a + 3 * sum b) mod 1009
  | sum (Three (a, n, b)) = (sum a + n + 5 * sum b) mod 1009
  | sum (Four (c, a, n, b)) = (sum (if c then a else b) + 7 * n) mod 1009
  | sum (Six (m, n, a, ns, _, b)) = (foldl op + (m - n) ns + sum a - sum b) mod 1009
  | sum (Maybe NONE) = 4 | sum (Maybe (SOME (n, a, _))) = (n + sum a) mod 1009;
fun show f = print ("= " ^ (Int.toString (f ()) handle e => exnName e) ^ " " ^ Int.toString (!cell) ^ "\n");
"#;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Bool,
    List,
    Tree,
    Triple,
    Function,
    Text,
    Real,
    Labelled,
}
use Type::*;

const TYPES: [Type; 9] = [Int, Bool, List, Tree, Triple, Function, Text, Real, Labelled];
const CONSTRUCTORS: [(&str, &[Type]); 6] = [
    ("One", &[Int]),
    ("Two", &[Tree, Tree]),
    ("Three", &[Tree, Int, Tree]),
    ("Four", &[Bool, Tree, Int, Tree]),
    ("Six", &[Int, Int, Tree, List, Bool, Tree]),
    ("Maybe (SOME", &[Triple]),
];

#[derive(Clone)]
struct Declared {
    name: String,
    parameters: Vec<Type>,
    is_curried: bool,
    result: Type,
    /// What its first argument, which counts down, must be.
    fuel: String,
}

struct Writer {
    rng: Rng,
    variables: Vec<(String, Type)>,
    functions: Vec<Declared>,
    names: usize,
}

fn written(ty: Type) -> &'static str {
    [
        "int",
        "bool",
        "int list",
        "t",
        "int * t * bool",
        "int -> int",
        "string",
        "real",
        "{b : t, a : string, c : int}",
    ][ty as usize]
}

fn applied(constructor: &str, parts: &[String]) -> String {
    format!("({constructor} ({}){})", parts.join(", "), if constructor.contains('(') { ")" } else { "" })
}

fn arguments(parts: &[String], is_curried: bool) -> String {
    format!("({})", parts.join(if is_curried { ") (" } else { ", " }))
}

impl Writer {
    fn any_type(&mut self) -> Type {
        self.rng.choice(TYPES).unwrap()
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("x{}", self.names)
    }

    fn variable(&mut self, ty: Type) -> String {
        let name = self.name();
        self.variables.push((name.clone(), ty));
        name
    }

    fn scoped(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = (self.variables.clone(), self.functions.clone());
        let text = write(self);
        (self.variables, self.functions) = outer;
        text
    }

    fn pattern(&mut self, ty: Type, depth: u32) -> String {
        let parts = |this: &mut Self, types: &[Type]| {
            types.iter().map(|&ty| this.pattern(ty, depth - 1)).collect::<Vec<_>>()
        };
        match (ty, if depth == 0 { self.rng.u32(..2) } else { self.rng.u32(..8) }) {
            (_, 0) => "_".to_owned(),
            (_, 1) | (Function | Real, _) => format!("({} : {})", self.variable(ty), written(ty)),
            (_, 2) => format!("({} as {})", self.variable(ty), self.pattern(ty, depth - 1)),
            (Int, 3) => "(1 | 2)".to_owned(),
            (Int, _) => self.rng.u32(..3).to_string(),
            (Text, _) => self.rng.choice(["\"\"", "\"ab\""]).unwrap().to_owned(),
            (Labelled, _) => format!(
                "{{c = {}, b = {}, a = _}}",
                self.pattern(Int, depth - 1),
                self.pattern(Tree, depth - 1)
            ),
            (Bool, _) => self.rng.bool().to_string(),
            (List, 3) => "[]".to_owned(),
            (List, _) => format!("({})", parts(self, &[Int, List]).join(" :: ")),
            (Triple, _) => format!("({})", parts(self, &[Int, Tree, Bool]).join(", ")),
            (Tree, 3) => self.rng.choice(["A", "B", "(Maybe NONE)"]).unwrap().to_owned(),
            (Tree, _) => {
                let (constructor, types) = self.rng.choice(CONSTRUCTORS).unwrap();
                applied(constructor, &parts(self, types))
            }
        }
    }

    fn all(&mut self, types: &[Type], depth: u32) -> Vec<String> {
        types.iter().map(|&ty| self.expression(ty, depth)).collect()
    }

    /// Each `#` in the template becomes an expression of the next type.
    fn fill(&mut self, template: &str, types: &[Type], depth: u32) -> String {
        self.all(types, depth).iter().fold(format!("({template})"), |text, part| text.replacen('#', part, 1))
    }

    fn expression(&mut self, ty: Type, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let known: Vec<_> = self.variables.iter().filter(|(_, own)| *own == ty).collect();
            let constant = [
                "2",
                "true",
                "[1, 0]",
                "leaf",
                "(0, A, false)",
                "(fn n => n)",
                "\"ab\"",
                "1.5",
                "{a = \"\", b = A, c = 1}",
            ][ty as usize];
            return self.rng.choice(known).map_or(constant.to_owned(), |(name, _)| name.clone());
        };
        match self.rng.u32(..12) {
            0 => self.expression(ty, 0),
            1 => self.fill("if # then # else #", &[Bool, ty, ty], depth),
            2 | 3 => self.case(ty, depth),
            4 => self.scoped(|this| {
                format!("let {} in {} end", this.declaration(depth), this.expression(ty, depth))
            }),
            5 => self.fill("cell := (3 * !cell + #) mod 1009; #", &[Int, ty], depth),
            6 => self.fill(
                "(if # then raise Stop # else #) handle Stop 1 => # | Div => #",
                &[Bool, Int, ty, ty, ty],
                depth.min(1),
            ),
            7 | 8 => self.call(ty, depth).unwrap_or_else(|| self.construction(ty, depth)),
            _ => self.construction(ty, depth),
        }
    }

    fn construction(&mut self, ty: Type, depth: u32) -> String {
        let forms: &[(&str, &[Type])] = match ty {
            Int => &[
                ("0", &[]),
                ("1", &[]),
                ("(# + #) mod 1009", &[Int, Int]),
                ("abs (# - #) mod 1009", &[Int, Int]),
                ("# * ~ # mod 1009", &[Int, Int]),
                ("Int.quot (#, # + 1)", &[Int, Int]),
                ("# div (# - 2)", &[Int, Int]),
                ("# mod (# - 3)", &[Int, Int]),
                ("case Int.compare (#, #) of LESS => 1 | EQUAL => 2 | GREATER => 3", &[Int, Int]),
                ("case String.compare (#, #) of LESS => 1 | EQUAL => 2 | GREATER => 3", &[Text, Text]),
                ("digest # + size #", &[Text, Text]),
                ("ord (String.sub (#, # mod 3)) handle Subscript => 5", &[Text, Int]),
                ("floor #", &[Real]),
                ("!held #", &[Int]),
                ("let val {c, ...} = # in c end", &[Labelled]),
                (
                    "case Vector.fromList # of v => Vector.sub (v, # mod 3) handle Subscript => Vector.length v",
                    &[List, Int],
                ),
                (
                    "let val i = ref 0 val s = ref 0 in while !i < 3 do (s := (!s + #) mod 1009; i := !i + 1); !s end",
                    &[Int],
                ),
                ("sum #", &[Tree]),
                ("# #", &[Function, Int]),
                ("foldl (fn (a, b) => (a + 2 * b) mod 1009) # #", &[Int, List]),
            ],
            Bool => &[
                ("# < #", &[Int, Int]),
                ("# >= #", &[Real, Real]),
                ("# <= #", &[Text, Text]),
                ("# = #", &[Labelled, Labelled]),
                (
                    "Array.update (trees, # mod 3, #); held := (let val n = # in fn m => (n + m) mod 1009 end); #",
                    &[Int, Tree, Int, Bool],
                ),
                ("# = #", &[Tree, Tree]),
                ("# <> #", &[List, List]),
                ("# = #", &[Triple, Triple]),
                ("# andalso #", &[Bool, Bool]),
                ("not (# orelse #)", &[Bool, Bool]),
            ],
            List => &[
                ("[]", &[]),
                ("[#, #, #]", &[Int, Int, Int]),
                ("# :: #", &[Int, List]),
                ("map # #", &[Function, List]),
                ("rev #", &[List]),
            ],
            Triple => &[("#, #, #", &[Int, Tree, Bool])],
            Text => &[
                ("cut (# ^ #)", &[Text, Text]),
                ("Int.toString #", &[Int]),
                ("implode (rev (explode #))", &[Text]),
            ],
            Real => &[
                ("real #", &[Int]),
                ("tame (# * # - #)", &[Real, Real, Real]),
                ("tame (~ # / # + #)", &[Real, Real, Real]),
            ],
            Labelled => &[
                ("{c = #, a = #, b = #}", &[Int, Text, Tree]),
                ("{a = #, b = #, c = #}", &[Text, Tree, Int]),
            ],
            Function if self.rng.bool() => &[
                ("# o #", &[Function, Function]),
                ("let fun f a b c = (sum a + digest b + c) mod 1009 in f # # end", &[Tree, Text]),
            ],
            Tree if self.rng.u32(..6) == 0 => &[("Array.sub (trees, # mod 3)", &[Int])],
            Function => {
                return self.scoped(|this| {
                    format!("(fn {} : int => {})", this.variable(Int), this.expression(Int, depth))
                });
            }
            Tree => {
                let (constructor, types) = self.rng.choice(CONSTRUCTORS).unwrap();
                return applied(constructor, &self.all(types, depth));
            }
        };
        let (template, types) = self.rng.choice(forms).unwrap();
        self.fill(template, types, depth)
    }

    fn case(&mut self, ty: Type, depth: u32) -> String {
        let types: Vec<Type> = (0..self.rng.u32(1..4)).map(|_| self.any_type()).collect();
        let subject = self.all(&types, depth).join(", ");
        let mut rules = String::new();
        for _ in 0..self.rng.u32(1..6) {
            rules += &self.scoped(|this| {
                let patterns: Vec<String> = types.iter().map(|&ty| this.pattern(ty, 2)).collect();
                format!("({}) => {} | ", patterns.join(", "), this.expression(ty, depth.min(1)))
            });
        }
        format!("(case ({subject}) of {rules}_ => {})", self.expression(ty, depth))
    }

    fn call(&mut self, ty: Type, depth: u32) -> Option<String> {
        let fitting: Vec<_> = self.functions.iter().filter(|own| own.result == ty).cloned().collect();
        let Declared { name, parameters, is_curried, fuel, .. } = self.rng.choice(fitting)?;
        let parts = [vec![fuel], self.all(&parameters, depth / 2)].concat();
        let function = if self.rng.u32(..4) == 0 { format!("(hd [{name}])") } else { name };
        Some(format!("({function} {})", arguments(&parts, is_curried)))
    }

    /// A value, or one or two functions that call each other.
    fn declaration(&mut self, depth: u32) -> String {
        if self.rng.u32(..3) == 0 {
            let ty = self.any_type();
            let value = self.expression(ty, depth.min(1));
            let fallback = self.expression(ty, 0);
            return format!("val {} : {} = {value} handle _ => {fallback}", self.variable(ty), written(ty));
        }
        let mut group = Vec::new();
        for _ in 0..self.rng.u32(1..3) {
            let parameters = (0..self.rng.u32(..6)).map(|_| self.any_type()).collect();
            let is_curried = self.rng.bool();
            group.push(Declared {
                name: self.name(),
                parameters,
                is_curried,
                result: self.any_type(),
                fuel: "2".to_owned(),
            });
        }
        let functions: Vec<String> =
            group.iter().map(|own| self.scoped(|this| this.function(own, &group, depth))).collect();
        self.functions.extend(group);
        format!("fun {}", functions.join(" and "))
    }

    fn function(&mut self, own: &Declared, group: &[Declared], depth: u32) -> String {
        let fuel = self.name();
        let mut parameters = vec![format!("{fuel} : int")];
        parameters
            .extend(own.parameters.iter().map(|&ty| format!("{} : {}", self.variable(ty), written(ty))));
        let base = self.expression(own.result, 0);
        self.functions
            .extend(group.iter().map(|member| Declared { fuel: format!("{fuel} - 1"), ..member.clone() }));
        let tail_call = if self.rng.bool() { self.call(own.result, depth) } else { None };
        let step = tail_call.unwrap_or_else(|| self.expression(own.result, depth));
        let head =
            format!("{} {} : {}", own.name, arguments(&parameters, own.is_curried), written(own.result));
        format!("{head} = if {fuel} <= 0 then {base} else {step}")
    }
}

fn declarations(seed: u64) -> Vec<String> {
    let mut writer =
        Writer { rng: Rng::with_seed(seed), variables: Vec::new(), functions: Vec::new(), names: 0 };
    let mut all: Vec<String> = (0..5).map(|_| writer.declaration(2)).collect();
    all.extend((0..10).map(|_| format!("val () = show (fn () => {})", writer.expression(Int, 4))));
    all
}

fn results(output: &str) -> Vec<String> {
    output.lines().filter(|line| line.starts_with("= ")).map(str::to_owned).collect()
}

fn in_forlab(program: &str, is_interpreted: bool) -> Vec<String> {
    let sandbox = Sandbox::new();
    let mut command = sandbox.write("p.sml", format!("{PREAMBLE}{program}")).command(&["run", "p.sml"]);
    command.env("FORLAB_INTERPRET", if is_interpreted { "1" } else { "" });
    let run = finish(command, b"");
    assert_eq!(results(&run.out).len(), 10, "{run:?}\n{program}");
    results(&run.out)
}

/// The first declarations in a structure, the next in a functor that takes it, and the rest after both.
fn in_modules(all: &[String]) -> String {
    let [first, next, rest] = [&all[..2], &all[2..5], &all[5..]].map(|part| part.join("\n"));
    format!(
        "structure S = struct {first} end;
         functor F (X : sig end) = struct open S X {next} end;
         structure T = F (S); open T; {rest}"
    )
}

fn count(usual: u64) -> u64 {
    std::env::var("FORLAB_PROGRAMS").map_or(usual, |count| count.parse().unwrap())
}

#[test]
fn a_program_prints_the_same_however_it_is_cut_and_run() {
    let padding: String = (0..300).map(|number| format!("val pad{number} = ref {number}\n")).collect();
    for seed in 0..count(30) {
        let all = declarations(seed);
        let together = all.join("\n");
        let expected = in_forlab(&all.join(";\n"), true);
        let forms = [
            all.join(";\n"),
            in_modules(&all),
            format!("{padding}{together}"),
            format!("fun main () = let {together} in () end; main ();"),
            format!("fun wide () = let {padding}{together} in () end; wide ();"),
            together,
        ];
        for (number, form) in forms.iter().enumerate() {
            assert_eq!(in_forlab(form, false), expected, "seed {seed}, form {number}");
        }
    }
}

/// A reference count that is too high would keep half a megabyte in each round.
#[test]
fn a_program_that_is_repeated_keeps_nothing() {
    for seed in 0..count(30) {
        let program = declarations(seed).join("\n").replace("val () = show", "val _ = attempt");
        let text = format!(
            "{PREAMBLE}
             fun attempt f = f () handle _ => 0;
             fun round leaf = let {program} in () end;
             List.tabulate (40, fn _ => round (Ballast (Array.array (30000, 0))));"
        );
        Sandbox::new().write("p.sml", text).run(&["--memory", "16", "run", "p.sml"]).gives(0, "");
    }
}

#[test]
#[ignore = "needs SML/NJ"]
fn a_program_prints_what_it_prints_in_smlnj() {
    for seed in 0..count(200) {
        let all = declarations(seed);
        let program = match seed % 3 {
            0 => all.join(";\n"),
            1 => all.join("\n"),
            _ => in_modules(&all),
        };
        let sandbox = Sandbox::new();
        sandbox.write("p.sml", format!("{PREAMBLE}{program};"));
        let theirs = Command::new("sml").arg(sandbox.path("p.sml")).stdin(Stdio::null()).output().unwrap();
        assert_eq!(
            in_forlab(&program, false),
            results(&String::from_utf8_lossy(&theirs.stdout)),
            "seed {seed}\n{program}"
        );
    }
}
