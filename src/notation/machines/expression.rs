//! Regular expressions: as books print them, as Forlan has them, and as JFLAP does.

use super::{Described, Notes, fault, framing, lines};
use crate::base::limits::Limit;
use crate::base::place::line_and_column;
use crate::notation::forlan::{Reader, from_text};
use crate::notation::options::NONE;
use crate::notation::problem::{Guess, MachineDoubt, MachineFault, MachineGuess, Problem};
use crate::notation::scan::Span;
use crate::notation::{Notation, Options};
use crate::theory::Sym;
use crate::theory::description::{Description, Expression, Signs};
use crate::theory::reg::Reg;

const SIZE: Limit = Limit::new("the regular expression, written out,", 2_000_000, "symbols and operators");
pub const EMPTY_SIGNS: &str = "\\varepsilon \\epsilon \\lambda \\Lambda epsilon lambda eps ε ϵ ɛ 𝜀 𝜖 λ Λ ∈ %";
pub const NOTHING_SIGNS: &str = "\\emptyset \\varnothing {} ∅ Ø ø φ ϕ Φ $";

#[derive(Clone)]
enum Token {
    Operand(Reg),
    AnySymbol,
    Open(char),
    Close(char),
    Union,
    Concat,
    /// Union, or one or more.
    Plus,
    /// The least and the most number of times.
    Repeat(usize, Option<usize>),
}

type Tokens = Vec<(Token, Span)>;

const STAR: Token = Token::Repeat(0, None);

fn letter(character: char) -> Reg {
    Reg::symbol(Sym::named(&character.to_string()))
}

struct Lexer<'a> {
    options: &'a Options,
    signs: Signs,
    notes: Notes,
    /// How many braces are open, in which a comma is union.
    sets: usize,
}

pub fn read(text: &str, options: &Options) -> Result<Described, Problem> {
    let mut lexer = Lexer { options, signs: Signs::with_empty("ε"), notes: Notes::default(), sets: 0 };
    let mut tokens = Tokens::new();
    let content = lines::content(text);
    let (titles, content) = framing::split_titles(&content);
    if let Some(last) = titles.last() {
        lexer.notes.guesses.push(Guess::Title { last_line: line_and_column(text, last.span().start).0 });
    }
    for &line in content {
        let line = framing::named(line).filter(|_| tokens.is_empty()).unwrap_or(line);
        let line = if content.len() == 1 { framing::unwrapped(line) } else { line };
        let mut at = line.span().start;
        let end = line.span().end;
        while let Some(skipped) = text[at..end].find(|next: char| !next.is_whitespace()) {
            at += skipped;
            let (token, length) = lexer.token(&text[at..end], at, skipped > 0);
            tokens.push((token, at..at + length));
            at += length;
        }
    }
    let Lexer { mut signs, mut notes, .. } = lexer;
    settle_pluses(&mut tokens, options, &mut notes);
    if text.contains('|') {
        signs.union = "|";
    }
    let reg = parse(tokens, &|span| text[span.clone()].to_owned(), &(0..text.len()))?;
    Ok(notes.finish(Description::Expression(Expression { reg, signs }), Notation::Regex))
}

impl Lexer<'_> {
    /// The token that starts `rest`, and its length.
    fn token(&mut self, rest: &str, at: usize, is_after_blank: bool) -> (Token, usize) {
        let chosen = self.options.empty.as_deref().filter(|sign| !sign.is_empty());
        let mut empty_signs =
            chosen.into_iter().chain(EMPTY_SIGNS.split(' ')).filter(|_| chosen != Some(NONE));
        if let Some(sign) = empty_signs.find(|sign| rest.starts_with(sign)) {
            self.signs =
                Signs { nothing: Signs::with_empty(sign).nothing, empty: sign.to_owned(), ..self.signs };
            if sign.is_ascii() {
                self.notes.guess(MachineGuess::Means { sign: sign.to_owned(), meaning: "the empty string" });
            }
            return (Token::Operand(Reg::empty_str()), sign.len());
        }
        if let Some(sign) = NOTHING_SIGNS.split(' ').find(|sign| rest.starts_with(sign)) {
            self.notes.guess(MachineGuess::Means { sign: sign.to_owned(), meaning: "the empty set" });
            return (Token::Operand(Reg::empty_set()), sign.len());
        }
        if let Some(found) = operator(rest).or_else(|| symbols(rest)) {
            let power = &rest[..found.1];
            if power.starts_with('^')
                && power.len() > 2
                && power[1..].bytes().all(|byte| byte.is_ascii_digit())
            {
                self.notes.guess(MachineGuess::Means { sign: power.to_owned(), meaning: "one power" });
            }
            return found;
        }
        let first = rest.chars().next().unwrap_or(' ');
        let place = at..at + first.len_utf8();
        let token = match first {
            '(' | '[' | '{' => Token::Open(first),
            ')' | ']' | '}' => Token::Close(first),
            ',' if self.sets > 0 => Token::Union,
            'U' if is_after_blank && rest[1..].starts_with(' ') => Token::Union,
            '.' => {
                self.notes.warn(Some(&place), MachineDoubt::DotJoins);
                Token::Concat
            }
            'Σ' | '∑' => {
                self.notes.warn(Some(&place), MachineDoubt::SigmaIsAll);
                Token::AnySymbol
            }
            _ => {
                if "^∩&¬~\\,-!ⁿᴿ".contains(first) {
                    self.notes.warn(Some(&place), MachineDoubt::NoOperator(first));
                }
                Token::Operand(letter(first))
            }
        };
        self.sets = (self.sets + usize::from(first == '{')).saturating_sub(usize::from(first == '}'));
        (token, first.len_utf8())
    }
}

fn operator(rest: &str) -> Option<(Token, usize)> {
    let signs = [
        ("* ∗ ⋆ ^* ^{*}", STAR),
        ("⁺ ^+ ^{+}", Token::Repeat(1, None)),
        ("?", Token::Repeat(0, Some(1))),
        ("| ∪ ∣ ∨ \\cup", Token::Union),
        ("· ∘ ◦ ○ ⋅ • \\cdot", Token::Concat),
        ("+", Token::Plus),
    ];
    let fixed = signs
        .into_iter()
        .find_map(|(all, token)| Some((token, all.split(' ').find(|sign| rest.starts_with(sign))?.len())));
    fixed.or_else(|| {
        let digit = |sign: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == sign);
        let raised = rest.split(|sign| digit(sign).is_none()).next().filter(|raised| !raised.is_empty());
        if let Some(raised) = raised {
            let times = raised
                .chars()
                .filter_map(digit)
                .fold(0_usize, |sum, last| sum.saturating_mul(10).saturating_add(last));
            return Some((Token::Repeat(times, Some(times)), raised.len()));
        }
        // `{0,1}` is a set, unless `^` comes before it.
        let power = rest.strip_prefix('^').unwrap_or(rest);
        let (count, length) = match power.strip_prefix('{') {
            Some(inside) => inside
                .get(..inside.bytes().take(16).position(|byte| byte == b'}')?)
                .map(|count| (count, count.len() + 2))?,
            None if power.len() < rest.len() => {
                power.split(|next: char| !next.is_ascii_digit()).next().map(|count| (count, count.len()))?
            }
            None => return None,
        };
        let (least, most) = count.split_once(',').unwrap_or((count, count));
        let least = least.parse().ok()?;
        let most = if most.is_empty() { None } else { Some(most.parse().ok()?) };
        let is_set = power.len() == rest.len()
            && (count.starts_with('0') && count.len() > 1 && most.is_some_and(|most| most < 2)
                || most == Some(0)
                || count == "1");
        (!is_set && most.is_none_or(|most| least <= most))
            .then_some((Token::Repeat(least, most), rest.len() - power.len() + length))
    })
}

/// A quoted symbol, one of Forlan's long ones, an escaped character, or a class such as `[a-c]`.
fn symbols(rest: &str) -> Option<(Token, usize)> {
    let (reg, length) = match rest.chars().next()? {
        '\'' => {
            Sym::unquote(rest.as_bytes()).map(|(name, length)| (Reg::symbol(Sym::named(&name)), length))?
        }
        '\\' => rest[1..].chars().next().map(|escaped| (letter(escaped), 1 + escaped.len_utf8()))?,
        '<' => {
            let ends = rest.bytes().take(200).zip(1..).filter(|&(byte, _)| byte == b'>');
            ends.map(|(_, end)| end).find_map(|end| {
                Some((Reg::symbol(from_text(&rest.as_bytes()[..end], Reader::sym).ok()?), end))
            })?
        }
        '[' => {
            let inside = &rest.as_bytes()[1..rest.bytes().take(200).position(|byte| byte == b']')?];
            let mut members = Vec::new();
            let mut left = inside;
            while !left.is_empty() {
                let (from, to, after) = match left {
                    [from, b'-', to, after @ ..] => (*from, *to, after),
                    _ => (left[0], left[0], &left[1..]),
                };
                (from.is_ascii_alphanumeric() && to.is_ascii_alphanumeric() && from <= to || from == b'_')
                    .then_some(())?;
                members.extend((from..=to).map(|byte| letter(byte.into())));
                left = after;
            }
            (!members.is_empty()).then(|| (Reg::sum(members), inside.len() + 2))?
        }
        _ => return None,
    };
    Some((Token::Operand(reg), length))
}

/// A plus is union, unless there is another sign for that or it has nothing after it.
fn settle_pluses(tokens: &mut Tokens, options: &Options, notes: &mut Notes) {
    let is_last = |place: usize| {
        !matches!(tokens.get(place + 1), Some((Token::Operand(_) | Token::AnySymbol | Token::Open(_), _)))
    };
    let pluses: Vec<(usize, bool)> = (0..tokens.len())
        .filter(|&place| matches!(tokens[place].0, Token::Plus))
        .map(|place| (place, is_last(place)))
        .collect();
    let has_bar = tokens.iter().any(|(token, _)| matches!(token, Token::Union));
    let is_after_symbol = |place: usize| place > 0 && matches!(tokens[place - 1].0, Token::Operand(_));
    let all_repeat = options.bar.as_deref().map_or_else(
        || has_bar || pluses.iter().any(|&(place, is_last)| is_last && is_after_symbol(place)),
        |bar| bar != "+",
    );
    let is_doubtful = options.bar.is_none() && !has_bar && pluses.iter().any(|&(_, is_last)| is_last);
    for (place, is_last) in pluses {
        let is_union = !is_last && !all_repeat;
        notes.guess(if is_union { MachineGuess::PlusIsUnion } else { MachineGuess::PlusRepeats });
        if is_doubtful && !is_last {
            notes.warn(Some(&tokens[place].1), MachineDoubt::MixedPlus { is_union });
        }
        tokens[place].0 = if is_union { Token::Union } else { Token::Repeat(1, None) };
    }
}

/// `place` is that of the text in its file.
pub fn read_jflap(text: &str, place: &Span, options: &Options) -> Result<Described, Problem> {
    let mut notes = Notes::default();
    let mut token = |(at, character): (usize, char)| {
        // With XML's escapes, a character's own place is not known.
        let span = if place.len() == text.len() {
            place.start + at..place.start + at + character.len_utf8()
        } else {
            place.clone()
        };
        let token = match character {
            '(' => Token::Open('('),
            ')' => Token::Close(')'),
            '*' => STAR,
            '+' => Token::Union,
            _ if options.bar.as_deref() == Some(&character.to_string()) => Token::Union,
            '!' | 'λ' | 'ε' => Token::Operand(Reg::empty_str()),
            'ø' => Token::Operand(Reg::empty_set()),
            _ => {
                if character.is_whitespace() {
                    notes.warn(Some(&span), MachineDoubt::Blank);
                } else if "|?[{^,∪".contains(character) {
                    notes.warn(Some(&span), MachineDoubt::SignInJflapExpression(character));
                }
                Token::Operand(letter(character))
            }
        };
        (token, span)
    };
    let tokens = text.char_indices().map(&mut token).collect();
    let sign = |span: &Span| {
        text.get(span.start - place.start..span.end - place.start).unwrap_or("an operator").to_owned()
    };
    let reg = parse(tokens, &sign, place)?;
    Ok(notes
        .finish(Description::Expression(Expression { reg, signs: Signs::with_empty("λ") }), Notation::Jflap))
}

/// What has been read of an expression, or of one inside brackets.
#[derive(Default)]
struct Unfinished {
    summands: Vec<Reg>,
    factors: Vec<Reg>,
    /// The bracket that it is in.
    opening: Option<(char, Span)>,
}

impl Unfinished {
    /// `None` if the last summand is missing.
    fn sum(&mut self) -> Option<Reg> {
        self.summands.push(Reg::product(
            Some(std::mem::take(&mut self.factors)).filter(|factors| !factors.is_empty())?,
        ));
        Some(Reg::sum(std::mem::take(&mut self.summands)))
    }
}

fn parse(tokens: Tokens, sign: &dyn Fn(&Span) -> String, whole: &Span) -> Result<Reg, Problem> {
    let symbols = tokens
        .iter()
        .filter_map(|(token, _)| if let Token::Operand(reg) = token { Some(reg.alphabet()) } else { None });
    let alphabet: crate::theory::SymSet = symbols.flatten().collect();
    let no_operand = |span: &Span| fault(span, MachineFault::NoOperand(sign(span)));
    let mut enclosing = Vec::new();
    let mut current = Unfinished::default();
    let mut latest: Option<(Span, bool)> = None;
    for (token, span) in tokens {
        let is_concat = matches!(token, Token::Concat);
        let is_operand = matches!(token, Token::Operand(_) | Token::AnySymbol | Token::Open(_));
        if let Some((dot, true)) = latest.as_ref().filter(|_| !is_operand) {
            return Err(no_operand(dot));
        }
        match token {
            Token::Operand(reg) => current.factors.push(reg),
            Token::AnySymbol => {
                current.factors.push(Reg::sum(alphabet.iter().map(|&symbol| Reg::symbol(symbol))))
            }
            Token::Open(bracket) => {
                let inner = Unfinished { opening: Some((bracket, span.clone())), ..Unfinished::default() };
                enclosing.push(std::mem::replace(&mut current, inner));
            }
            Token::Close(bracket) => {
                let is_pair = |(open, _): &(char, Span)| {
                    ["()", "[]", "{}"].contains(&format!("{open}{bracket}").as_str())
                };
                let outer = enclosing.pop().filter(|_| current.opening.as_ref().is_some_and(is_pair));
                let outer = outer.ok_or_else(|| fault(&span, MachineFault::Unmatched(bracket)))?;
                let inner = std::mem::replace(&mut current, outer).sum();
                current.factors.push(
                    inner.ok_or_else(|| no_operand(latest.as_ref().map_or(&span, |(before, _)| before)))?,
                );
            }
            _ if current.factors.is_empty() => return Err(no_operand(&span)),
            Token::Union | Token::Plus => current.summands.push(Reg::product(current.factors.drain(..))),
            Token::Concat => {}
            Token::Repeat(least, most) => {
                let operand = current.factors.pop().ok_or_else(|| no_operand(&span))?;
                if operand.size().saturating_mul(most.unwrap_or(least).saturating_add(1)) > SIZE.most {
                    return Err(Problem::at(span, SIZE.into()));
                }
                let optional = operand.union(&Reg::empty_str());
                let rest = most.map_or(vec![operand.closure()], |most| vec![optional; most - least]);
                current.factors.push(Reg::product([vec![operand; least], rest].concat()));
            }
        }
        latest = Some((span, is_concat));
    }
    match (current.opening.clone(), current.sum(), latest) {
        (Some((bracket, span)), ..) => Err(fault(&span, MachineFault::Unmatched(bracket))),
        (_, Some(reg), Some((_, false))) => Ok(reg),
        (_, _, Some((span, _))) => Err(no_operand(&span)),
        _ => Err(fault(whole, MachineFault::Expected("a regular expression"))),
    }
}
