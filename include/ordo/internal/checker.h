/* What a file that is compiled with AddressSanitizer adds, so that a use of dead token text is
 * reported even if the runtime was compiled without it. runtime/input/checker.c has the rest. */
#ifndef ORDO_INTERNAL_CHECKER_H
#define ORDO_INTERNAL_CHECKER_H

#if defined(__SANITIZE_ADDRESS__)
#define ORDO_SANITIZED_
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ORDO_SANITIZED_
#endif
#endif

#ifdef ORDO_SANITIZED_
/* The sanitizer for kernels lacks it. */
#ifdef __ELF__
__attribute__((__weak__))
#endif
int __asan_address_is_poisoned(const volatile void *);

/* The runtime's own reads of a token may be unseen, so the caller reads a byte first. */
static inline ordo_token ordo_touch_(ordo_token ordo_text) {
    if (ordo_text.length) {
        volatile char ordo_first = *(const volatile char *)ordo_text.text;
        (void)ordo_first;
    }
    return ordo_text;
}
static inline double ordo_checked_double_(ordo_token ordo_text) {
    return ordo_token_double(ordo_touch_(ordo_text));
}
static inline bool ordo_checked_integer_(ordo_token ordo_text, int ordo_base, long long *ordo_to) {
    return ordo_token_integer(ordo_touch_(ordo_text), ordo_base, ordo_to);
}
static inline bool ordo_checked_unsigned_(ordo_token ordo_text, int ordo_base,
                                          unsigned long long *ordo_to) {
    return ordo_token_unsigned(ordo_touch_(ordo_text), ordo_base, ordo_to);
}
static inline bool ordo_checked_equals_(ordo_token ordo_text, const char *ordo_other) {
    return ordo_token_equals(ordo_touch_(ordo_text), ordo_other);
}
#define ordo_token_double ordo_checked_double_
#define ordo_token_integer ordo_checked_integer_
#define ordo_token_unsigned ordo_checked_unsigned_
#define ordo_token_equals ordo_checked_equals_
#endif

#endif
