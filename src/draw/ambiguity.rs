//! Whether a grammar is ambiguous: in a line, or with two trees side by side.

use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::tape::Input;
use super::trees::{self, TopDown};
use crate::base::limits::Stop;
use crate::figure::{Bearing, Figure, Step, Tone, Verdict, marked};
use crate::lab::Task;
use crate::questions::ambiguity::{self, Ambiguity, Proof};
use crate::theory::{Gram, Pt};

pub fn summary(gram: &Gram, ambiguity: &Ambiguity) -> String {
    match ambiguity {
        Ambiguity::Witness { sentence, .. } => {
            let sentence = Spelling::new(&Task::without_input(gram)).whole_string(sentence);
            format!("yes: {} has two trees", marked::plain(&sentence))
        }
        Ambiguity::Unambiguous(proof) => {
            let reason = match proof {
                Proof::Lr1 => "it is LR(1)",
                Proof::UsefulPartIsLr1 => "its useful productions are LR(1)",
                Proof::AllSentencesChecked => "the language is finite, and every sentence was checked",
            };
            format!("no, proved unambiguous: {reason}")
        }
        Ambiguity::NoneBelow(0) => "not known: the grammar is too large to search".to_owned(),
        Ambiguity::NoneBelow(length) => {
            format!("not known: no sentence up to length {} has two trees", length - 1)
        }
    }
}

pub fn figure(gram: &Gram, ambiguity: &Ambiguity) -> Result<Figure, Stop> {
    let mut figure = Figure::new(format!("Ambiguous? {}", summary(gram, ambiguity)));
    figure.verdict = Some(match ambiguity {
        Ambiguity::Witness { .. } => Verdict::Ambiguous,
        Ambiguity::Unambiguous(_) => Verdict::Unambiguous,
        Ambiguity::NoneBelow(_) => Verdict::AmbiguityUnknown,
    });
    if let Ambiguity::Witness { sentence, is_shortest } = ambiguity {
        figure.remark(if *is_shortest {
            "No shorter sentence has two."
        } else {
            "A shorter sentence may have two as well."
        });
        let task = Task::new(gram, &gram.decode(sentence));
        add_trees(&mut figure, &task, &ambiguity::two_trees(gram, sentence)?)?;
    }
    Ok(figure)
}

/// The two leftmost derivations go in step until they part, and then each is finished.
fn add_trees(figure: &mut Figure, task: &Task<'_>, both: &[Pt; 2]) -> Result<(), Stop> {
    const PANES: [&str; 2] = ["One tree", "Another tree"];
    trees::SIZE.admit(both[0].root().size().max(both[1].root().size()))?;
    let spelling = &Spelling::new(task);
    let derivations = both.each_ref().map(|tree| trees::leftmost_derivation(task, tree));
    let parting = derivations[0].iter().zip(&derivations[1]).take_while(|(one, other)| one == other).count();
    let mut rules = Rules::by_variable(task, spelling);
    let mut drawn = [(); 2].map(|()| TopDown::new(task, spelling, Bearing::OverYield, Step::START));
    figure.act("Two parses", &[&[GRAMMAR], &[PANES[0]], &[PANES[1]]]);
    for &production in &derivations[0][..parting] {
        let step =
            figure.step(format!("Both trees begin alike: each takes {}.", spelling.production(production)));
        rules.consult(production, step);
        for tree in &mut drawn {
            tree.expand(production, step);
        }
    }
    let [one, other] = derivations.each_ref().map(|derivation| spelling.production(derivation[parting]));
    let step = figure.conclude(format!("They part at ‼, where one takes {one} and the other {other}."));
    for (tree, derivation) in drawn.iter_mut().zip(&derivations) {
        rules.consult(derivation[parting], step);
        tree.expand(derivation[parting], step).timing.tone(step, Tone::Conflict);
    }
    let sentence = spelling.string(&task.input);
    let endings = [
        format!("The first tree is finished, and yields {sentence}."),
        format!("So is the other, and it yields {sentence} too."),
    ];
    for ((tree, derivation), ending) in drawn.iter_mut().zip(&derivations).zip(endings) {
        let step = figure.step(ending);
        for &production in &derivation[parting + 1..] {
            tree.expand(production, step);
        }
    }
    figure.passing_pane(GRAMMAR, rules.table);
    Input::new(task, spelling).add_to(figure);
    for (name, tree) in PANES.into_iter().zip(drawn) {
        figure.pane(name, tree.tree);
    }
    Ok(())
}
