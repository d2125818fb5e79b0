/* Stacks of 32-bit values in arrays that double, and the push and pop table. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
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

static stack load(FILE *file, size_t length) {
    stack s = {resized(NULL, length + 16), length, length + 16};
    if (fread(s.values, sizeof *s.values, length, file) != length) abort();
    return s;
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
