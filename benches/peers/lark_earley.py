"""Lark's Earley parser as a benchmark peer. benches/parsers.py describes the input."""

import importlib
import sys
import time
from pathlib import Path

# Loaded by name, so that checking this file's types does not need Lark.
lark = importlib.import_module("lark")

FIRST_LETTER = 0x4E00


def main(path: Path) -> None:
    rows = [[int(number) for number in line.split()] for line in path.read_text().splitlines()]
    terminals, _, start, count = rows[0]
    rights: dict[int, list[str]] = {}
    for left, *right in rows[1 : count + 1]:
        names = (f'"{chr(FIRST_LETTER + s)}"' if s < terminals else f"v{s}" for s in right)
        rights.setdefault(left, []).append(" ".join(names))
    started = time.perf_counter()
    grammar = "".join(f"v{left}: {' | '.join(options)}\n" for left, options in rights.items())
    parser = lark.Lark(grammar, start=f"v{start}", lexer="basic", ambiguity="forest")
    print(f"prepare: {time.perf_counter() - started:f} s", file=sys.stderr)

    def accepts(sentence: str) -> bool:
        try:
            parser.parse(sentence)
        except lark.UnexpectedInput:
            return False
        return True

    sentences = ["".join(chr(FIRST_LETTER + token) for token in row) for row in rows[count + 1 :]]
    started = time.perf_counter()
    answers = [accepts(sentence) for sentence in sentences]
    print(f"parse: {time.perf_counter() - started:f} s", file=sys.stderr)
    print("".join("yes\n" if answer else "no\n" for answer in answers), end="")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
