//! Expressions on a stack, fully parenthesised or with precedence.

mod table;

use table::Kind;
pub use table::Operators;

use super::task::window;
use super::trees::{Node, Nodes};
use super::{Budget, Task, Trace};
use crate::base::characters::{as_typed, is_word};
use crate::figure::{Figure, Part, Table, Tone, Tree};
use crate::theory::Result;

enum Entry {
    Open,
    /// With its line of the table.
    Operator(String, usize),
    Operand(String, Node),
}

/// What was wanted in place of a token.
type Wanted = String;

struct Parser<'a> {
    operators: &'a Operators,
    /// Those that are left, the next last.
    tokens: Vec<&'a str>,
    stack: Vec<Entry>,
    nodes: Nodes,
    variables: Vec<&'a str>,
    figure: Figure,
    run: Table,
    symbol_table: Table,
}

/// The longest sign of the table, or word, or else one character.
fn tokens<'a>(operators: &Operators, mut text: &'a str) -> Result<Vec<&'a str>> {
    let (mut tokens, mut budget) = (Vec::new(), Budget::new(50_000, "tokens"));
    while let Some(first) = text.trim_start().chars().next() {
        text = text.trim_start();
        let word = text.find(|c| !is_word(c)).unwrap_or(text.len());
        let signs = operators.0.iter().flat_map(|line| &line.1).filter(|sign| text.starts_with(*sign));
        let token;
        (token, text) = text.split_at(signs.map(String::len).fold(word.max(first.len_utf8()), usize::max));
        tokens.push(token);
        budget.spend(1)?;
    }
    Ok(tokens)
}

impl<'a> Parser<'a> {
    fn note(&mut self, action: &str, why: &str, tone: Tone) -> usize {
        let entry = |entry: &Entry| match entry {
            Entry::Open => "(".to_owned(),
            Entry::Operator(text, _) | Entry::Operand(text, _) => text.clone(),
        };
        let stack = window(self.stack.iter().map(entry), " ", true);
        let input = window(self.tokens.iter().rev().map(|&token| token.to_owned()), " ", false);
        let step = self.figure.step(why);
        self.run.push(step, [&stack, &input, action], tone);
        step
    }

    fn kind(&self, level: usize) -> Kind {
        self.operators.0[level].0
    }

    /// The operator under the top operand.
    fn pending(&self) -> Option<(String, usize)> {
        if let [.., Entry::Operator(sign, level), Entry::Operand(..)] = &self.stack[..] {
            Some((sign.clone(), *level))
        } else {
            None
        }
    }

    fn reduce(&mut self, (sign, level): (String, usize), why: &str) {
        let step = self.note(&format!("reduce {sign}"), why, Tone::Plain);
        let is_infix = self.kind(level).is_infix();
        let entries = self.stack.drain(self.stack.len() - 2 - usize::from(is_infix)..);
        let operand = |entry| if let Entry::Operand(text, node) = entry { Some((text, node)) } else { None };
        let (mut texts, children): (Vec<String>, Vec<Node>) = entries.filter_map(operand).unzip();
        texts.insert(
            texts.len() - 1,
            if sign.contains(char::is_alphabetic) { format!(" {sign} ") } else { sign.clone() },
        );
        let text = if texts.concat().chars().count() > 22 {
            format!("[…{sign}…]")
        } else {
            format!("[{}]", texts.concat().trim())
        };
        self.stack.push(Entry::Operand(text, self.nodes.add(&sign, step, children)));
    }

    fn push(&mut self, entry: Entry, token: &str, what: &str) {
        self.note(&format!("push {token}"), &format!("Push {what} {token}."), Tone::Plain);
        self.stack.push(entry);
        self.tokens.pop();
    }

    /// Where an operand must start.
    fn operand(&mut self, token: &'a str) -> std::result::Result<(), Wanted> {
        let operators = self.operators;
        if let Some(level) = operators.level(token, Kind::is_prefix) {
            return match self.stack.last() {
                None | Some(Entry::Operator(..)) if operators.is_parenthesised() => {
                    Err(format!("( before {token}"))
                }
                Some(Entry::Operator(_, outer)) if *outer > level => Err(format!("( before {token}")),
                _ => {
                    self.push(Entry::Operator(token.to_owned(), level), token, "the prefix operator");
                    Ok(())
                }
            };
        }
        let is = |kind: Kind, looks: fn(char) -> bool| match operators.lists(kind) {
            true => operators.level(token, |own| own == kind).is_some(),
            false => token.starts_with(looks) && operators.level(token, |_| true).is_none(),
        };
        let (is_variable, step) =
            (is(Kind::Variables, |c| c.is_alphabetic() || c == '_'), self.figure.captions.len() + 1);
        if token == "(" {
            self.push(Entry::Open, token, "the parenthesis");
        } else if is_variable || is(Kind::Constants, char::is_numeric) {
            if is_variable && !self.variables.contains(&token) {
                self.variables.push(token);
                self.symbol_table.push(step, [&self.variables.len().to_string(), token], Tone::Plain);
            }
            let entry = Entry::Operand(token.to_owned(), self.nodes.add(token, step, Vec::new()));
            self.push(entry, token, if is_variable { "the variable" } else { "the constant" });
        } else {
            return Err("an operand".to_owned());
        }
        Ok(())
    }

    fn infix(&mut self, token: &str) -> std::result::Result<(), Wanted> {
        let level = self.operators.level(token, Kind::is_infix).ok_or("an operator or )")?;
        if self.operators.is_parenthesised() && !matches!(self.stack[..], [.., Entry::Open, _]) {
            return Err(if self.stack.len() == 1 { "the end" } else { ")" }.to_owned());
        }
        while let Some((sign, other)) = self.pending().filter(|(_, other)| *other >= level) {
            let why = match self.kind(level) {
                _ if other > level => format!("{sign} binds tighter than {token}, so it is reduced first."),
                Kind::Left => format!(
                    "{sign} binds as tightly as {token} and groups to the left, so it is reduced first."
                ),
                Kind::Right => break,
                _ => return Err(format!("parentheses between {sign} and {token}")),
            };
            self.reduce((sign, other), &why);
        }
        self.push(Entry::Operator(token.to_owned(), level), token, "the operator");
        Ok(())
    }

    fn parse(&mut self) -> std::result::Result<(), Wanted> {
        let is_parenthesised = self.operators.is_parenthesised();
        loop {
            match self.tokens.last().copied() {
                next if !matches!(self.stack.last(), Some(Entry::Operand(..))) => {
                    self.operand(next.unwrap_or(""))?
                }
                Some(")") => {
                    if is_parenthesised && self.pending().is_none() {
                        return Err(if self.stack.len() == 1 { "the end" } else { "an operator" }.to_owned());
                    }
                    while let Some(pending) = self.pending() {
                        self.reduce(pending, "At ), pop an operator with its operands, and push their node.");
                    }
                    let [.., Entry::Open, _] = self.stack[..] else {
                        return Err("an operator or the end".to_owned());
                    };
                    self.note(
                        "drop ( )",
                        "One operand is left between the parentheses, so they go.",
                        Tone::Plain,
                    );
                    self.stack.remove(self.stack.len() - 2);
                    self.tokens.pop();
                }
                Some(token) => self.infix(token)?,
                None => {
                    while let Some(pending) = self.pending().filter(|_| !is_parenthesised) {
                        self.reduce(pending, "The input has ended, so what is left is reduced.");
                    }
                    return if self.stack.len() == 1 { Ok(()) } else { Err(")".to_owned()) };
                }
            }
        }
    }
}

/// Also gives the expression tree.
pub fn trace(operators: &Operators, text: &str) -> Result<(Trace, Option<Tree>)> {
    let text: String = text.chars().map(as_typed).collect();
    let all = tokens(operators, &text)?;
    let sentence = window(all.iter().map(|&token| token.to_owned()), " ", false);
    let mut parser = Parser {
        operators,
        tokens: all.iter().rev().copied().collect(),
        stack: Vec::new(),
        nodes: Nodes::default(),
        variables: Vec::new(),
        figure: Figure::new(format!("Operator parsing on {sentence}")),
        run: Table::new(["Stack", "Input", "Action"]),
        symbol_table: Table::new(["No.", "Variable"]),
    };
    let outcome = parser.parse();
    let verdict = match &outcome {
        Ok(()) => {
            parser.note("accept", "One operand is left, and no input.", Tone::Used);
            "Accepted: the one operand on the stack is the expression's tree.".to_owned()
        }
        Err(wanted) => {
            let place = parser.tokens.last().map_or("the end".to_owned(), |token| {
                format!("token {}, {token}", all.len() - parser.tokens.len() + 1)
            });
            parser.note(&format!("wanted {wanted}"), "This is a syntax error.", Tone::Struck);
            format!("Rejected at {place}: the parser wanted {wanted}")
        }
    };
    let Parser { stack, nodes, mut figure, run, symbol_table, .. } = parser;
    let mut levels = Table::new(["Kind", "Symbols"]);
    operators.0.iter().for_each(|(kind, signs)| levels.push(0, [kind.name(), &signs.join(" ")], Tone::Plain));
    figure.add(
        if operators.is_parenthesised() { "Symbols" } else { "Operators, the loosest first" },
        Part::Table(levels),
    );
    if let Ok(gram) = operators.gram() {
        figure.add("The grammar that they yield", Task::new(&gram, &[]).grammar());
    }
    figure.add("Run", Part::Table(run));
    if symbol_table.rows.len() > 1 {
        figure.add("Symbol table", Part::Table(symbol_table));
    }
    let operand = |entry: &Entry| if let Entry::Operand(_, node) = entry { Some(*node) } else { None };
    let tree = nodes.tree(&stack.iter().filter_map(operand).collect::<Vec<_>>());
    figure.add(
        if outcome.is_ok() { "Expression tree" } else { "Trees on the stack" },
        Part::Tree(tree.clone()),
    );
    figure.conclude(verdict);
    Ok((Trace { figure, accepted: Some(outcome.is_ok()) }, outcome.is_ok().then_some(tree)))
}
