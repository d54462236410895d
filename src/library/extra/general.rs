//! `Stages`, `Search`, `SGram`, `Descent`, `Cyk` and `Earley`.

use crate::figure::Figure;
use crate::lab::search::Fate;
use crate::lab::{Algorithm, Task, cyk, descent, earley, rewrite, search, sgram, stages};
use crate::library::builder::Builder;
use crate::theory::{Error, Gram, Result, Str, SymSet};

/// Opens a structure, and declares its `trace`.
pub fn traced(library: &mut Builder<'_>, name: &str, summary: &str, algorithm: Algorithm) {
    library.structure(name, "", summary);
    library
        .function(
            "trace : gram -> str -> figure",
            "The algorithm on a string, step by step.",
            move |gram: Gram, string: Str| algorithm.trace(&gram, &string).map(|trace| trace.figure),
        )
        .example(&format!("{name}.trace (Read.gram \"S -> aSB | c; B -> b\") (Str.fromString \"acb\")"));
}

pub fn declare(library: &mut Builder<'_>) {
    traced(
        library,
        "Stages",
        "Forlan's algorithm: the substrings that are parsable from each symbol.",
        Algorithm::Stages,
    );
    library.function(
        "pairs : gram -> str -> (sym * str) list list",
        "The new pairs of each stage.",
        |gram: Gram, string: Str| {
            let task = Task::new(&gram, &string);
            let new_pairs = |stage: &Vec<stages::Finding<'_>>| -> Vec<_> {
                let pairs = stage.iter().filter(|finding| finding.is_new).map(|finding| finding.pair);
                pairs.filter_map(|(symbol, part)| Some((task.sym(symbol)?, task.str(part)))).collect()
            };
            Result::Ok(stages::stages(&task)?.iter().map(new_pairs).collect::<Vec<_>>())
        },
    );

    traced(library, "Search", "Exhaustive search through the leftmost derivations.", Algorithm::Search);
    library.function(
        "phases : gram -> str -> {kept : str list, struck : str list} list",
        "The forms of each phase from the first, until the string is found or the search meets its limit.",
        |gram: Gram, string: Str| {
            let task = Task::new(&gram, &string);
            let phase = |forms: &[search::Form]| {
                let those =
                    |struck| forms.iter().filter(move |form| matches!(form.fate, Fate::Struck(_)) == struck);
                [false, true].map(|struck| those(struck).map(|form| task.str(&form.symbols)).collect()).into()
            };
            let phases: Vec<(Vec<Str>, Vec<Str>)> =
                search::search(&task)?.0[1..].chunk_by(|a, b| a.phase == b.phase).map(phase).collect();
            Result::Ok(phases)
        },
    );

    traced(library, "SGram", "S-grammars, which parse without choice.", Algorithm::Sgram);
    library.function(
        "offender : gram -> prod option",
        "The first production that breaks the form. An s-grammar has none.",
        |gram: Gram| {
            sgram::choices(&Task::new(&gram, &[])).err().map(|(id, _)| gram.productions()[id].clone())
        },
    );

    traced(
        library,
        "Descent",
        "Recursive descent with backtracking, safe from left recursion.",
        Algorithm::Descent,
    );
    library.function(
        "derivation : gram -> str -> prod list option",
        "The productions of the first leftmost derivation that it finds. Fails at the limit of steps.",
        |gram: Gram, string: Str| {
            let run = descent::descend(&Task::new(&gram, &string))?;
            if !run.is_finished {
                return Err(Error::new("backtracking has met its limit of steps; try Earley"));
            }
            Ok(run
                .derivation
                .map(|steps| steps.iter().map(|&(id, _)| gram.productions()[id].clone()).collect::<Vec<_>>()))
        },
    );

    traced(library, "Cyk", "The table of Cocke, Younger and Kasami.", Algorithm::Cyk);
    let normal_form = |gram: &Gram| rewrite::chomsky(gram, &mut Figure::default());
    library.function(
        "normalForm : gram -> gram",
        "The grammar that the table is for. It lacks the empty string.",
        move |gram: Gram| normal_form(&gram),
    );
    library.function(
        "table : gram -> str -> sym set list list",
        "A row for each length from 1, with a cell for each start.",
        move |gram: Gram, string: Str| {
            let gram = normal_form(&gram)?;
            let cell = |cell: &Vec<cyk::Entry>| -> SymSet {
                cell.iter().map(|entry| gram.numbered().symbols[entry.variable]).collect()
            };
            let rows: Vec<Vec<SymSet>> = cyk::fill(&Task::new(&gram, &string))?
                .iter()
                .map(|row| row.iter().map(cell).collect())
                .collect();
            Result::Ok(rows)
        },
    );
    library.function(
        "pointers : gram -> str -> int * int -> (prod * int) list",
        "The back pointers of U[i, j], counting from 1: a production, and where its left part ends.",
        move |gram: Gram, string: Str, (i, j): (i64, i64)| {
            let gram = normal_form(&gram)?;
            if !(1 <= i && i <= j && j <= string.len() as i64) {
                return Err(Error::new(&format!("there is no cell U[{i},{j}] for {} symbols", string.len())));
            }
            let cells = cyk::fill(&Task::new(&gram, &string))?;
            let ways = cells[(j - i) as usize][i as usize - 1].iter().flat_map(|entry| &entry.ways);
            Ok(ways.map(|&(id, split)| (gram.productions()[id].clone(), split)).collect::<Vec<_>>())
        },
    );

    traced(library, "Earley", "Earley's algorithm, with no lookahead.", Algorithm::Earley);
    library.function(
        "columns : gram -> str -> {dot : int, origin : int, prod : prod, used : bool} list list",
        "The items of each column, and whether a parse uses them.",
        |gram: Gram, string: Str| {
            let mut columns = vec![Vec::new(); string.len() + 1];
            for item in earley::items(&Task::new(&gram, &string))? {
                columns[item.column].push((
                    item.dot,
                    item.origin,
                    gram.productions()[item.production].clone(),
                    item.is_used,
                ));
            }
            Result::Ok(columns)
        },
    );
}
