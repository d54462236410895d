//! The operator parser: its stack with the operands' trees hanging from it, and the comparison behind each move.

use super::grammar::{GRAMMAR, Rules};
use super::spelling::{Spelling, beginning, ending};
use super::tape::Input;
use super::trees::TREE;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::Stop;
use crate::figure::marked::{self, terminal};
use crate::figure::{self, Bearing, Figure, Growth, Piece, Stack, Step, Table, Tone, Tree, Verdict};
use crate::lab::Task;
use crate::lab::prec::parser::{self, Configuration, Entry, Move, Node, NodeId, Reason, Role};
use crate::lab::prec::{Level, Operators};

/// An operand that would take more characters on the stack shows only its operator.
const LONGEST_OPERAND: usize = 9;
/// Each operand on the stack has its own copy of its tree, so a deep one is cut.
const LEVELS_HANGING: usize = 4;

/// How a node of the expression is drawn.
struct Operand {
    on_stack: String,
    in_tree: figure::NodeId,
}

type Operands = IndexVec<NodeId, Operand>;

pub fn trace(operators: &Operators, text: &str) -> Result<Figure, Stop> {
    let tokens = parser::tokens(operators, text)?;
    let run = parser::run(operators, &tokens);
    let mut figure = Figure::new(format!("Operator parsing on {}", terminal(&beginning(&tokens, " "))));
    figure.act("Run", &[&["Operators", GRAMMAR], &["Comparison", "Stack"]]);
    figure.view("Moves", &[&["Operators", "Symbol table"], &["Moves"]]);
    figure.remark(if operators.is_parenthesised() {
        "Everything is pushed, and each closing parenthesis makes one node."
    } else {
        "An operator waits on the stack until one comes that binds less tightly. The table has the loosest first."
    });

    let mut levels = levels(operators);
    let mut input = Input::of(tokens.iter().map(|token| terminal(token)));
    let mut stack = Stack::new(Growth::Rightwards);
    let mut comparison = Stack::new(Growth::Downwards);
    let mut moves = Table::list(["Stack", "Input", "Action"]);
    let mut symbol_table = Table::default();
    let mut variables = rustc_hash::FxHashSet::default();
    let mut tree = Tree::new(Bearing::Hanging);
    let mut operands = Operands::new();
    let mut now = Configuration::start(operators, &tokens);
    for made in &run.moves {
        let Words { action, test, reason } = Words::of(made, &now);
        let step = figure.step(reason);
        if figure.is_full() {
            break;
        }
        input.move_head(now.position, step);
        comparison.truncate(0, step);
        comparison.push(Piece::timed(format!("{test}: {action}"), figure::Timing::quietly_from(step)));
        for level in compared(operators, made, &now) {
            levels.rows[level.index()][1][0].timing.consult(step);
        }
        let tone = if matches!(made, Move::Reject(_)) { Tone::Struck } else { Tone::Plain };
        let before = [
            ending(now.stack.iter().map(|entry| on_stack(entry, &operands)), " "),
            beginning(&tokens[now.position..], " "),
        ];
        moves.push(
            before
                .map(|text| Piece::new(terminal(&text), step))
                .into_iter()
                .chain([Piece::new(action, step).toned(tone)]),
        );
        if *made == Move::Push(Role::Variable) && variables.insert(&tokens[now.position]) {
            symbol_table.push(
                [variables.len().to_string(), terminal(&tokens[now.position])]
                    .map(|text| Piece::new(text, step)),
            );
        }

        now.apply(made);
        if let Some(new) = now.nodes.get(operands.next_id()) {
            let in_tree = tree.add(Piece::new(terminal(&new.label), step));
            if !new.operands.is_empty() {
                tree.adopt(in_tree, new.operands.iter().map(|&id| operands[id].in_tree).collect());
            }
            operands.push(Operand { on_stack: bracketed(new, &operands), in_tree });
        }
        if let (Some(top), Move::Push(_) | Move::Reduce(_) | Move::DropParentheses) = (now.stack.last(), made)
        {
            stack.truncate(now.stack.len() - 1, step);
            stack.push_with(Piece::new(terminal(on_stack(top, &operands)), step), hanging(top, &now.nodes));
        }
    }
    let operand =
        |entry: &Entry| if let Entry::Operand(id) = *entry { Some(operands[id].in_tree) } else { None };
    tree.roots = now.stack.iter().filter_map(operand).collect();

    let gram = operators.gram();
    let task = Task::without_input(&gram);
    figure.pane("Operators", levels);
    figure.pane(GRAMMAR, Rules::by_variable(&task, &Spelling::new(&task)).table);
    figure.pane("Moves", moves);
    if !symbol_table.rows.is_empty() {
        figure.pane("Symbol table", symbol_table);
    }
    figure.pane(TREE, tree);
    figure.passing_pane("Comparison", comparison);
    figure.passing_pane("Stack", stack);
    input.add_to(&mut figure);
    match run.outcome() {
        Ok(_) => {
            figure.act(TREE, &[&["Operators", GRAMMAR], &[TREE]]);
            figure
                .decide(Verdict::Accepted, "Accepted: the one operand on the stack is the expression's tree.")
        }
        Err(error) => figure.decide(Verdict::Rejected, marked::literal(&error.to_string())),
    };
    Ok(figure)
}

fn levels(operators: &Operators) -> Table {
    let mut table = Table::default();
    for line in &operators.lines {
        table.push([
            Piece::fixed(line.kind.name()).toned(Tone::Faint),
            Piece::fixed(terminal(&line.signs.join(" "))),
        ]);
    }
    table
}

/// The lines of the table that a move looks at.
fn compared(operators: &Operators, made: &Move, before: &Configuration<'_>) -> Vec<Level> {
    let waiting = before.waiting().map(|waiting| waiting.level);
    match *made {
        Move::Push(Role::Prefix(level)) => vec![level],
        Move::Push(Role::Infix(level)) => waiting.into_iter().chain([level]).collect(),
        Move::Reduce(_) => {
            let next = before.next().and_then(|token| operators.level(token, |kind| kind.is_infix()));
            waiting.into_iter().chain(next).collect()
        }
        _ => Vec::new(),
    }
}

struct Words {
    action: String,
    /// What decides, in brief.
    test: String,
    reason: String,
}

impl Words {
    fn of(made: &Move, before: &Configuration<'_>) -> Self {
        let next = before.next().map_or("the end".to_owned(), terminal);
        let waiting = before.waiting().map(|waiting| (terminal(&waiting.sign), waiting.level));
        let (test, reason) = match (made, &waiting) {
            (Move::Push(Role::Infix(level)), Some((sign, own))) if own < level => (
                format!("{sign} < {next}"),
                format!("{next} binds tighter than {sign}, which must wait. Push it."),
            ),
            (Move::Push(Role::Infix(_)), Some((sign, _))) => (
                format!("{sign} = {next}, to the right"),
                format!("{next} binds as tightly as {sign}, and they group to the right. Push it."),
            ),
            (Move::Push(Role::Infix(_)), None) => {
                ("nothing waits".to_owned(), format!("No operator is waiting, so push the operator {next}."))
            }
            (Move::Push(role), _) => {
                let what = match role {
                    Role::Parenthesis => "parenthesis",
                    Role::Variable => "variable",
                    Role::Constant => "constant",
                    Role::Prefix(_) | Role::Infix(_) => "prefix operator",
                };
                (format!("a {what}"), format!("An operand is due, so push the {what} {next}."))
            }
            (Move::Reduce(Reason::BindsTighter), Some((sign, _))) => (
                format!("{sign} > {next}"),
                format!("{sign} binds tighter than {next}, so it is reduced first."),
            ),
            (Move::Reduce(Reason::GroupsLeft), Some((sign, _))) => (
                format!("{sign} = {next}, to the left"),
                format!("{sign} binds as tightly as {next} and groups to the left, so it is reduced first."),
            ),
            (Move::Reduce(Reason::ClosingParenthesis), _) => (
                format!("{next} closes"),
                format!("At {next}, pop an operator with its operands, and push their node."),
            ),
            (Move::Reduce(_), _) => {
                ("the end".to_owned(), "The input has ended, so what is left is reduced.".to_owned())
            }
            (Move::DropParentheses, _) => (
                format!("{next} closes"),
                "One operand is left between the parentheses, so they go.".to_owned(),
            ),
            (Move::Accept, _) => ("the end".to_owned(), "One operand is left, and no input.".to_owned()),
            (Move::Reject(wanted), _) => {
                (next.clone(), format!("This is a syntax error: the parser wants {wanted}, and sees {next}."))
            }
        };
        let action = match (made, waiting) {
            (Move::Push(_), _) => format!("push {next}"),
            (Move::Reduce(_), waiting) => {
                format!("reduce {}", waiting.expect("only a waiting operator is reduced").0)
            }
            (Move::DropParentheses, _) => "drop ( )".to_owned(),
            (Move::Accept, _) => "accept".to_owned(),
            (Move::Reject(wanted), _) => format!("wanted {wanted}"),
        };
        Self { action, test, reason }
    }
}

fn on_stack<'a>(entry: &'a Entry, operands: &'a Operands) -> &'a str {
    match entry {
        Entry::Open => "(",
        Entry::Operator(operator) => &operator.sign,
        Entry::Operand(id) => &operands[*id].on_stack,
    }
}

/// The top of an operand's tree, unless that is just a leaf.
fn hanging(entry: &Entry, nodes: &IndexVec<NodeId, Node>) -> Option<Tree> {
    fn add(tree: &mut Tree, nodes: &IndexVec<NodeId, Node>, id: NodeId, depth: usize) -> figure::NodeId {
        let is_cut = depth == LEVELS_HANGING && !nodes[id].operands.is_empty();
        let own = tree
            .add(Piece::new(if is_cut { "…".to_owned() } else { terminal(&nodes[id].label) }, Step::START));
        if !is_cut && !nodes[id].operands.is_empty() {
            let children =
                nodes[id].operands.iter().map(|&operand| add(tree, nodes, operand, depth + 1)).collect();
            tree.adopt(own, children);
        }
        own
    }
    let Entry::Operand(id) = *entry else { return None };
    let mut tree = Tree::new(Bearing::Hanging);
    tree.roots = vec![add(&mut tree, nodes, id, 0)];
    (!nodes[id].operands.is_empty()).then_some(tree)
}

fn bracketed(node: &Node, operands: &Operands) -> String {
    let sign = &node.label;
    let Some((&last, others)) = node.operands.split_last() else { return sign.clone() };
    let before = others.first().map_or("", |&first| &operands[first].on_stack);
    let gap = if sign.contains(char::is_alphabetic) { " " } else { "" };
    let whole = format!("{before}{gap}{sign}{gap}{}", operands[last].on_stack);
    if whole.chars().count() > LONGEST_OPERAND {
        format!("[…{sign}…]")
    } else {
        format!("[{}]", whole.trim())
    }
}
