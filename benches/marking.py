"""Times `forlab compare` and `forlab grade` on homework, and several commands on grammars that grow."""

import json
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
FORLAB = os.environ.get("FORLAB", str(ROOT / "target" / "release" / "forlab"))

# Each has the strings with as many a as b. A right answer costs most, since no witness ends the search.
MODEL = "S -> aSbS | bSaS | %"
RIGHT = [
    "S -> SS | aSb | bSa | %",
    "S -> aB | bA | %\nA -> aS | bAA\nB -> bS | aBB",
    "S -> SaSbS | SbSaS | %",
    "S -> aAbS | bBaS | %\nA -> aAbA | %\nB -> bBaB | %",
]


class Run(NamedTuple):
    seconds: float
    megabytes: int
    out: str


def timed(*arguments: str | Path) -> Run:
    """Needs GNU time, for the memory."""
    started = time.perf_counter()
    command = ["/usr/bin/time", "-f", "%M", FORLAB, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - started
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    return Run(seconds, int(done.stderr.split()[-1]) // 1024, done.stdout)


def submission(number: int, rng: random.Random) -> str:
    """Every second one has a slip in one letter."""
    text = rng.choice(RIGHT)
    at = rng.choice([at for at, letter in enumerate(text) if letter in "ab"])
    return text if number % 2 else text[:at] + rng.choice(["", "ab", "S"]) + text[at + 1 :]


def homework(folder: Path) -> None:
    model, other = folder / "model", folder / "other"
    model.write_text(MODEL)
    for text in RIGHT:
        other.write_text(text)
        run = timed("compare", model, other, "--json")
        print(f"compare: {run.seconds:.3f} s, up to length {json.loads(run.out)['checked_up_to']}")
    rng = random.Random(0)
    (folder / "class").mkdir()
    for number in range(200):
        (folder / "class" / f"{number}.txt").write_text(submission(number, rng))
    for flags in [[], ["--feedback", str(folder / "pages")]]:
        run = timed("grade", model, folder / "class", *flags)
        print(f"grade {' '.join(flags[:1])}: {run.seconds:.2f} s. {run.out.splitlines()[-1]}")


def lexicon(words: int, lacking: int = 0) -> str:
    nouns = " | ".join(f"'n{number}'" for number in range(words - lacking))
    verbs = " | ".join(f"'v{number}'" for number in range(words))
    return f"S -> N V N\nN -> {nouns}\nV -> {verbs}\n"


def chain(length: int, rights: str) -> str:
    """In `rights`, {} is the next variable."""
    rules = (f"A{number} -> {rights.format(f'A{number + 1}')}\n" for number in range(length))
    return "".join(rules) + f"A{length} -> b\n"


def nullable(symbols: int) -> str:
    names = [f"A{number}" for number in range(symbols)]
    return f"S -> {' '.join(names)}\n" + "".join(f"{name} -> '{name.lower()}' | ε\n" for name in names)


def growth(folder: Path, scale: int) -> None:
    file, other, script = folder / "grammar", folder / "other", folder / "script.sml"
    other.write_text(lexicon(1_400 * scale, lacking=1))
    script.write_text(
        f'val g = Read.file "{file}"; LR.numStates LR.LR0 g; LL.first g (Gram.startVariable g);'
    )
    rows: list[tuple[str, str, list[str | Path]]] = [
        (f"generate, {5_000 * scale} words a class", lexicon(5_000 * scale), ["generate", file, "-n", "1"]),
        (
            f"generate, a chain of {5_000 * scale}",
            chain(5_000 * scale, "a {} | b"),
            ["generate", file, "-n", "1"],
        ),
        (f"analyze, {30_000 * scale} words", lexicon(15_000 * scale), ["analyze", file]),
        (f"compare, {1_400 * scale} words a class", lexicon(1_400 * scale), ["compare", file, other]),
        (f"cnf, {17 * scale} nullable symbols", nullable(17 * scale), ["transform", file, "--to", "cnf"]),
        (
            f"LR.numStates and LL.first, {1_000 * scale} unit rules",
            chain(1_000 * scale, "{}"),
            ["run", script],
        ),
    ]
    for title, text, arguments in rows:
        file.write_text(text)
        run = timed(*arguments)
        print(f"{title}: {run.seconds:.2f} s, {run.megabytes} MB")


def main() -> None:
    if "FORLAB" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as name:
        homework(Path(name))
        for scale in [1, 10]:
            growth(Path(name), scale)


if __name__ == "__main__":
    main()
