//! gearley as a benchmark peer: lookahead hints, no forest. `benches/parsers.py` describes the input.

use std::time::Instant;

use cfg::earley::Grammar;
use cfg::Symbol;
use gearley::forest::NullForest;
use gearley::grammar::InternalGrammar;
use gearley::recognizer::Recognizer;

fn accepts(grammar: &InternalGrammar, sentence: &[Symbol]) -> bool {
    let mut recognizer = Recognizer::new(grammar, NullForest);
    for (position, &token) in sentence.iter().enumerate() {
        recognizer.begin_earleme();
        recognizer.scan(token, ());
        recognizer.lookahead_hint(sentence.get(position + 1).copied());
        if !recognizer.end_earleme() {
            return false;
        }
    }
    recognizer.is_finished()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::fs::read_to_string(std::env::args().nth(1).ok_or("usage: gearley-peer INPUT")?)?;
    let numbers = |line: &str| line.split_whitespace().map(str::parse).collect::<Result<Vec<usize>, _>>();
    let rows = text.lines().map(numbers).collect::<Result<Vec<_>, _>>()?;
    let [_, symbol_count, start, production_count] = rows[0][..] else { return Err("bad first line".into()) };
    let (productions, sentences) = rows[1..].split_at(production_count);

    let started = Instant::now();
    let mut external = Grammar::new();
    let symbols: Vec<Symbol> = (0..symbol_count).map(|_| external.sym()).collect();
    let translate = |row: &[usize]| row.iter().map(|&number| symbols[number]).collect::<Vec<_>>();
    for production in productions {
        external.rule(symbols[production[0]]).rhs(translate(&production[1..]));
    }
    external.set_start(symbols[start]);
    let grammar = InternalGrammar::from_grammar(&external);
    eprintln!("prepare: {:.6} s", started.elapsed().as_secs_f64());

    let sentences: Vec<Vec<Symbol>> = sentences.iter().map(|row| translate(row)).collect();
    let started = Instant::now();
    let answers: Vec<bool> = sentences.iter().map(|sentence| accepts(&grammar, sentence)).collect();
    eprintln!("parse: {:.6} s", started.elapsed().as_secs_f64());
    print!("{}", answers.iter().map(|&yes| if yes { "yes\n" } else { "no\n" }).collect::<String>());
    Ok(())
}
