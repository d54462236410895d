use crate::base::limits;
use crate::ml::scope::{Meaning, Space};
use crate::ml::{Abort, Interpreter};
use crate::session::streams::Streams;

fn library() -> (Interpreter, super::Manual) {
    super::interpreter(Box::new(Streams::default()))
}

#[test]
fn every_body_in_ml_compiles_to_its_declared_type() {
    let (mut interpreter, manual) = library();
    let mut faults = Vec::new();
    for page in &manual.pages {
        for topic in page.topics.iter().filter(|topic| topic.space == Space::Value) {
            let name = page.qualify(topic);
            let entry =
                interpreter.initial.value(&name).unwrap_or_else(|| panic!("{name} is unbound")).clone();
            if let Err(stop) = crate::base::unwind::catch(|| entry.scheme.generics.len()) {
                faults.push(format!("{name}: {stop}"));
            } else if let Meaning::Variable(variable) = &entry.meaning {
                match limits::with_deep_stack(|| interpreter.load(variable)) {
                    Err(Abort::Stop(stop)) => faults.push(format!("{name}: {stop}")),
                    outcome => assert!(outcome.is_ok() && variable.value.get().is_some(), "{name}"),
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_member_has_a_help_line() {
    let (interpreter, manual) = library();
    for structure in interpreter.initial.names(None, Space::Structure) {
        let Some(page) = manual.pages.iter().find(|page| page.name == *structure) else { continue };
        for name in interpreter.initial.names(Some(&structure), Space::Value) {
            let is_constructor =
                interpreter.initial.value(&format!("{structure}.{name}")).unwrap().is_constructor;
            let help = page.topics.iter().find(|topic| topic.name == *name).map(|topic| &topic.help);
            assert!(is_constructor || help.is_some_and(|help| help.ends_with('.')), "{structure}.{name}");
        }
    }
}

#[test]
fn every_example_runs() {
    let (_, manual) = library();
    let examples =
        manual.pages.iter().flat_map(|page| &page.topics).filter_map(|topic| topic.example.as_deref());
    let assumed = super::examples::assumed();
    let transcript: String = assumed
        .iter()
        .map(|value| &value.declaration[..])
        .chain(examples)
        .map(|text| format!("- {text};\n"))
        .collect();
    for exchange in crate::session::replay::replay(&transcript, "".as_ref(), None).exchanges {
        let answer = exchange.text();
        assert!(
            !answer.is_empty() && !answer.contains("Error") && !answer.contains("Warning"),
            "{}\n{answer}",
            exchange.typed
        );
    }
}
