//! The analysis of a grammar.

use colored::Colorize;
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use super::{MAX_LISTED, abridged, extent, lines};
use crate::base::bits::Row;
use crate::base::index::IndexVec;
use crate::base::limits::{Stop, within_limits};
use crate::base::words::count;
use crate::cfg::abridged::Abridged;
use crate::cfg::classes::Classes;
use crate::cfg::lr::{Conflicts, Method};
use crate::cfg::sets::Sets;
use crate::cfg::{Flags, Grammar, Symbol};
use crate::cli::{Status, print};
use crate::draw;
use crate::figure::text;
use crate::lab::Task;
use crate::lab::ll::lookahead::{self, Least};
use crate::notation::{Described, Notation};
use crate::questions::ambiguity::{self, Ambiguity, Proof};
use crate::theory::machine::Machine;
use crate::theory::names::WrittenSymbols;
use crate::theory::{Gram, Prod};

const MAX_ROWS: usize = 40;
const LARGEST_MADE_REGULAR: usize = 5_000;
const SET_WIDTH: usize = 30;

struct Analysis<'a> {
    reading: &'a Described,
    gram: &'a Gram,
    cfg: &'a Grammar,
    variables: Vec<Symbol>,
    terminals: Vec<Symbol>,
    /// The sets are those of this grammar, which has few words.
    abridged: Abridged,
    sets: Sets,
    classes: Classes,
    /// Those of LALR(1), for a file of Yacc or its kin.
    conflicts: Option<Conflicts>,
    ambiguity: Ambiguity,
    /// Each property that variables can have: its JSON key, its heading, and those that have it.
    properties: Vec<(&'static str, &'static str, Vec<Symbol>)>,
    lookahead: Least,
    /// That of its minimal DFA, if it is plainly regular.
    minimal_states: Option<usize>,
    is_empty: bool,
    is_finite: bool,
}

pub fn report(reading: &Described, gram: &Gram, is_json: bool) -> Status {
    let analysis = Analysis::new(reading, gram)?;
    if is_json {
        return print(&format!("{}\n", analysis.json())).map(|()| 0);
    }
    print(&analysis.screen())?;
    if matches!(analysis.ambiguity, Ambiguity::Witness { .. })
        && let Some(figure) = within_limits(draw::ambiguity::figure(gram, &analysis.ambiguity))?
    {
        print(&format!("\n{}", text::for_stdout(&figure)))?;
    }
    Ok(0)
}

impl<'a> Analysis<'a> {
    fn new(reading: &'a Described, gram: &'a Gram) -> Result<Self, Stop> {
        let cfg = &gram.numbered().cfg;
        let WrittenSymbols { variables, terminals } = gram.written_symbols();
        let abridged = Abridged::of_words(cfg)?;
        let sets = Sets::new(&abridged.grammar)?;
        let nullable = cfg.nullable();
        let generating = cfg.generating();
        let having = |flags: &Flags, wanted: bool| {
            variables.iter().copied().filter(|&variable| flags[variable] == wanted).collect()
        };
        let properties = vec![
            ("nullable", "Nullable", having(&nullable, true)),
            ("unreachable", "Unreachable", having(&cfg.reachable(), false)),
            ("unproductive", "Unproductive", having(&generating, false)),
            ("cyclic", "On a cycle", having(&cfg.unit_steps(&nullable).on_cycle()?, true)),
            ("left_recursive", "Left recursive", having(&cfg.left_corners(&nullable).on_cycle()?, true)),
        ];
        let classes = Classes::new(cfg)?;
        let conflicts = match reading.notation.family() {
            Notation::Yacc => within_limits(gram.settlement())?.map(|settlement| settlement.conflicts),
            _ => None,
        };
        let ambiguity = match classes.fits(Method::Lr1) {
            Some(true) => Ambiguity::Unambiguous(Proof::Lr1),
            _ => ambiguity::search(gram)?,
        };
        let lookahead = match ambiguity {
            Ambiguity::Witness { .. } => Least::default(),
            _ => lookahead::least(&Task::without_input(&with_few_words(gram, &abridged)))?,
        };
        let is_small = cfg.size() <= LARGEST_MADE_REGULAR && gram.classes().is_empty();
        let machine = is_small.then(|| Machine::from_regular(gram).ok()).flatten();
        let minimal = machine.map(|machine| within_limits(machine.fast_minimal_dfa())).transpose()?.flatten();
        let minimal_states = minimal.map(|dfa| dfa.state_count());
        Ok(Self {
            conflicts,
            reading,
            cfg,
            variables,
            terminals,
            abridged,
            sets,
            ambiguity,
            gram,
            lookahead,
            minimal_states,
            classes,
            properties,
            is_empty: !generating[cfg.start],
            is_finite: cfg.is_finite()?,
        })
    }

    /// `empty` stands for the empty string.
    fn first<'n>(
        &self,
        variable: Symbol,
        names: &'n IndexVec<Symbol, String>,
        empty: &'n str,
    ) -> Vec<&'n str> {
        let variable = self.abridged.numbers[variable];
        let mut set = self.members(self.sets.first.row(variable), names);
        if self.sets.nullable[variable] {
            set.push(empty);
        }
        set
    }

    /// `names` has one for the end marker too.
    fn follow<'n>(&self, variable: Symbol, names: &'n IndexVec<Symbol, String>) -> Vec<&'n str> {
        self.members(self.sets.follow.row(self.abridged.numbers[variable]), names)
    }

    fn members<'n>(&self, set: Row<'_, Symbol>, names: &'n IndexVec<Symbol, String>) -> Vec<&'n str> {
        let end = [self.cfg.end()];
        let words = |symbol: Symbol| self.abridged.members.get(symbol).map_or(&end[..], Vec::as_slice);
        let mut members: Vec<Symbol> = set.members().flat_map(words).copied().collect();
        members.sort_unstable();
        members.into_iter().map(|member| names[member].as_str()).collect()
    }

    fn json(&self) -> Value {
        let names = &self.gram.names().spelt;
        let list =
            |symbols: &[Symbol]| symbols.iter().map(|&symbol| names[symbol].as_str()).collect::<Value>();
        // Programs rely on `$` for the end of input, so a terminal of that name gets quotes beside it.
        let mut next_names: IndexVec<Symbol, String> =
            names.iter().map(|name| if name == "$" { "'$'".to_owned() } else { name.clone() }).collect();
        next_names.push("$".to_owned());
        let sorted = |mut set: Vec<&str>| {
            set.sort_unstable();
            Value::from(set)
        };
        let mut first = Map::new();
        let mut follow = Map::new();
        for &variable in &self.variables {
            first.insert(names[variable].clone(), sorted(self.first(variable, names, "")));
            follow.insert(names[variable].clone(), sorted(self.follow(variable, &next_names)));
        }
        let [lr0, slr1, lalr1, lr1] = Method::ALL.map(|method| self.classes.fits(method));
        let mut all = json!({
            "notation": self.reading.notation.family().name(), "start": names[self.cfg.start],
            "variables": list(&self.variables), "terminals": list(&self.terminals),
            "productions": self.cfg.productions.len(), "lr0_states": self.classes.lr0_states,
            "kind": "grammar", "ll_k": self.lookahead.full, "strong_ll_k": self.lookahead.strong,
            "minimal_states": self.minimal_states, "empty": self.is_empty, "finite": self.is_finite,
            "classes": {"ll1": self.classes.ll1, "lr0": lr0, "slr1": slr1, "lalr1": lalr1, "lr1": lr1},
        });
        (all["ambiguous"], all["ambiguous_sentence"]) = match &self.ambiguity {
            Ambiguity::Witness { sentence, .. } => (true.into(), list(sentence)),
            Ambiguity::Unambiguous(_) => (false.into(), Value::Null),
            Ambiguity::NoneBelow(_) => (Value::Null, Value::Null),
        };
        for (key, _, symbols) in &self.properties {
            all[key] = list(symbols);
        }
        all["first"] = first.into();
        all["follow"] = follow.into();
        all["conflicts"] = self.conflicts.map_or(Value::Null, |conflicts| {
            json!({
                "settled": conflicts.settled,
                "shift_reduce": conflicts.shift_reduce, "reduce_reduce": conflicts.reduce_reduce,
            })
        });
        all
    }

    fn screen(&self) -> String {
        let names = &self.gram.names().shown;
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
            ("Language", extent(self.is_empty, self.is_finite).to_owned()),
        ];
        rows.extend(self.properties.iter().map(|(_, heading, symbols)| (*heading, list(symbols))));
        let verdict = |answer: Option<bool>| {
            answer.map_or("not decided within the limit of work", |yes| if yes { "yes" } else { "no" })
        };
        rows.push(("Ambiguous", draw::ambiguity::summary(self.gram, &self.ambiguity)));
        rows.extend(
            self.minimal_states
                .map(|states| ("Regular", format!("yes: its minimal DFA has {}", count(states, "state")))),
        );
        rows.extend([("", String::new()), ("LL(1)", verdict(Some(self.classes.ll1)).to_owned())]);
        if !self.classes.ll1 {
            rows.push(("LL(k)", self.lookahead_in_words()));
        }
        for method in Method::ALL {
            let states = self
                .classes
                .lr0_states
                .filter(|_| method == Method::Lr0)
                .map(|states| format!(" ({})", count(states, "state")));
            rows.push((
                method.name(),
                verdict(self.classes.fits(method)).to_owned() + &states.unwrap_or_default(),
            ));
        }
        if let Some(Conflicts { settled, shift_reduce, reduce_reduce }) = self.conflicts {
            let left = format!("{shift_reduce} shift/reduce and {reduce_reduce} reduce/reduce in LALR(1)");
            let more = if settled > 0 {
                format!(", and {settled} more settled by precedence")
            } else {
                String::new()
            };
            rows.push(("Conflicts", left + &more));
        }
        lines(&rows) + "\n" + &self.table()
    }

    fn lookahead_in_words(&self) -> String {
        let Least { full, strong, tried, is_left_recursive } = self.lookahead;
        match (full, strong) {
            (Some(k), Some(strong)) if strong == k => format!("LL({k}), and strong LL({k})"),
            (Some(k), Some(strong)) => format!("LL({k}), but not strong LL({k}); it is strong LL({strong})"),
            (Some(k), None) => format!("LL({k}), but not strong LL(k) for any k up to {tried}"),
            _ if matches!(self.ambiguity, Ambiguity::Witness { .. }) => {
                "for no k, since it is ambiguous".to_owned()
            }
            _ if is_left_recursive => "for no k, since it is left recursive".to_owned(),
            _ => format!("none was found for k up to {tried}"),
        }
    }

    fn table(&self) -> String {
        let mut names = self.gram.names().shown.clone();
        names.push(self.gram.names().end_marker().to_owned());
        let mut is_cut = self.variables.len() > MAX_ROWS;
        let mut cell = |set: Vec<&str>| {
            let shown = how_many_fit(&set, SET_WIDTH);
            is_cut |= shown < set.len();
            abridged(&set, shown)
        };
        let mut rows = vec![["Variable", "FIRST", "FOLLOW"].map(str::to_owned)];
        for &variable in self.variables.iter().take(MAX_ROWS) {
            rows.push([
                names[variable].clone(),
                cell(self.first(variable, &names, self.gram.empty_sign())),
                cell(self.follow(variable, &names)),
            ]);
        }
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
        if is_cut {
            lines.push(format!(
                "Shown in part; --json has the whole sets of all {}.",
                count(self.variables.len(), "variable")
            ));
        }
        lines.join("\n") + "\n"
    }
}

fn with_few_words(gram: &Gram, abridged: &Abridged) -> Gram {
    let symbol = |number: Symbol| gram.numbered().symbols[abridged.members[number][0]];
    let productions = abridged.grammar.productions.iter();
    gram.with_productions(
        productions.map(|own| Prod::new(symbol(own.left), own.right.iter().copied().map(symbol))),
    )
}

/// All of them, or else as many as leave room to say how many more there are.
fn how_many_fit(names: &[&str], width: usize) -> usize {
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
    if fitting(width) == names.len() { names.len() } else { fitting(width - 14).max(1) }
}
