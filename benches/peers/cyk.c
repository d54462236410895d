/* Plain CYK on bit vectors, as a benchmark peer, for right sides of one terminal or of two symbols.
   benches/parsers.py describes the input. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_RULES = 64, MAX_TOKENS = 1 << 14 };

static struct rule { int left, first, second; } rules[MAX_RULES];
static int rule_count, symbols, start;

/* Reads one line. Gives -1 at the end of the file. */
static int read_numbers(FILE *input, int *numbers) {
    static char line[8 * MAX_TOKENS];
    if (!fgets(line, sizeof line, input)) return -1;
    int count = 0;
    for (char *rest = line, *after; numbers[count] = strtol(rest, &after, 10), after != rest; rest = after) count++;
    return count;
}

/* A row for each start and symbol has a bit for each end. */
static int accepts(const int *tokens, int length) {
    int words = (length / 512 + 1) * 8;
    uint64_t *table = calloc((size_t)(length + 1) * symbols * words, sizeof *table);
#define ROW(from, symbol) (table + ((size_t)(from) * symbols + (symbol)) * words)
#define HAS(row, end) ((row)[(end) / 64] >> (end) % 64 & 1)
#define ADD(row, end) ((row)[(end) / 64] |= (uint64_t)1 << (end) % 64)
    for (int from = length - 1; from >= 0; from--) {
        ADD(ROW(from, tokens[from]), from + 1);
        for (struct rule *rule = rules; rule < rules + rule_count; rule++)
            if (rule->second < 0 && rule->first == tokens[from]) ADD(ROW(from, rule->left), from + 1);
        for (int middle = from + 1; middle < length; middle++)
            for (struct rule *rule = rules; rule < rules + rule_count; rule++) {
                if (rule->second < 0 || !HAS(ROW(from, rule->first), middle)) continue;
                uint64_t *restrict to = ROW(from, rule->left), *restrict more = ROW(middle, rule->second);
                for (int block = middle / 512 * 8; block < words; block += 8)
                    for (int word = block; word < block + 8; word++) to[word] |= more[word];
            }
    }
    int found = HAS(ROW(0, start), length);
    free(table);
    return found;
}

int main(int count, char **arguments) {
    static int numbers[4 * MAX_TOKENS];
    FILE *input = count == 2 ? fopen(arguments[1], "r") : NULL;
    if (!input || read_numbers(input, numbers) != 4 || numbers[3] > MAX_RULES) return 2;
    symbols = numbers[1];
    start = numbers[2];
    rule_count = numbers[3];
    for (struct rule *rule = rules; rule < rules + rule_count; rule++) {
        int length = read_numbers(input, numbers);
        *rule = (struct rule){numbers[0], numbers[1], length == 3 ? numbers[2] : -1};
    }
    double seconds = 0;
    for (int length; (length = read_numbers(input, numbers)) >= 0;) {
        struct timespec before, after;
        clock_gettime(CLOCK_MONOTONIC, &before);
        int found = accepts(numbers, length);
        clock_gettime(CLOCK_MONOTONIC, &after);
        seconds += (after.tv_sec - before.tv_sec) + (after.tv_nsec - before.tv_nsec) / 1e9;
        puts(found ? "yes" : "no");
    }
    fprintf(stderr, "prepare: 0 s\nparse: %f s\n", seconds);
    return 0;
}
