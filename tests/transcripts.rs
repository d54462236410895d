//! Transcripts and programs whose answers are known.
//!
//! `recordings/` came from Forlan 4.15, and the `.out` files of `programs/` from SML/NJ 110.79.

mod support;

use support::{Sandbox, files, finish, project};

fn check_all(folder: &str) {
    for file in files(folder, "session") {
        Sandbox::new()
            .run(&["replay", "--check", "--exact", file.to_str().unwrap()])
            .shows(0, "phrases agree");
    }
}

#[test]
fn forlans_recordings() {
    check_all("tests/recordings");
}

#[test]
fn forlabs_own_answers() {
    check_all("tests/transcripts");
}

#[test]
fn every_lesson_is_built_in_and_checks() {
    for file in files("sessions", "session") {
        Sandbox::new()
            .run(&["replay", "--check", "--exact", file.file_stem().unwrap().to_str().unwrap()])
            .shows(0, "phrases agree");
    }
}

#[test]
fn programs_print_what_they_print_in_smlnj_in_machine_code_and_interpreted() {
    for file in files("tests/programs", "sml") {
        let expected = std::fs::read_to_string(file.with_extension("out")).unwrap();
        let sandbox = Sandbox::new();
        for interpret in ["", "1"] {
            let mut command = sandbox.command(&["run", file.to_str().unwrap()]);
            command.env("FORLAB_INTERPRET", interpret);
            finish(command, b"").gives(0, &expected);
        }
    }
}

#[test]
fn a_script_gets_its_arguments() {
    let script = "print (String.concatWith \"|\" (CommandLine.arguments ()));";
    Sandbox::new().write("s.sml", script).run(&["run", "s.sml", "a b", "--", "-c"]).gives(0, "a b|-c");
}

#[test]
fn the_library_reference_is_current() {
    let page = std::fs::read_to_string(project("docs/library.md")).unwrap();
    assert!(Sandbox::new().run(&["reference"]).out == page, "run: cargo run -- reference > docs/library.md");
}
