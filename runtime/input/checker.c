/* Makes a use of dead token text loud under a *checker*: AddressSanitizer, or valgrind's memcheck.
 *
 * Text in the buffer cannot be poisoned, as its neighbours are live and the engine still reads it.
 * So an action gets *loans*: copies of its tokens, which are freed when it returns (keep.c). In a
 * file that is compiled with the sanitizer, the reducers ask for them, and all else runs as ever.
 * Valgrind is only found at run time, so there the engine does, and the fast path rests. */
#include "input.h"

/* Memcheck's request for the validity bits of some bytes, and two of its answers. Without memcheck
 * the answer is 0. */
enum { ORDO_GET_BITS = ('M' << 24 | 'C' << 16) + 8, ORDO_HAS_BITS = 1, ORDO_HAS_NO_ACCESS = 3 };

/* Valgrind takes these instructions, which change nothing, for a request. */
static uintptr_t ordo_ask_memcheck(const void *byte) {
    char bits;
    volatile uintptr_t request[6] = {ORDO_GET_BITS, (uintptr_t)byte, (uintptr_t)&bits, 1};
    uintptr_t answer = 0;
#if !defined(__unix__) || !(defined(__GNUC__) || defined(__TINYC__))
    (void)request;
#elif defined(__x86_64__) && defined(__LP64__)
    /* Rotations of rdi by 3, 13, 61 and 51, then xchg rbx, rbx; as bytes for any assembler. */
    __asm__ __volatile__(".byte 0x48, 0xC1, 0xC7, 3, 0x48, 0xC1, 0xC7, 13, 0x48, 0xC1, 0xC7, 61,"
                         "0x48, 0xC1, 0xC7, 51, 0x48, 0x87, 0xDB"
                         : "+d"(answer)
                         : "a"(request)
                         : "cc", "memory");
#elif defined(__aarch64__) && defined(__LP64__) && !defined(__TINYC__)
    __asm__ __volatile__("mov x3, %0\n mov x4, %1\n"
                         "ror x12, x12, #3\n ror x12, x12, #13\n"
                         "ror x12, x12, #51\n ror x12, x12, #61\n"
                         "orr x10, x10, x10\n mov %0, x3"
                         : "+r"(answer)
                         : "r"(request)
                         : "cc", "memory", "x3", "x4");
#else
    (void)request;
#endif
    return answer;
}

/* Calls a reducer as one that is compiled with the sanitizer would run. */
static void ordo_call_with_loans(ordo_session *s, const ordo_reduction *reduction) {
    bool runs_action = reduction->ordo_flags & ORDO_RUNS_ACTION;
    for (size_t at = ordo_height(s); runs_action && at > ordo_parts_height(s);) {
        at -= s->tables->ordo_entry_size;
        ordo_token *token = ordo_token_at(s, at);
        if (token) ordo_lend(&s->m, token);
    }
    reduction->ordo_reduce(&s->m, s->m.ordo_parts);
    if (runs_action) ordo_end_loans(&s->m);
}

/* A checker cannot see into an allocator that has a buffer of its own. Loans would only fill that,
 * so a block is freed to find out. */
ordo_status ordo_look_for_checker(ordo_session *s) {
    int (*is_poisoned)(const volatile void *) = s->tables->ordo_is_poisoned;
    if (!is_poisoned && ordo_ask_memcheck(s) != ORDO_HAS_BITS) return ORDO_OK;
    void *block = ordo_allocate(s, 1);
    if (!block) return ORDO_NO_MEMORY;
    ordo_free(s, block, 1);
    s->lends = is_poisoned ? is_poisoned(block) : ordo_ask_memcheck(block) == ORDO_HAS_NO_ACCESS;
    if (s->lends && !is_poisoned) s->call_reducer = ordo_call_with_loans;
    return ORDO_OK;
}
