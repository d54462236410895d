"""Record what a release offers, so that tests/released.rs can hold every later one to it.

Usage: python3 tests/released/pin.py CHECKOUT FORLAB

CHECKOUT is a clone at the released commit, and FORLAB the binary built from it. The record goes into
a new folder beside this script, named for the version. One that exists is never written again.
"""

import json
import os
import pty
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
NOTATIONS = ["forlan", "textbook", "bnf", "nltk", "grammophone", "yacc", "jflap"]
ALGORITHMS = [
    "stages",
    "search",
    "sgram",
    "descent",
    "cyk",
    "earley",
    "ll1",
    "ll2",
    "ll3",
    "lr0",
    "slr1",
    "lalr1",
    "lr1",
]
FORMS = ["reduced", "no-empty", "no-unit", "cnf", "gnf", "no-left-recursion", "factored", "grammar", "pda"]
MACHINE_NOTATIONS = ["table", "delta", "regex", "forlan", "jflap"]
TOPICS = ["nullable", "first", "follow", "ll1", "cyk", "items", "derive", "subsets", "minimize"]

# The reference gives an overloaded operator a type variable. These are the types that it stands for.
WHOLE = ["int", "IntInf.int", "word"]
OVERLOADED = (
    {key: [*WHOLE, "real"] for key in ["+", "-", "*"]}
    | dict.fromkeys(["div", "mod"], WHOLE)
    | {key: ["int", "IntInf.int", "real"] for key in ["~", "abs"]}
    | {key: [*WHOLE, "real", "char", "string"] for key in ["<", "<=", ">", ">="]}
)

EXTRA_FILES = {
    "ambiguous.txt": "E -> E + E | a\n",
    "broken.txt": "S -> a\nA b\n",
    "names.txt": "Text -> Word '->' Text | Word Gap\nWord -> 'Word' | \"it's\" | '#' | 'é'\nGap ->\n",
    "sentences.txt": "ab\n\nba\naxb\n",
    "simple.txt": "S -> a S B | c\nB -> b\n",
    "fails.sml": "val _ = 1 div 0;\n",
    "stale.session": "- 1 + 1;\nval it = 3 : int\n",
}

# Calls whose standard output is for programs to read.
EXACT_CALLS = [
    "run checks.sml",
    "run fails.sml",
    "run missing.sml",
    "parse model.txt aabb",
    "parse model.txt aab",
    "parse model.txt ''",
    "parse model.txt --file sentences.txt",
    "parse model.txt --file sentences.txt --count",
    "parse model.txt --file sentences.txt --tree",
    "parse model.txt ab --time --notation textbook --memory 100",
    "parse expr.txt 'id + id * id' --tree",
    "parse ambiguous.txt a+a+a+a --count",
    "parse broken.txt a",
    "parse missing.txt a",
    "generate expr.txt -n 5",
    "generate model.txt --count 3",
    "generate model.txt --max-length 4",
    "generate expr.txt --length 9 --seed 7 -n 3",
    "generate model.txt --length 3",
    *(f"convert expr.txt --to {notation}" for notation in [*NOTATIONS, "ebnf", "bison", "jff"]),
    *(f"convert saved.{notation} --to forlan" for notation in NOTATIONS),
    "parse ends01.jff 001",
    "parse abb.re ab",
    "parse anbn.pda aabb --accept final-state",
    *(f"convert ends01.jff --to {notation}" for notation in MACHINE_NOTATIONS),
    *(f"generate machine.{notation} -n 5" for notation in MACHINE_NOTATIONS),
]

# Calls of `practice`, with what they read.
ANSWERS = {
    "practice nullable model.txt": "S\n{}\n",
    "practice first expr.txt": "( id\n{id, (}\nid (\n",
    "practice first model.txt": "a b\n",
    "practice follow expr.txt": "+ ) $\n+ * ) $\n+ * ) $\n",
    "practice ll1 simple.txt acb": "a\nc\nb\nyes\nS -> a S B\nc\nb\n",
    "practice derive simple.txt acb": "aSB\nc\nB -> b\n",
    "practice subsets ends01.jff": "q0\nq0 q1\nq0\nB\nq0 q2\nB\nA\nC\n",
}

# Calls whose standard output is for people, or JSON.
OTHER_CALLS = [
    "",
    "checks.sml",
    "missing.sml",
    "--no-such-flag",
    "--version",
    "lessons",
    "reference",
    "completions bash",
    "replay tour",
    "replay tour --step",
    "replay week3.session --check",
    "replay algorithms.session --check",
    "replay notations.session --check",
    "replay stale.session --check",
    "replay stale.session --update",
    "replay week3.session --html out.html",
    "replay missing.session",
    "analyze expr.txt",
    *(f"analyze {name}.txt --json" for name in ["expr", "model", "ambiguous", "names"]),
    "analyze broken.txt",
    "compare model.txt mine.jff",
    "compare model.txt mine.jff --json",
    "compare model.txt model.txt --json --notation textbook",
    "grade model.txt submissions --csv out.csv",
    "grade model.txt model.txt",
    "grade missing.txt submissions",
    "grade model.txt submissions --json --require ll1",
    "grade model.txt submissions --gradescope out.json --points 2",
    *(f"analyze {name} --json" for name in ["ends01.jff", "abb.re", "anbn.pda"]),
    "compare ends01.jff abb.re --json",
    "draw ends01.jff",
    "draw anbn.pda -o out.svg",
    "trace run ends01.jff 001",
    "trace run anbn.pda aab",
    *(f"transform expr.txt --to {form}" for form in [*FORMS, "dfa"]),
    *(f"transform abb.re --to {form} --steps" for form in ["nfa", "dfa", "min-dfa", "regex"]),
    *(f"practice {topic} --seed 1" for topic in TOPICS),
    "practice first",
    *ANSWERS,
    *(f"trace {algorithm} simple.txt {sentence}" for algorithm in ALGORITHMS for sentence in ["acb", "ac"]),
    *(f"trace {algorithm} ambiguous.txt a+a" for algorithm in ALGORITHMS),
    "trace prec operators.txt 1+2*3",
    "trace prec operators.txt 1+",
    "trace lexer tokens.txt 'if x'",
    "trace lexer tokens.txt ?",
    "trace cyk model.txt ab --step",
    *(f"trace slr1 expr.txt id -o out.{kind}" for kind in ["txt", "html", "htm", "svg", "tex", "dot", "gv"]),
    "trace slr1 expr.txt id --output out.png",
]

# What is typed at a terminal, to leave a history and the copy of a session.
TYPED = ['val motto = "a\\\\n" ^ "é";', "fun twice x =", "  2 * x;", "twice 21;"]


@dataclass
class Release:
    binary: Path
    folder: Path

    def run(
        self, arguments: list[str], typed: str = ""
    ) -> tuple[subprocess.CompletedProcess[str], list[Path], Path]:
        """Runs in a copy of the files, and also gives the files that are new and the copy."""
        copy = Path(tempfile.mkdtemp()) / "files"
        shutil.copytree(self.folder / "files", copy)
        before = set(copy.iterdir())
        done = subprocess.run(
            [self.binary, *arguments], cwd=copy, input=typed, capture_output=True, text=True, check=False
        )
        return done, sorted(set(copy.iterdir()) - before), copy

    def output(self, *arguments: str) -> str:
        return self.run(list(arguments))[0].stdout


def matches(specification: str, structure: str) -> str:
    return f"structure Pin : sig {specification} end = {structure};"


def at_top_level(specification: str, name: str) -> list[str]:
    """ML that compiles only if the top level has `name` as specified."""
    keyword, rest = specification.split(" ", 1)
    if keyword == "val":
        ty = rest.split(" : ", 1)[1]
        types = [ty.replace("'a", own) for own in OVERLOADED[name]] if name in OVERLOADED else [ty]
        return [f"val _ : {ty} = op {name} ;" for ty in types]
    if keyword == "exception":
        return [matches(specification, f"struct exception {name} = {name} end")]
    if keyword == "datatype":
        return [matches(specification, f"struct datatype {name} = datatype {name} end")]
    head = rest.split(" = ")[0]
    return [matches(specification, f"struct type {head} = {head} end")]


def library(release: Release, checkout: Path) -> str:
    lines = []
    structure = ""
    for row in release.output("reference").splitlines():
        if row.startswith("## "):
            structure = row.removeprefix("## ")
        member = re.match(r"\| `(.*?)` \| (.*)", row)
        if not member:
            continue
        specification = member[1].replace("\\|", "|")
        if structure == "Top level":
            is_value = specification.startswith("val ")
            name = specification.split()[1] if is_value else specification.split(" = ")[0].split()[-1]
            lines += at_top_level(specification, name)
            continue
        # No program may specify these constructors anew.
        if re.match(r"datatype ('a list|bool) ", specification):
            specification = "eqtype " + specification.removeprefix("datatype ").split(" = ")[0]
        lines.append(matches(specification, structure))
        for alias in re.findall(r"At the top level: `(.*?)`", member[2]):
            lines += at_top_level(specification, alias)
    sources = "".join(path.read_text() for path in sorted((checkout / "src/library").rglob("*.rs")))
    for name, signature in sorted(re.findall(r'\.structure\(\s*"([\w.]+)",\s*"(\w+)"', sources)):
        line = f"structure Pin : {signature} = {name};"
        # A signature that several structures share, such as INTEGER, has the types of the first.
        if "Error" not in release.run([], line)[0].stdout:
            lines.append(line)
    return "".join(f"{line}\n" for line in lines)


def offered(release: Release, command: list[str]) -> list[str]:
    """The flags of a command, and the values that its help lists."""
    text = " ".join(release.output(*command, "--help").split("Example:")[0].split())
    flags = re.findall(r"(?<![\w-])--?[a-zA-Z][a-z-]*", text.split("Options:")[1])
    values = [
        value for listed in re.findall(r"\[possible values: (.*?)\]", text) for value in listed.split(", ")
    ]
    values += re.findall(r" - ([a-z][a-z0-9-]*):", text)
    return sorted(set(flags + values))


def commands(release: Release) -> dict[str, list[str]]:
    listing = release.output("--help").split("Commands:")[1].split("\n\n")[0]
    names = [name for name in re.findall(r"^  (\w+)", listing, re.MULTILINE) if name != "help"]
    return {"": offered(release, [])} | {name: offered(release, [name]) for name in names}


def call(release: Release, line: str) -> dict[str, object]:
    arguments = shlex.split(line)
    done, written, copy = release.run(arguments, ANSWERS.get(line, ""))
    record: dict[str, object] = {"arguments": arguments, "status": done.returncode}
    if line in ANSWERS:
        record["stdin"] = ANSWERS[line]
    if line in EXACT_CALLS:
        record["stdout"] = done.stdout
    if "--json" in arguments:
        record["json"] = json.loads(done.stdout)
    if "--csv" in arguments:
        record["csv_heading"] = written[0].read_text("utf-8-sig").splitlines()[0]
    if written:
        record["writes"] = written[0].name
    shutil.rmtree(copy.parent)
    return record


def type_at_a_terminal(release: Release) -> None:
    with tempfile.TemporaryDirectory() as home:
        process, terminal = pty.fork()
        if process == 0:
            os.execve(release.binary, ["forlab"], {"HOME": home, "TERM": "xterm"})
        for keys in [f"{line}\r" for line in TYPED] + ["\x04"]:
            # The line editor switches bracketed paste on when it is ready.
            seen = b""
            while b"\x1b[?2004h" not in seen:
                seen += os.read(terminal, 1)
            os.write(terminal, keys.encode())
        os.waitpid(process, 0)
        shutil.copytree(Path(home, ".local/share/forlab"), release.folder / "data")


def main() -> None:
    checkout, binary = (Path(argument).resolve() for argument in sys.argv[1:])
    version = subprocess.check_output([binary, "--version"], text=True).split()[1]
    release = Release(binary, HERE / version)
    release.folder.mkdir()
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=checkout, text=True)
    (release.folder / "commit").write_text(commit)

    files = release.folder / "files"
    shutil.copytree(checkout / "examples", files, ignore=shutil.ignore_patterns("*.rs"))
    for name, text in EXTRA_FILES.items():
        (files / name).write_text(text)
    for notation in NOTATIONS:
        (files / f"saved.{notation}").write_text(release.output("convert", "names.txt", "--to", notation))
    for notation in MACHINE_NOTATIONS:
        (files / f"machine.{notation}").write_text(release.output("convert", "ends01.jff", "--to", notation))
    shutil.copytree(checkout / "sessions", release.folder / "lessons")
    for name in ["algorithms", "notations"]:
        shutil.copy(checkout / f"tests/transcripts/{name}.session", files)
    type_at_a_terminal(release)

    (release.folder / "library.sml").write_text(library(release, checkout))
    (release.folder / "commands.json").write_text(json.dumps(commands(release), indent=1) + "\n")
    calls = [json.dumps(call(release, line), ensure_ascii=False) for line in EXACT_CALLS + OTHER_CALLS]
    (release.folder / "calls.jsonl").write_text("".join(f"{line}\n" for line in calls))


if __name__ == "__main__":
    main()
