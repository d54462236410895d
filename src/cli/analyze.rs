//! `forlab analyze`.

use colored::Colorize;
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use super::grammar::GrammarFile;
use super::{Status, print};
use crate::base::layout::Doc;
use crate::base::words::{count, grouped};
use crate::cfg::classes::Classes;
use crate::cfg::lr::Method;
use crate::cfg::sets::Sets;
use crate::cfg::{Grammar, Symbol, bits};
use crate::figure::text;
use crate::lab::lang::ambiguity::{self, Ambiguity};
use crate::notation::Reading;

/// The screen for people shows this many of anything; `--json` has all.
const MAX_LISTED: usize = 24;
const MAX_ROWS: usize = 40;

/// Describe a grammar: useless variables, FIRST and FOLLOW, and its LL and LR classes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab analyze expr.txt --json")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Print everything as JSON
    #[arg(long)]
    json: bool,
}

struct Analysis<'a> {
    reading: &'a Reading,
    cfg: &'a Grammar,
    variables: Vec<Symbol>,
    terminals: Vec<Symbol>,
    sets: Sets,
    classes: Classes,
    ambiguity: Ambiguity,
    /// Each property that variables can have: its JSON key, its heading, and those that have it.
    properties: Vec<(&'static str, &'static str, Vec<Symbol>)>,
    is_empty: bool,
    is_finite: bool,
}

pub fn run(arguments: &Arguments) -> Status {
    let reading =
        if arguments.json { arguments.grammar.read()? } else { arguments.grammar.read_with_warnings()? };
    let analysis = Analysis::new(&reading)?;
    if arguments.json {
        return print(&format!("{}\n", analysis.json())).map(|()| 0);
    }
    print(&analysis.screen())?;
    if let (Ambiguity::Witness(_), Ok(figure)) =
        (&analysis.ambiguity, analysis.ambiguity.figure(&reading.gram))
    {
        print(&format!("\n{}", text::for_stdout(&figure)))?;
    }
    Ok(0)
}

impl<'a> Analysis<'a> {
    fn new(reading: &'a Reading) -> crate::theory::Result<Self> {
        let cfg = &reading.gram.numbered().cfg;
        let ((variables, terminals), sets, generating) =
            (reading.gram.written_symbols(), Sets::new(cfg)?, cfg.generating());
        let having = |flags: &[bool], wanted: bool| {
            variables.iter().copied().filter(|&variable| flags[variable] == wanted).collect()
        };
        let properties = vec![
            ("nullable", "Nullable", having(&sets.nullable, true)),
            ("unreachable", "Unreachable", having(&cfg.reachable(), false)),
            ("unproductive", "Unproductive", having(&generating, false)),
            ("cyclic", "On a cycle", having(&cfg.unit_steps(&sets.nullable).on_cycle()?, true)),
            ("left_recursive", "Left recursive", having(&cfg.left_corners(&sets.nullable).on_cycle()?, true)),
        ];
        let classes = Classes::new(cfg, &sets)?;
        Ok(Self {
            reading,
            cfg,
            variables,
            terminals,
            sets,
            ambiguity: if classes.lr[Method::Lr1 as usize] == Some(true) {
                Ambiguity::Proved("it is LR(1)")
            } else {
                ambiguity::search(&reading.gram)?
            },
            classes,
            properties,
            is_empty: !generating[cfg.start],
            is_finite: cfg.is_finite()?,
        })
    }

    /// FIRST and FOLLOW of a variable, with `empty` for the empty string and `$` for the end of input.
    fn sets_of<'n>(&self, variable: Symbol, names: &'n [String], empty: &'n str) -> [Vec<&'n str>; 2] {
        let name = |symbol: Symbol| names.get(symbol).map_or("$", String::as_str);
        let first = bits::members(self.sets.first.row(variable))
            .map(name)
            .chain(self.sets.nullable[variable].then_some(empty));
        [first.collect(), bits::members(self.sets.follow.row(variable)).map(name).collect()]
    }

    fn json(&self) -> Value {
        let names = &self.reading.gram.names().spelt;
        let list =
            |symbols: &[Symbol]| symbols.iter().map(|&symbol| names[symbol].as_str()).collect::<Value>();
        let (mut first, mut follow) = (Map::new(), Map::new());
        for &variable in &self.variables {
            for (map, mut set) in [&mut first, &mut follow].into_iter().zip(self.sets_of(variable, names, ""))
            {
                set.sort_unstable();
                map.insert(names[variable].clone(), set.into());
            }
        }
        let [lr0, slr1, lalr1, lr1] = self.classes.lr;
        let mut all = json!({
            "notation": self.reading.notation.name(), "start": names[self.cfg.start],
            "variables": list(&self.variables), "terminals": list(&self.terminals),
            "productions": self.cfg.productions.len(), "lr0_states": self.classes.lr0_states,
            "empty": self.is_empty, "finite": self.is_finite,
            "classes": {"ll1": self.classes.ll1, "lr0": lr0, "slr1": slr1, "lalr1": lalr1, "lr1": lr1},
        });
        (all["ambiguous"], all["ambiguous_sentence"]) = match &self.ambiguity {
            Ambiguity::Witness(sentence) => (true.into(), list(sentence)),
            Ambiguity::Proved(_) => (false.into(), Value::Null),
            Ambiguity::NoneBelow(_) => (Value::Null, Value::Null),
        };
        self.properties.iter().for_each(|(key, _, symbols)| all[key] = list(symbols));
        (all["first"], all["follow"]) = (first.into(), follow.into());
        all
    }

    fn screen(&self) -> String {
        let names = &self.reading.gram.names().shown;
        let list = |symbols: &[Symbol]| {
            abridged(&symbols.iter().map(|&symbol| names[symbol].as_str()).collect::<Vec<_>>(), MAX_LISTED)
        };
        let size = [
            (self.variables.len(), "variable"),
            (self.terminals.len(), "terminal"),
            (self.cfg.productions.len(), "production"),
        ];
        let mut rows = vec![
            ("Read as", self.reading.summary()),
            ("Size", size.map(|(number, noun)| count(number, noun)).join(", ")),
            ("Start", names[self.cfg.start].clone()),
            ("Variables", list(&self.variables)),
            ("Terminals", list(&self.terminals)),
            (
                "Language",
                if self.is_empty {
                    "empty"
                } else if self.is_finite {
                    "finite"
                } else {
                    "infinite"
                }
                .to_owned(),
            ),
        ];
        rows.extend(self.properties.iter().map(|(_, heading, symbols)| (*heading, list(symbols))));
        let verdict = |answer: Option<bool>| {
            answer.map_or("not decided within the limit of work", |yes| if yes { "yes" } else { "no" })
        };
        rows.push(("Ambiguous", self.ambiguity.summary(&self.reading.gram)));
        rows.extend([("", String::new()), ("LL(1)", verdict(Some(self.classes.ll1)).to_owned())]);
        for (method, answer) in Method::ALL.into_iter().zip(self.classes.lr) {
            let states = self
                .classes
                .lr0_states
                .filter(|_| method == Method::Lr0)
                .map(|states| format!(" ({})", count(states, "state")));
            rows.push((method.name(), verdict(answer).to_owned() + &states.unwrap_or_default()));
        }
        let row = |(heading, text): &(&str, String)| {
            let filled = Doc::prose(text).between(&" ".repeat(16), "").render(80);
            format!("{}{}", format!("{heading:<16}").bold(), filled.trim_start()).trim_end().to_owned() + "\n"
        };
        rows.iter().map(row).collect::<String>() + "\n" + &self.table(names)
    }

    fn table(&self, names: &[String]) -> String {
        let cells = |&variable: &Symbol| {
            let [first, follow] = self.sets_of(variable, names, "%").map(|set| fitted(&set, 30));
            [names[variable].clone(), first, follow]
        };
        let heading = ["Variable", "FIRST", "FOLLOW"].map(str::to_owned);
        let rows: Vec<[String; 3]> =
            [heading].into_iter().chain(self.variables.iter().take(MAX_ROWS).map(cells)).collect();
        let pad = |row: &[String; 3], column: usize| {
            " ".repeat(
                rows.iter().map(|row| row[column].width()).max().unwrap_or(0) + 2 - row[column].width(),
            )
        };
        let mut lines: Vec<String> = rows
            .iter()
            .map(|row| format!("{}{}{}{}{}", row[0], pad(row, 0), row[1], pad(row, 1), row[2]))
            .collect();
        lines[0] = lines[0].bold().to_string();
        if self.variables.len() > MAX_ROWS || rows.iter().flatten().any(|cell| cell.ends_with(" more)")) {
            lines.push(format!(
                "Shown in part; --json has the whole sets of all {}.",
                count(self.variables.len(), "variable")
            ));
        }
        lines.join("\n") + "\n"
    }
}

fn abridged(names: &[&str], most: usize) -> String {
    match names.len() {
        0 => "none".to_owned(),
        length if length <= most => names.join(" "),
        length => format!("{} (and {} more)", names[..most].join(" "), grouped(length - most)),
    }
}

fn fitted(names: &[&str], width: usize) -> String {
    let fitting = |width: usize| {
        names
            .iter()
            .scan(0, |used, name| {
                *used += name.width() + 1;
                Some(*used)
            })
            .take_while(|&used| used <= width + 1)
            .count()
    };
    abridged(names, if fitting(width) == names.len() { names.len() } else { fitting(width - 14).max(1) })
}
