/* Stacks of 32-bit values in arrays that double, and the push and pop table. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define INLINE static inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(condition, 1)

typedef struct {
    uint32_t *values; /* bottom first */
    size_t length, room;
} stack;

static uint32_t *resized(uint32_t *values, size_t room) {
    values = realloc(values, room * sizeof *values);
    if (!values) abort();
    return values;
}

INLINE int top_is(const stack *s, uint32_t n) { return s->length && s->values[s->length - 1] == n; }

INLINE void push(stack *s, uint32_t n, uint64_t *counter) {
    if (LIKELY(*counter == 0)) {
        if (!LIKELY(s->length < s->room)) s->values = resized(s->values, s->room *= 2);
        s->values[s->length++] = n;
    } else if (!top_is(s, n)) {
        --*counter;
    }
}

INLINE void pop(stack *s, uint32_t n, uint64_t *counter) {
    if (!LIKELY(top_is(s, n))) ++*counter;
    else if (LIKELY(*counter == 0)) s->length--;
}

static char *read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END)) abort();
    size_t length = ftell(file);
    char *text = calloc(length + 1, 1);
    rewind(file);
    if (!text || fread(text, 1, length, file) != length) abort();
    return text;
}

/* Reads the list after `key` in a state as the benchmark writes it: no spaces, and no errors. */
static stack load(const char *json, const char *key) {
    stack s = {resized(NULL, 16), 0, 16};
    const char *at = strstr(json, key);
    if (!at) return s;
    for (at += strlen(key) - 1; *at++ != ']';) {
        uint32_t n = 0;
        while (*at >= '0' && *at <= '9') n = 10 * n + (*at++ - '0');
        push(&s, n, &(uint64_t){0});
    }
    for (size_t low = 0, high = s.length - 1; low < high; low++, high--) {
        uint32_t n = s.values[low];
        s.values[low] = s.values[high];
        s.values[high] = n;
    }
    return s;
}

/* Prints as `forno run` does. It makes its own digits, since printf would take most of the time. */
static void print(const char *name, stack s) {
    static char buffer[1 << 16];
    if (!s.length) return;
    printf("%s = [", name);
    char *at = buffer;
    while (s.length) {
        char digits[10], *digit = digits;
        uint32_t n = s.values[--s.length];
        do *digit++ = '0' + n % 10; while (n /= 10);
        while (digit > digits) *at++ = *--digit;
        *at++ = s.length ? ',' : ']';
        *at++ = s.length ? ' ' : '\n';
        if (!s.length || at > buffer + sizeof buffer - 12) {
            fwrite(buffer, 1, at - buffer, stdout);
            at = buffer;
        }
    }
}

static void digest(stack s, size_t depth) {
    printf("%zu\n", s.length);
    while (s.length && depth--) printf("%u\n", s.values[--s.length]);
}

static double cpu_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec / 1e9;
}
