"""With Python's own lists and loops, which is much faster than linked lists and recursion."""


def numbers(n: int, seed: int) -> list[int]:
    made = []
    for _ in range(n):
        made.append(seed)
        seed = seed * 48271 % 2147483647
    return made


def merge(xs: list[int], ys: list[int]) -> list[int]:
    merged = []
    i = j = 0
    while i < len(xs) and j < len(ys):
        if xs[i] <= ys[j]:
            merged.append(xs[i])
            i += 1
        else:
            merged.append(ys[j])
            j += 1
    return merged + xs[i:] + ys[j:]


def sort(xs: list[int]) -> list[int]:
    return xs if len(xs) < 2 else merge(sort(xs[::2]), sort(xs[1::2]))


print(sort(numbers(100000, 1))[50000])
