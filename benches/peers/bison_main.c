/* The rest of a Bison parser that is a benchmark peer. benches/parsers.py describes the input. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FIRST_TOKEN = 258, MAX_TOKENS = 1 << 23 };

static int tokens[MAX_TOKENS];
static const int *next;

static int yylex(void) { return *next++; }
static void yyerror(const char *message) { (void)message; }

int main(int count, char **arguments) {
    FILE *input = count == 2 ? fopen(arguments[1], "r") : NULL;
    int productions, length = 0, number = -1;
    if (!input || fscanf(input, "%*d %*d %*d %d", &productions) != 1) return 2;
    for (int lines = 0; lines <= productions;) lines += getc(input) == '\n';
    for (int c; (c = getc(input)) != EOF && length < MAX_TOKENS - 2;) {
        if (c >= '0' && c <= '9') {
            number = (number < 0 ? 0 : number * 10) + c - '0';
            continue;
        }
        if (number >= 0) tokens[length++] = FIRST_TOKEN + number;
        if (c == '\n') tokens[length++] = 0;
        number = -1;
    }
    double seconds = 0;
    for (int start = 0; start < length; start++) {
        struct timespec before, after;
        next = tokens + start;
        clock_gettime(CLOCK_MONOTONIC, &before);
        int failed = yyparse();
        clock_gettime(CLOCK_MONOTONIC, &after);
        seconds += (after.tv_sec - before.tv_sec) + (after.tv_nsec - before.tv_nsec) / 1e9;
        puts(failed ? "no" : "yes");
        while (tokens[start]) start++;
    }
    fprintf(stderr, "prepare: 0 s\nparse: %f s\n", seconds);
    return 0;
}
