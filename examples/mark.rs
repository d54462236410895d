//! Says how one grammar differs from another:
//! `cargo run --example mark examples/model.txt examples/mine.jff`

use forlab::Grammar;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [model, answer] = &std::env::args_os().skip(1).collect::<Vec<_>>()[..] else {
        return Err("give two files: the model, and the answer".into());
    };
    let (model, answer) = (Grammar::read_file(model)?, Grammar::read_file(answer)?);
    answer.warnings().iter().for_each(|warning| println!("{warning}"));
    let comparison = model.compare(&answer)?;
    for (fault, sentence) in [("missing", comparison.only_in_first), ("extra", comparison.only_in_second)] {
        println!(
            "{fault}: {}",
            sentence.map_or("none found".to_owned(), |words| format!("{:?}", words.join(" ")))
        );
    }
    Ok(())
}
