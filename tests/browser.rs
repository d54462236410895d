//! A handout in a real browser.
#![cfg(unix)]

mod support;

use std::os::unix::fs::MetadataExt;

use support::Sandbox;

const WATCH: &str =
    "<script>const faults = []; onerror = console.error = (fault) => faults.push(fault);</script>";
const DRIVE: &str = r#"<script>
const figure = document.querySelector("figure");
const state = () => `${figure.querySelector(".counter").textContent} ${figure.querySelector(".later") !== null}`;
const seen = [state()];
figure.scrollIntoView();
figure.querySelector(".next").click();
seen.push(state());
document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
document.title = [...seen, state(), `faults: ${faults.length}`].join(", ");
</script>"#;

#[test]
#[ignore = "install chromium and pass --ignored"]
fn a_handout_steps_without_errors() {
    let sandbox = Sandbox::new();
    sandbox.run(&["replay", "cyk", "--html", "cyk.html"]).gives(0, "");
    sandbox.write(
        "cyk.html",
        sandbox.read("cyk.html").replacen("<style>", &format!("{WATCH}<style>"), 1) + DRIVE,
    );
    // Chromium's own sandbox refuses to start for root.
    let is_root = std::fs::metadata(sandbox.path("cyk.html")).unwrap().uid() == 0;
    let output = std::process::Command::new("chromium")
        .args(["--headless", "--disable-gpu", "--disable-background-networking", "--dump-dom"])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", sandbox.path("profile").display()))
        .arg(sandbox.path("cyk.html"))
        .output()
        .unwrap();
    let page = String::from_utf8_lossy(&output.stdout);
    assert!(
        page.contains("<title>17 / 17 false, 0 / 17 true, 1 / 17 true, faults: 0</title>"),
        "{page:.400}"
    );
}
