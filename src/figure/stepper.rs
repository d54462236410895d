//! Stepping through a figure by key, on the terminal's other screen.

use std::io::{self, IsTerminal, Write};

use colored::Colorize;
use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::{cursor, execute, terminal};

use super::scene::{Room, Scene, wrap};
use super::text::{self, Style};
use super::{Figure, Step, printable};
use crate::base::output::{is_dumb_terminal, terminal_size};

const KEYS: &str = "→ next  ← back  q leave  ↑↓ scroll  Home  End";
const CAPTION_LINES: usize = 3;

pub fn is_possible() -> bool {
    io::stdout().is_terminal() && !is_dumb_terminal()
}

/// Restores the terminal however the stepping ends.
struct Screen;

impl Screen {
    fn open() -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        let screen = Self;
        execute!(io::stdout(), terminal::EnterAlternateScreen, terminal::DisableLineWrap, cursor::Hide)?;
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        _ = execute!(io::stdout(), cursor::Show, terminal::EnableLineWrap, terminal::LeaveAlternateScreen);
        _ = terminal::disable_raw_mode();
    }
}

pub fn run(figure: &Figure) -> io::Result<()> {
    let _screen = Screen::open()?;
    let (mut step, mut top) = (0, 0);
    loop {
        let (columns, rows) = terminal_size();
        let (width, height) = (columns.max(20), rows.saturating_sub(CAPTION_LINES + 1).max(1));
        let scene = Scene::new(figure, Room { width, lines: usize::MAX });
        top = follow(&scene, step, top, height);
        loop {
            top = top.min(scene.height.saturating_sub(height));
            draw(figure, &scene, step, top, (width, height))?;
            let key = match event::read()? {
                Event::Key(key) if key.kind != KeyEventKind::Release => key,
                Event::Resize(..) => break,
                _ => continue,
            };
            let before = step;
            match key.code {
                KeyCode::Char('c' | 'd') if key.modifiers.contains(KeyModifiers::CONTROL) => return Ok(()),
                KeyCode::Char('q') | KeyCode::Esc => return Ok(()),
                KeyCode::Right | KeyCode::Enter | KeyCode::PageDown | KeyCode::Char(' ' | 'n') => step += 1,
                KeyCode::Left | KeyCode::Backspace | KeyCode::PageUp | KeyCode::Char('p' | 'b') => {
                    step = step.saturating_sub(1);
                }
                KeyCode::Home | KeyCode::Char('g') => (step, top) = (0, 0),
                KeyCode::End | KeyCode::Char('G') => step = Step::MAX,
                KeyCode::Up | KeyCode::Char('k') => top = top.saturating_sub(1),
                KeyCode::Down | KeyCode::Char('j') => top += 1,
                _ => {}
            }
            step = step.min(figure.captions.len());
            if step != before {
                top = follow(&scene, step, top, height);
            }
        }
    }
}

/// The first line to show, so that what is new is in view.
fn follow(scene: &Scene<'_>, step: Step, top: usize, height: usize) -> usize {
    match scene.labels.iter().find(|label| label.from == step) {
        Some(new) if new.y < top || new.y + 2 > top + height => new.y.saturating_sub(height / 2),
        _ => top,
    }
}

fn draw(
    figure: &Figure,
    scene: &Scene<'_>,
    step: Step,
    top: usize,
    (width, height): (usize, usize),
) -> io::Result<()> {
    let mut lines = text::lines(scene, top..top + height, Style::At(step));
    let caption = step.checked_sub(1).map_or("Nothing has happened yet.", |index| &figure.captions[index]);
    lines.push("─".repeat(width).dimmed().to_string());
    lines.extend(wrap(&printable(caption), width));
    lines.resize(height + CAPTION_LINES, String::new());
    lines.push(format!("{step}/{}  {}", figure.captions.len(), KEYS.dimmed()));
    let mut out = io::stdout().lock();
    crossterm::queue!(out, cursor::MoveTo(0, 0))?;
    for (index, line) in lines.iter().enumerate() {
        crossterm::queue!(out, terminal::Clear(terminal::ClearType::CurrentLine))?;
        write!(out, "{line}{}", if index + 1 < lines.len() { "\r\n" } else { "" })?;
    }
    out.flush()
}
