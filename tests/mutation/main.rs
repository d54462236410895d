//! Marks variants of grammars of programming-language size, and holds the marks against an oracle.
//!
//! The oracle knows where the slip is. A sentence of just one grammar must use the rule that just it has, so it
//! tries random sentences through that rule. `FORLAB_MUTANTS` sets the number of variants of each kind, and
//! `FORLAB_SEED` the seed.

mod oracle;
#[path = "../support/mod.rs"]
mod support;
mod variants;

use std::time::Instant;

use fastrand::Rng;
use oracle::{Oracle, Rule};
use serde_json::Value;
use support::Sandbox;
use variants::Slip;

fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn grade(model: &[Rule], answers: &[Vec<Rule>], what: &str) -> Vec<Value> {
    let sandbox = Sandbox::new();
    sandbox.write("model", oracle::write(model));
    for (number, answer) in answers.iter().enumerate() {
        sandbox.write(&format!("class/{number:05}"), oracle::write(answer));
    }
    let started = Instant::now();
    let rows: Vec<Value> =
        serde_json::from_str(&sandbox.run(&["grade", "model", "class", "--json"]).out).unwrap();
    println!("{} {what} in {:.1} s", rows.len(), started.elapsed().as_secs_f64());
    assert_eq!(rows.len(), answers.len());
    rows
}

/// Whether the oracle finds a sentence of only `own`. forlab's witness must be one, and there must then be a witness.
fn check_side(
    own: &[Rule],
    other: &[Rule],
    changed: Option<usize>,
    witness: &Value,
    tries: usize,
) -> Result<bool, String> {
    let [own, other] = [own, other].map(Oracle::new);
    let mut sentences = changed.into_iter().flat_map(|rule| own.through(rule, Rng::with_seed(0))).take(tries);
    let found = sentences.find(|sentence| !other.generates(sentence));
    let quoted = |symbol: &Value| format!("'{}'", symbol.as_str().unwrap());
    match (witness.as_array().map(|symbols| symbols.iter().map(quoted).collect::<Vec<_>>()), &found) {
        (Some(witness), _) if !own.generates(&witness) || other.generates(&witness) => {
            Err(format!("false: {witness:?}"))
        }
        (None, Some(sentence)) => Err(format!("missed: {}", sentence.join(" "))),
        _ => Ok(found.is_some()),
    }
}

fn check(language: &str) {
    let model = oracle::read(
        &std::fs::read_to_string(support::project(&format!("tests/languages/{language}.txt"))).unwrap(),
    );
    let count = setting("FORLAB_MUTANTS", 12);
    let mut rng = Rng::with_seed(setting("FORLAB_SEED", 0) as u64);
    let slips: Vec<Slip> = (0..count).map(|_| variants::slip(&model, &mut rng)).collect();
    let plain: Vec<Vec<Rule>> = slips.iter().map(|slip| slip.rules.clone()).collect();
    let disguised: Vec<Vec<Rule>> =
        plain.iter().map(|rules| variants::rewritten(rules, 8, &mut rng)).collect();
    let equal: Vec<Vec<Rule>> = (0..count).map(|_| variants::rewritten(&model, 8, &mut rng)).collect();

    let rows = grade(&model, &plain, &format!("slips of {language}"));
    let disguised_rows = grade(&model, &disguised, "rewritten slips");
    let mut faults = Vec::new();
    let [mut differing, mut by_oracle, mut by_forlab] = [0; 3];
    for ((Slip { rules, lost, gained }, row), disguised) in slips.iter().zip(&rows).zip(&disguised_rows) {
        let change = format!("{:?} to {:?}", lost.map(|rule| &model[rule]), gained.map(|rule| &rules[rule]));
        differing += usize::from(row["verdict"] != "no difference found");
        for (own, other, changed, key) in [(rules, &model, gained, "extra"), (&model, rules, lost, "missing")]
        {
            by_forlab += usize::from(!row[key].is_null());
            let outcome = check_side(own, other, *changed, &row[key], 5 * count);
            match outcome.and_then(|found| check_side(own, other, None, &disguised[key], 0).map(|_| found)) {
                Ok(found) => by_oracle += usize::from(found),
                Err(fault) => faults.push(format!("{change}: {key} {fault}")),
            }
        }
        if row["verdict"] != disguised["verdict"] || row["verdict"] == "undecided" {
            faults.push(format!("{change}: {row}, but once rewritten {disguised}"));
        }
    }
    println!("{differing} differ. Of the directions, forlab finds {by_forlab} and the oracle {by_oracle}");

    let rows = grade(&model, &equal, "equal grammars");
    faults.extend(rows.iter().filter(|row| row["verdict"] != "no difference found").map(Value::to_string));
    println!("{} are proved equal", rows.iter().filter(|row| row["proved_equal"] == true).count());
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    assert!(by_oracle > count / 2);
}

#[test]
fn small_java() {
    check("small-java");
}

#[test]
fn small_pascal() {
    check("small-pascal");
}

#[test]
fn small_c() {
    check("small-c");
}
