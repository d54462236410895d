"""Time the ML session: start-up, programs against CPython, and the library."""

import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "benches" / "ml"
FORLAB = str(ROOT / "target" / "release" / "forlab")


def best(command: list[str], runs: int, typed: str = "") -> tuple[float, str]:
    """The least wall time of the whole process, and what it printed."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        output = subprocess.run(command, input=typed, capture_output=True, text=True, check=True).stdout
        times.append(time.perf_counter() - start)
    return min(times), output


def main() -> None:
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    start_up, _ = best([FORLAB], 20, 'Gram.generated Gram.emptyStr (Str.fromString "%");\n')
    print(f"Start, one phrase and exit: {start_up * 1000:.1f} ms\n")
    print("| Program | forlab, s | CPython, s | Ratio |\n|---|--:|--:|--:|")
    for twin in sorted(PROGRAMS.glob("*.py")):
        ours, our_answer = best([FORLAB, "run", str(twin.with_suffix(".sml"))], 7)
        theirs, their_answer = best([sys.executable, str(twin)], 7)
        if our_answer != their_answer:
            sys.exit(f"{twin.stem}: forlab says {our_answer!r}, and CPython {their_answer!r}")
        print(f"| {twin.stem} | {ours:.3f} | {theirs:.3f} | {ours / theirs:.2f} |")
    print("\n| Library work | Seconds |\n|---|--:|")
    print(best([FORLAB, "run", str(PROGRAMS / "library.sml")], 1)[1], end="")


if __name__ == "__main__":
    main()
