"""Time forlab beside other parsers, and check every answer.

FORLAB names another binary than the release build. A peer that is not installed is left out.

Each peer reads a file of numbers: a line with the counts of
terminals and of all symbols, the start and the count of productions; a line for each production; and
a line for each sentence. It prints yes or no for each, and its times as `forlab parse --time` does.
"""

import argparse
import importlib.util
import os
import re
import resource
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import workloads

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "benches" / "peers"
WORK = ROOT / "target" / "bench"
FORLAB = os.environ.get("FORLAB", str(ROOT / "target" / "release" / "forlab"))
MEMORY_CAP = 4 << 30

DETERMINISTIC = ["expr.1000000", "right.1000000", "nested.1000000"]
DENSE = ["dense.1000", "catalan_late.1000"]
GENERAL = [*DENSE, "palindrome.10000", "homework.16"]
PUBLISHED = ["atis", "commandtalk", "c"]


@dataclass
class Workload:
    name: str
    grammar: Path
    sentences: Path
    expected: list[bool]


@dataclass
class Timing:
    prepare: float
    parse: float


def generated(name: str) -> Workload:
    expected = [line == "yes" for line in (WORK / f"{name}.expected").read_text().split()]
    return Workload(name, WORK / f"{name.split('.')[0]}.cfg", WORK / f"{name}.txt", expected)


def published(name: str, folder: Path) -> Workload:
    if name == "c":
        return Workload(name, folder / "c.cfg", folder / "c.tokens.txt", [True])
    rows = re.findall(
        r"^(\d+) : (.*)$", (folder / f"{name}_sentences.txt").read_text("latin-1"), re.MULTILINE
    )
    (WORK / f"{name}.txt").write_text("".join(f"{words}\n" for _, words in rows))
    return Workload(name, folder / f"{name}.cfg", WORK / f"{name}.txt", [count != "0" for count, _ in rows])


def useful(productions: list[list[str]], start: str) -> list[list[str]]:
    """Some peers refuse the rest. A production is its left side and then its right."""
    generating = {symbol for production in productions for symbol in production if symbol.startswith("'")}
    while new := {left for left, *right in productions if generating.issuperset(right)} - generating:
        generating |= new
    kept = [production for production in productions if generating.issuperset(production)]
    reached = {start}
    while (
        new := {symbol for production in kept if production[0] in reached for symbol in production} - reached
    ):
        reached |= new
    return [production for production in kept if production[0] in reached]


def write_numbers(workload: Workload) -> tuple[Path, list[bool]]:
    """The peers' input, without the sentences that hold unknown words, and its answers."""
    text = workload.grammar.read_text("latin-1")
    productions = []
    for left, rights in re.findall(r"^(\w+) ->(.*)$", text, re.MULTILINE):
        productions.append([left])
        for token in re.findall(r"""'[^']*'|"[^"]*"|\S+""", rights):
            if token == "|":
                productions.append([left])
            else:
                productions[-1].append(f"'{token[1:-1]}" if token[0] in "'\"" else token)
    start = next(iter(re.findall(r"^%start (\w+)", text, re.MULTILINE)), productions[0][0])
    productions = useful(productions, start)
    symbols = sorted({symbol for production in productions for symbol in production})
    number = {symbol: index for index, symbol in enumerate(symbols)}
    sentences = [
        [f"'{word}" for word in line.split()] for line in workload.sentences.read_text().splitlines()
    ]
    known = [(s, answer) for s, answer in zip(sentences, workload.expected) if all(w in number for w in s)]
    head = (
        f"{sum(s.startswith(chr(39)) for s in symbols)} {len(symbols)} {number[start]} {len(productions)}\n"
    )
    rows = productions + [sentence for sentence, _ in known]
    path = WORK / f"{workload.name}.numbers"
    path.write_text(head + "".join(" ".join(str(number[symbol]) for symbol in row) + "\n" for row in rows))
    return path, [answer for _, answer in known]


def build_bison(numbers: Path) -> list[str]:
    rows = numbers.read_text().splitlines()
    terminals, _, start, count = map(int, rows[0].split())
    rules = ([f"s{symbol}" for symbol in row.split()] for row in rows[1 : count + 1])
    source, program = numbers.with_suffix(".y"), numbers.with_suffix(".bison")
    source.write_text(
        "%{\n#define YYMAXDEPTH 100000000\nstatic int yylex(void);\nstatic void yyerror(const char *);\n%}\n"
        + "".join(f"%token s{terminal} {258 + terminal}\n" for terminal in range(terminals))
        + f"%start s{start}\n%%\n"
        + "".join(f"{left}: {' '.join(right)};\n" for left, *right in rules)
        + f"%%\n{(PEERS / 'bison_main.c').read_text()}"
    )
    subprocess.run(["bison", "-o", source.with_suffix(".c"), source], check=True)
    subprocess.run(["cc", "-O2", "-o", program, source.with_suffix(".c")], check=True)
    return [str(program)]


def build_cyk() -> list[str]:
    program = WORK / "cyk"
    subprocess.run(["cc", "-O3", "-march=native", "-o", program, PEERS / "cyk.c"], check=True)
    return [str(program)]


def run_once(command: list[str], expected: list[bool], seconds: float) -> Timing | None:
    """None if the program runs out of time or memory."""

    def cap_memory() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))

    try:
        done = subprocess.run(
            command, capture_output=True, text=True, timeout=seconds, preexec_fn=cap_memory, check=False
        )
    except subprocess.TimeoutExpired:
        return None
    times = re.findall(r"^(?:prepare|parse): (\S+) s$", done.stderr, re.MULTILINE)
    if len(times) != 2:
        return None
    if [line != "no" for line in done.stdout.splitlines()] != expected:
        sys.exit(f"wrong answers from {command}")
    return Timing(float(times[0]), float(times[1]))


def race(runners: dict[str, tuple[list[str], list[bool]]], seconds: float) -> dict[str, Timing | None]:
    """The best of five rounds, in each of which all take their turn. A slow one runs once."""
    best = {name: run_once(*runner, seconds) for name, runner in runners.items()}
    for _ in range(4):
        for name, timing in best.items():
            if timing and timing.prepare + timing.parse < 1 and (new := run_once(*runners[name], seconds)):
                best[name] = Timing(min(timing.prepare, new.prepare), min(timing.parse, new.parse))
    return best


def ratio(best: dict[str, Timing | None], field: str) -> str:
    """Of forlab's time to that of the fastest peer."""
    times = {name: getattr(timing, field) for name, timing in best.items() if timing}
    theirs = [time for name, time in times.items() if not name.startswith("forlab")]
    return f"{times['forlab'] / min(theirs):.2f}" if "forlab" in times and theirs else "-"


def general_peers() -> dict[str, list[str]]:
    manifest = str(PEERS / "gearley" / "Cargo.toml")
    build = ["cargo", "build", "--release", "--quiet", "--examples"]
    subprocess.run([*build, "--manifest-path", manifest, "--target-dir", str(WORK)], check=True)
    peers = {"gearley": [str(WORK / "release" / "examples" / "gearley-peer")]}
    if subprocess.run(["perl", "-MMarpa::R2", "-e1"], capture_output=True, check=False).returncode == 0:
        peers["Marpa::R2"] = ["perl", str(PEERS / "marpa.pl")]
    if importlib.util.find_spec("lark"):
        peers["Lark"] = [sys.executable, str(PEERS / "lark_earley.py")]
    return peers


def main() -> None:
    arguments = argparse.ArgumentParser(description="Time forlab beside other parsers.")
    arguments.add_argument(
        "names", nargs="*", help="workloads, such as dense.200; all the large ones if none"
    )
    arguments.add_argument("--data", type=Path, help="the folder of atis.cfg, commandtalk.cfg and c.cfg")
    arguments.add_argument("--peers", default="Bison,CYK,gearley,Marpa::R2,Lark", help="those to run")
    arguments.add_argument("--seconds", type=float, default=60, help="the time allowed for one run")
    options = arguments.parse_args()
    if "FORLAB" not in os.environ:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    workloads.main(WORK)
    peers = general_peers()
    columns = ["forlab", "forlab --tree", *options.peers.split(",")]
    print(f"| Workload | {' | '.join(columns)} | Ratio |\n|---|{'--:|' * (len(columns) + 1)}")
    for name in options.names or DETERMINISTIC + GENERAL + (PUBLISHED if options.data else []):
        workload = published(name, options.data) if name in PUBLISHED else generated(name)
        numbers, answers = write_numbers(workload)
        ours = [FORLAB, "parse", str(workload.grammar), "--file", str(workload.sentences), "--time"]
        runners = {
            "forlab": (ours, workload.expected),
            "forlab --tree": ([*ours, "--tree"], workload.expected),
        }
        special = {}
        if name in DETERMINISTIC and shutil.which("bison"):
            special["Bison"] = build_bison(numbers)
        if name in DENSE:
            special["CYK"] = build_cyk()
        runners |= {
            peer: ([*run, str(numbers)], answers)
            for peer, run in (special | peers).items()
            if peer in columns
        }
        best = race(runners, options.seconds)
        for label, field in [(name, "parse")] + [(f"{name}, preparing", "prepare")] * (name in PUBLISHED[:2]):
            cells = {
                peer: f"{getattr(timing, field):.3g}" if timing else "over" for peer, timing in best.items()
            }
            row = [label, *(cells.get(column, "-") for column in columns), ratio(best, field)]
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
