//! A folder of `src/` uses only the folders above it, as `docs/architecture.md` lists them.

use std::path::{Path, PathBuf};

const ORDER: [&str; 16] = [
    "base",
    "cfg",
    "automata",
    "engine",
    "theory",
    "notation",
    "questions",
    "lab",
    "figure",
    "draw",
    "practice",
    "marking",
    "ml",
    "library",
    "session",
    "cli",
];

/// Folders that stay clear of some that are above them too.
const KNOWS_ONLY: [(&str, &[&str]); 2] = [("figure", &["base"]), ("ml", &["base"])];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// Tests may use any folder, to read a grammar or to check an answer.
fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for path in entries(folder) {
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && !path.ends_with("tests.rs")
            && !path.ends_with("testing.rs")
        {
            files.push(path);
        }
    }
    files
}

/// The first name of each path from the crate's root, in a file so many modules below the root.
fn folders_used(code: &str, depth: usize) -> Vec<String> {
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut used = Vec::new();
    for root in ["crate::".to_owned(), "super::".repeat(depth)] {
        for rest in code.split(&root).skip(1) {
            let group = rest.strip_prefix('{').map(|group| group.split(';').next().unwrap());
            let paths: Vec<&str> = group.map_or(vec![rest], |group| group.split(',').collect());
            for path in paths {
                let name: String = path.trim_start().chars().take_while(char::is_ascii_alphabetic).collect();
                if ORDER.contains(&name.as_str()) || name == "api" {
                    used.push(name);
                }
            }
        }
    }
    used
}

#[test]
fn every_folder_has_its_place_in_the_order_and_in_the_manual() {
    let mut folders: Vec<PathBuf> = entries(&source()).into_iter().filter(|path| path.is_dir()).collect();
    folders.sort_by_key(|path| ORDER.iter().position(|name| path.ends_with(name)));
    assert_eq!(folders, ORDER.map(|name| source().join(name)));
    let manual = std::fs::read_to_string(source().join("../docs/architecture.md")).unwrap();
    let listed: Vec<&str> = manual
        .split("\n## ")
        .next()
        .unwrap()
        .lines()
        .filter_map(|line| Some(line.strip_prefix("| `")?.split_once("/` |")?.0))
        .collect();
    assert_eq!(listed, ORDER);
}

#[test]
fn a_folder_uses_only_those_above_it() {
    let mut uses = 0;
    for (place, folder) in ORDER.into_iter().enumerate() {
        let allowed =
            KNOWS_ONLY.iter().find(|(own, _)| *own == folder).map_or(&ORDER[..place], |(_, known)| known);
        for file in rust_files(&source().join(folder)) {
            let depth = file.strip_prefix(source()).unwrap().components().count()
                - usize::from(file.ends_with("mod.rs"));
            for used in folders_used(&std::fs::read_to_string(&file).unwrap(), depth) {
                assert!(used == folder || allowed.contains(&used.as_str()), "{} uses {used}", file.display());
                uses += 1;
            }
        }
    }
    assert!(uses > 500);
}

#[test]
fn each_way_to_name_a_folder_is_seen() {
    let code = "use crate::{lab::Task,\n draw};\n// crate::cli\nfn f(_: crate::figure::Figure, _: super::super::ml::Value, _: super::cfg) {}";
    assert_eq!(folders_used(code, 2), ["lab", "draw", "figure", "ml"]);
}
