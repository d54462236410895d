//! The two promises: programs written against a release keep working, and what it saved still opens.
//!
//! Each folder of `released/` was recorded from its release by `pin.py`. Never change one.

#[path = "released/0.1.0/api.rs"]
mod api_0_1_0;
#[path = "released/0.2.0/api.rs"]
mod api_0_2_0;
mod support;

use std::path::PathBuf;

use serde_json::Value;
use support::{Sandbox, files, project};

const RELEASES: [&str; 2] = ["0.1.0", "0.2.0"];

fn pinned(release: &str, name: &str) -> PathBuf {
    project("tests/released").join(release).join(name)
}

fn read(release: &str, name: &str) -> String {
    std::fs::read_to_string(pinned(release, name)).unwrap()
}

fn strings(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

/// A later release may add keys, reword notes, and search further.
fn keeps(old: &Value, new: &Value) -> bool {
    if let (Value::Array(old), Value::Array(new)) = (old, new) {
        return old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old, new));
    }
    let Value::Object(fields) = old else { return old == new };
    fields.iter().all(|(key, old)| match new.get(key) {
        Some(new) if key == "checked_up_to" || key == "samples" => new.is_number(),
        Some(new) if key == "note" => new.is_string(),
        Some(new) => keeps(old, new),
        None => false,
    })
}

#[test]
fn every_library_member_keeps_its_type() {
    for release in RELEASES {
        Sandbox::new().run(&["run", pinned(release, "library.sml").to_str().unwrap()]).gives(0, "");
    }
}

#[test]
fn every_command_keeps_its_flags_and_their_values() {
    for release in RELEASES {
        let commands: Value = serde_json::from_str(&read(release, "commands.json")).unwrap();
        for (command, offered) in commands.as_object().unwrap() {
            let arguments: Vec<&str> = command.split_whitespace().chain(["--help"]).collect();
            let help = Sandbox::new().run(&arguments).out;
            let words: Vec<&str> = help.split(|c: char| !c.is_alphanumeric() && c != '-').collect();
            for word in strings(offered) {
                assert!(words.contains(&word), "forlab {command} has lost {word}");
            }
        }
    }
}

#[test]
fn every_call_keeps_its_status_and_what_programs_read() {
    for release in RELEASES {
        for line in read(release, "calls.jsonl").lines() {
            let call: Value = serde_json::from_str(line).unwrap();
            let sandbox = Sandbox::new();
            sandbox.copy_in(&pinned(release, "files"), "");
            let run = sandbox.pipe(&strings(&call["arguments"]), call["stdin"].as_str().unwrap_or(""));
            assert_eq!(call["status"], run.status, "{line}\n{run:?}");
            if let Some(out) = call.get("stdout") {
                assert_eq!(*out, run.out, "{line}");
            }
            if let Some(json) = call.get("json") {
                assert!(keeps(json, &serde_json::from_str(&run.out).unwrap()), "{line}\n{run:?}");
            }
            if let Some(name) = call["writes"].as_str() {
                let written = sandbox.read(name);
                let heading = call["csv_heading"].as_str().unwrap_or("");
                assert!(!written.is_empty() && written.trim_start_matches('\u{feff}').starts_with(heading));
            }
        }
    }
}

#[test]
fn every_lesson_keeps_its_name_and_its_saved_copy_checks() {
    for release in RELEASES {
        for file in files(&format!("tests/released/{release}/lessons"), "session") {
            for session in [file.as_os_str(), file.file_stem().unwrap()] {
                Sandbox::new()
                    .run(&["replay", "--check", session.to_str().unwrap()])
                    .shows(0, "phrases agree");
            }
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_history_and_the_last_session_open_whole() {
    use support::terminal::Terminal;
    const PREVIOUS_ENTRY: &str = "\x10";
    for release in RELEASES {
        let sandbox = Sandbox::new();
        sandbox.copy_in(&pinned(release, "data"), ".local/share/forlab");
        sandbox.run(&["replay", "--check", "last"]).shows(0, "all 3 phrases agree");
        // Each entry that is run again joins the history, so three steps back is always the next.
        let mut terminal = Terminal::plain(&sandbox, &[]);
        for answer in [r#"val motto = "a\\n\195\169""#, "val twice = fn : int -> int", "val it = 42"] {
            terminal.types(&PREVIOUS_ENTRY.repeat(3)).press("\r").sees(answer);
        }
        terminal.leave();
        assert!(sandbox.read(".local/share/forlab/history").starts_with(&read(release, "data/history")));
    }
}
