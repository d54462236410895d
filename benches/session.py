"""Time the ML session: start-up, programs against SML/NJ, and the library.

Names of programs as arguments run only those. FORLAB names another binary than the release build.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "benches" / "ml"
LIBRARY = PROGRAMS / "library.sml"
FORLAB = os.environ.get("FORLAB", str(ROOT / "target" / "release" / "forlab"))
RUNS = int(os.environ.get("RUNS", "3"))


def best(command: list[str], runs: int, typed: str = "") -> tuple[float, str]:
    """The least wall time of the whole process, and what it printed."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        output = subprocess.run(command, input=typed, capture_output=True, text=True, check=True).stdout
        times.append(time.perf_counter() - start)
    return min(times), output


def main() -> None:
    if "FORLAB" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    start_up, _ = best([FORLAB], 20, 'Gram.generated Gram.emptyStr (Str.fromString "%");\n')
    print(f"Start, one phrase and exit: {start_up * 1000:.1f} ms\n")
    print("| Program | forlab, s | SML/NJ, s | Ratio |\n|---|--:|--:|--:|")
    named = [PROGRAMS / f"{name}.sml" for name in sys.argv[1:]]
    for program in named or sorted(set(PROGRAMS.glob("*.sml")) - {LIBRARY}):
        ours, our_answer = best([FORLAB, "run", str(program)], RUNS)
        theirs, their_session = best(["sml", str(program)], RUNS)
        if our_answer.strip() not in their_session.splitlines():
            sys.exit(f"{program.stem}: forlab says {our_answer!r}, and SML/NJ {their_session!r}")
        print(f"| {program.stem} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.1f} |", flush=True)
    if not named:
        print("\n| Library work | Seconds |\n|---|--:|")
        print(best([FORLAB, "run", str(LIBRARY)], 1)[1], end="")


if __name__ == "__main__":
    main()
