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

/// `lessons/` has an answer to each exercise.
#[test]
fn every_exercise_fails_as_it_is_set_and_can_be_solved() {
    for file in files("sessions", "session") {
        let lesson = std::fs::read_to_string(&file).unwrap();
        let exercises = lesson.matches("\n- fun ex").count();
        let failures = lesson.matches("\nNot yet: ").count();
        assert!(exercises >= 3 && failures == exercises, "{}", file.display());
        assert!(!["uncaught exception", "Error: ", "Warning: "].iter().any(|sign| lesson.contains(sign)));
        let typed: String = lesson
            .lines()
            .filter_map(|line| line.split_at_checked(2))
            .filter(|(prompt, _)| ["- ", "= ", "@ "].contains(prompt))
            .flat_map(|(_, rest)| [rest, "\n"])
            .collect();
        let answers = project("tests/lessons").join(file.file_name().unwrap()).with_extension("sml");
        let run = Sandbox::new().pipe(&[], typed + &std::fs::read_to_string(answers).unwrap());
        assert_eq!(run.out.matches("Right.\n").count(), exercises, "{}: {}", file.display(), run.out);
    }
}

#[test]
fn the_course_is_written_as_linked_pages_that_fetch_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run(&["lessons", "--html", "course"]).shows(0, "index.html");
    let index = sandbox.read("course/index.html");
    for file in files("sessions", "session") {
        let name = file.with_extension("html").file_name().unwrap().to_str().unwrap().to_owned();
        let page = sandbox.read(&format!("course/{name}"));
        assert!(index.contains(&format!("href=\"{name}\"")) && page.contains("<h2>Exercises</h2>"), "{name}");
        let targets = page.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
        assert!(
            targets
                .filter(|&target| target != "data:,")
                .all(|target| sandbox.path("course").join(target).is_file())
        );
        assert!(!page.contains(" src="), "{name}");
    }
    sandbox.write("mine/cyk.html", "my own page");
    assert_eq!(sandbox.run(&["lessons", "--html", "mine"]).status, 2);
    assert!(sandbox.read("mine/cyk.html") == "my own page" && !sandbox.path("mine/tour.html").exists());
}

#[test]
fn previews_in_a_transcript_copied_from_the_screen_are_passed_over() {
    let copied = "- val w = Str.fromString \"ab\";\nval w = [-,-] : str\n  ┆ ab\n- 1;\nval it = 1 : int\n";
    Sandbox::new().write("s", copied).run(&["replay", "--check", "--exact", "s"]).shows(0, "phrases agree");
}

#[test]
fn programs_print_what_they_print_in_smlnj_in_machine_code_and_interpreted() {
    for file in files("tests/programs", "sml") {
        let expected = std::fs::read_to_string(file.with_extension("out")).unwrap();
        for interpret in ["", "1"] {
            let sandbox = Sandbox::new();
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
