//! The lexer: its DFA reads the tape, and remembers the last place at which it could accept.

use super::spelling::beginning;
use super::tape::Input;
use crate::base::index::Idx;
use crate::base::limits::{Limit, Stop};
use crate::base::words::count;
use crate::figure::{Edge, Figure, Graph, Piece, Table, Tone, Verdict, Vertex, VertexId, marked};
use crate::lab::lexer::dfa::DfaState;
use crate::lab::lexer::scan::{Scan, Token};
use crate::lab::lexer::{Lexer, Range};

const LENGTH: Limit = Limit::new("the text", 200_000, "characters");
const RANGES_SHOWN: usize = 6;

struct Drawing<'a> {
    lexer: &'a Lexer,
    figure: Figure,
    rules: Table,
    dfa: Graph,
    input: Input,
    tokens: Table,
    characters: Vec<char>,
    /// Where the next token starts.
    position: usize,
}

pub fn trace(lexer: &Lexer, text: &str) -> Result<Figure, Stop> {
    LENGTH.admit(text.chars().count())?;
    let mut figure = Figure::new(format!("Scanning {}", shown(text.chars())));
    figure.act("Scan", &[&["Rules", "Tokens"], &["DFA"]]);
    figure.remark("The longest match wins, and then the earlier rule.");
    let mut rules = Table::default();
    for rule in &lexer.rules {
        rules.push([marked::literal(&rule.name), marked::terminal(&rule.pattern)].map(Piece::fixed));
    }
    let input = Input::of(text.chars().map(|character| shown([character])));
    let dfa = graph(lexer);
    let tokens = Table::list(["Text", "Token"]);
    let mut drawing =
        Drawing { lexer, figure, rules, dfa, input, tokens, characters: text.chars().collect(), position: 0 };
    let mut failure = None;
    for scanned in Scan::new(lexer, text) {
        match scanned {
            Ok(token) => drawing.token(&token),
            Err(error) => failure = Some(error),
        }
    }
    let Drawing { mut figure, rules, dfa, mut input, tokens, position, .. } = drawing;
    let step = match failure {
        None => figure.decide(Verdict::Accepted, "Accepted: all the text is cut into tokens."),
        Some(error) => figure.decide(Verdict::Rejected, format!("Rejected: {error}.")),
    };
    input.move_head(position, step);
    figure.pane("Rules", rules);
    figure.pane("DFA", dfa);
    figure.pane("Tokens", tokens);
    input.add_to(&mut figure);
    Ok(figure)
}

impl Drawing<'_> {
    /// A step for each character that the DFA reads, and one for the token.
    fn token(&mut self, token: &Token<'_>) {
        let name = |state: DfaState| {
            self.lexer.dfa[state].accepts.map(|rule| marked::literal(&self.lexer.rules[rule].name))
        };
        let mut last_accepted = None;
        for (at, pair) in (self.position..).zip(token.path.windows(2)) {
            let from = pair[0];
            let to = pair[1];
            let then = match (name(to), last_accepted) {
                (Some(name), _) => {
                    format!("which accepts {name}. The lexer remembers this place, and reads on")
                }
                (None, Some(_)) => "which accepts nothing. The last place that did is marked".to_owned(),
                (None, None) => "which accepts nothing yet".to_owned(),
            };
            let character = shown([self.characters[at]]);
            let step = self.figure.step(format!(
                "On {character}, state {} goes to {}, {then}.",
                from.index(),
                to.index()
            ));
            if self.figure.is_full() {
                break;
            }
            last_accepted = name(to).map(|_| at).or(last_accepted);
            self.input.dim_before(self.position, step);
            self.input.light(at, step);
            self.input.consult(last_accepted.map_or(0..0, |at| at..at + 1), step);
            self.dfa.vertices[vertex(to)].name.timing.light(step);
            let first =
                self.dfa.edges.partition_point(|edge| (edge.from, edge.to) < (vertex(from), vertex(to)));
            self.dfa.edges[first].label.timing.consult(step);
        }
        let length = token.text.chars().count();
        let stuck = token.path[token.path.len() - 1];
        let why = match self.characters.get(self.position + token.path.len() - 1) {
            Some(&next) => format!("State {} has no move on {}", stuck.index(), shown([next])),
            None => "The text ends".to_owned(),
        };
        let back = match token.path.len() - 1 - length {
            0 => String::new(),
            beyond => format!(" goes back {}, and", count(beyond, "character")),
        };
        let rule = &self.lexer.rules[token.rule];
        let text = shown(token.text.chars());
        let name = marked::literal(&rule.name);
        let step =
            self.figure.step(format!("{why}. The lexer{back} has {text} as its longest match: {name}."));
        self.input.consult(self.position..self.position + length, step);
        self.dfa.vertices[vertex(token.path[length])].name.timing.consult(step);
        for piece in self.rules.rows[token.rule.index()].iter_mut().flatten() {
            piece.timing.consult(step);
        }
        let tone = if rule.skips() { Tone::Faint } else { Tone::Plain };
        self.tokens.push([text, name].map(|text| Piece::new(text, step).toned(tone)));
        self.position += length;
    }
}

fn shown(characters: impl IntoIterator<Item = char>) -> String {
    marked::terminal(&beginning(characters.into_iter().map(visible), ""))
}

fn visible(character: char) -> char {
    if character == ' ' { '␣' } else { character }
}

fn vertex(state: DfaState) -> VertexId {
    VertexId::new(state.index())
}

/// Its edges are ascending.
fn graph(lexer: &Lexer) -> Graph {
    let mut graph = Graph::default();
    for (id, state) in lexer.dfa.enumerated() {
        let token = state.accepts.map_or(String::new(), |rule| marked::literal(&lexer.rules[rule].name));
        let name = Piece::fixed(id.index().to_string()).noted(token);
        graph.vertices.push(Vertex { name, is_accepting: state.accepts.is_some(), lines: Vec::new() });
        for (&to, ranges) in &state.arrows {
            graph.edges.push(Edge {
                from: vertex(id),
                label: Piece::fixed(marked::terminal(&label(ranges))),
                to: vertex(to),
            });
        }
    }
    graph
}

fn label(ranges: &[Range]) -> String {
    // Classes such as \d have hundreds of ranges beyond ASCII.
    let in_ascii = ranges.partition_point(|range| range.first < 128);
    let shown = if ranges.len() > RANGES_SHOWN { in_ascii.clamp(1, RANGES_SHOWN) } else { ranges.len() };
    let mut parts = Vec::new();
    for range in &ranges[..shown] {
        if range.first == range.last {
            parts.push(character(range.first));
        } else {
            parts.push(format!("{}-{}", character(range.first), character(range.last)));
        }
    }
    if shown < ranges.len() {
        parts.push("…".to_owned());
    }
    parts.join(" ")
}

fn character(code: u32) -> String {
    let has_a_look =
        |c: &char| c.is_ascii() || c.is_alphanumeric() || !c.escape_debug().any(|part| part == '\\');
    match char::from_u32(code).filter(has_a_look) {
        Some(character) => visible(character).to_string(),
        None => format!("U+{code:X}"),
    }
}
