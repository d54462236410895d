from functools import reduce


def strings(n: int) -> list[str]:
    return [""] if n == 0 else [t for s in strings(n - 1) for t in [s + "0", s + "1"]]


def balanced(s: str) -> bool:
    return reduce(lambda depth, c: depth + 1 if c == "0" else depth - 1, s, 0) == 0


print(len([s for s in strings(16) if balanced(s)]))
