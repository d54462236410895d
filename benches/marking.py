"""Times `forlab compare` and `forlab grade` on homework-sized grammars over two letters."""

import json
import random
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FORLAB = str(ROOT / "target" / "release" / "forlab")

# Each has the strings with as many a as b. A right answer costs most, since no witness ends the search.
MODEL = "S -> aSbS | bSaS | %"
RIGHT = [
    "S -> SS | aSb | bSa | %",
    "S -> aB | bA | %\nA -> aS | bAA\nB -> bS | aBB",
    "S -> SaSbS | SbSaS | %",
    "S -> aAbS | bBaS | %\nA -> aAbA | %\nB -> bBaB | %",
]


def timed(*arguments: str) -> tuple[float, str]:
    started = time.perf_counter()
    done = subprocess.run([FORLAB, *arguments], capture_output=True, text=True, check=False)
    return time.perf_counter() - started, done.stdout


def submission(number: int, rng: random.Random) -> str:
    """Every second one has a slip in one letter."""
    text = rng.choice(RIGHT)
    at = rng.choice([at for at, letter in enumerate(text) if letter in "ab"])
    return text if number % 2 else text[:at] + rng.choice(["", "ab", "S"]) + text[at + 1 :]


def main() -> None:
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    rng = random.Random(0)
    with tempfile.TemporaryDirectory() as name:
        model, other, folder = (Path(name) / part for part in ["model", "other", "class"])
        model.write_text(MODEL)
        for text in RIGHT:
            other.write_text(text)
            seconds, out = timed("compare", str(model), str(other), "--json")
            print(f"compare: {seconds:.3f} s, up to length {json.loads(out)['checked_up_to']}")
        folder.mkdir()
        for number in range(200):
            (folder / f"{number}.txt").write_text(submission(number, rng))
        seconds, out = timed("grade", str(model), str(folder))
        print(f"grade: {seconds:.2f} s. {out.splitlines()[-1]}")


if __name__ == "__main__":
    main()
