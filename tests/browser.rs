//! Pages in a real browser, in a window of 1280 by 720.
#![cfg(unix)]

mod support;

use std::os::unix::fs::MetadataExt;

use support::Sandbox;
use support::examples::EXAMPLES;

const WATCH: &str =
    "<script>const faults = []; onerror = console.error = (fault) => faults.push(fault);</script>";

/// Runs `script` after the page's own, and gives what it leaves as the title.
fn driven(sandbox: &Sandbox, script: &str) -> String {
    let page = sandbox.read("f.html").replacen("<style>", &format!("{WATCH}<style>"), 1);
    sandbox.write("f.html", format!("{page}<script>{{{script}}}</script>"));
    // A frame has its size whatever the browser takes for its own parts.
    let frame =
        r#"<iframe src="f.html" width="1280" height="720" onload="document.title = contentDocument.title">"#;
    sandbox.write("frame.html", format!("{frame}</iframe>"));
    // Chromium's own sandbox refuses to start for root.
    let is_root = std::fs::metadata(sandbox.path("f.html")).unwrap().uid() == 0;
    let output = std::process::Command::new("chromium")
        .args(["--headless", "--disable-gpu", "--disable-background-networking", "--dump-dom"])
        .arg("--allow-file-access-from-files")
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", sandbox.path("profile").display()))
        .arg(sandbox.path("frame.html"))
        .output()
        .unwrap();
    let page = String::from_utf8_lossy(&output.stdout);
    page.split("<title>").nth(1).and_then(|rest| rest.split("</title>").next()).unwrap_or(&page).to_owned()
}

#[test]
#[ignore = "install chromium and pass --ignored"]
fn each_step_of_each_algorithm_fits_the_window() {
    let mut faults = Vec::new();
    for (algorithm, file, sentence) in EXAMPLES {
        // This table has a column for each pair of terminals, and scrolls.
        if (algorithm, sentence) == ("ll2", "id + id * id") {
            continue;
        }
        let sandbox = Sandbox::new();
        let listed =
            sandbox.write("g", file).run(&["trace", algorithm, "g", sentence, "--step", "-o", "f.html"]);
        let last = listed.out.lines().last().unwrap().split('.').next().unwrap();
        let seen = driven(&sandbox, include_str!("support/fits.js"));
        if seen != format!("{last} / {last}") {
            faults.push(format!("{algorithm} on {sentence}: {seen:.300}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "install chromium and pass --ignored"]
fn a_handout_steps_by_button_key_and_swipe() {
    const DRIVE: &str = r#"
        const figure = document.querySelector("figure");
        const step = () => figure.querySelector(".counter").textContent.split(" ")[0];
        const touch = (type, clientX) => {
          const touches = [new Touch({ identifier: 0, target: figure, clientX })];
          figure.dispatchEvent(new TouchEvent(type, { touches, changedTouches: touches }));
        };
        figure.scrollIntoView();
        const seen = [step()];
        figure.querySelector(".next").click();
        seen.push(step());
        document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
        seen.push(step());
        touch("touchstart", 100);
        touch("touchend", 300);
        document.title = [...seen, step(), ...faults].join(" ");"#;
    let sandbox = Sandbox::new();
    sandbox.run(&["replay", "cyk", "--html", "f.html"]).gives(0, "");
    assert_eq!(driven(&sandbox, DRIVE), "36 0 1 0");
}
