/* Memory, and what differs among compilers. Like every header in this folder, it is private to one
 * version of Ordo. It is read after the user's macros, so even its parameters have the prefix. */
#ifndef ORDO_INTERNAL_MEMORY_H
#define ORDO_INTERNAL_MEMORY_H

#include <stdint.h>

#include <ordo/internal/link_names.h>

/* The grammar may have left pragmas and macros that the library was not compiled with. */
#if defined(__GNUC__) || defined(__TINYC__) || defined(_MSC_VER)
#pragma pack()
#endif
#if defined(__GNUC__) && __GNUC__ >= 6 && !defined(__clang__)
#pragma scalar_storage_order default
#endif
#if !defined(__cplusplus) && defined(__STDC_VERSION__) && __STDC_VERSION__ < 202311L
#undef inline
#undef bool
#undef true
#undef false
#define bool _Bool
#define true 1
#define false 0
#endif

/* -fpack-struct changes the structs that a parser shares with the runtime. So a parser with that
 * flag needs this name, and only a runtime with that flag defines it. */
#if defined(__GNUC__) && defined(__ELF__)
typedef struct {
    void *ordo_pointer;
} ordo_probe;
extern const volatile char ordo_runtime_compiled_with_fpack_struct;
#define ORDO_IS_PACKED (__alignof__(ordo_probe) < __alignof__(void *))
#define ORDO_NEED_SAME_PACKING() (void)(ORDO_IS_PACKED && ordo_runtime_compiled_with_fpack_struct)
#define ORDO_OFFER_PACKING()                                                                       \
    if (ORDO_IS_PACKED)                                                                            \
    __asm__(".ifndef ordo_runtime_compiled_with_fpack_struct\n.pushsection .rodata\n"              \
            ".weak ordo_runtime_compiled_with_fpack_struct\n"                                      \
            ".hidden ordo_runtime_compiled_with_fpack_struct\n"                                    \
            "ordo_runtime_compiled_with_fpack_struct: .byte 0\n.popsection\n.endif")
#else
#define ORDO_NEED_SAME_PACKING() (void)0
#define ORDO_OFFER_PACKING() (void)0
#endif

/* A place in the input. A stream may be longer than a size_t can count. */
typedef uint64_t ordo_offset;

/* Resizes as ordo_allocator says. Freeing NULL does nothing. */
ORDO_API void *ordo_resize(const ordo_allocator *ordo_from, void *ordo_old, size_t ordo_old_size,
                           size_t ordo_new_size);

/* The bytes from an address to the next multiple of a power of 2. */
static inline size_t ordo_padding(const void *ordo_address, size_t ordo_alignment) {
    return (size_t)(0 - (uintptr_t)ordo_address) & (ordo_alignment - 1);
}

/* memmove, without the names that <string.h> would set against the user's. */
ORDO_API void ordo_copy_bytes(void *ordo_to, const void *ordo_from, size_t ordo_size);
#if defined(__GNUC__) && !defined(__TINYC__)
#define ORDO_COPY __builtin_memcpy
#define ORDO_MAYBE_UNUSED __attribute__((__unused__))
#define ORDO_EXTENSION __extension__ /* as a value may have a flexible array member */
#else
#define ORDO_COPY ordo_copy_bytes
#define ORDO_MAYBE_UNUSED
#define ORDO_EXTENSION
#endif

/* An invariant of Ordo's own. Without ORDO_ASSERTIONS it is not compiled. */
#ifdef ORDO_ASSERTIONS
/* The grammar may have left a pragma that would hide the C library's function. */
#if defined(__GNUC__) && defined(__ELF__)
#pragma GCC visibility push(default)
#endif
#include <assert.h>
#if defined(__GNUC__) && defined(__ELF__)
#pragma GCC visibility pop
#endif
#define ORDO_ASSERT(ordo_condition) assert(ordo_condition)
#else
#define ORDO_ASSERT(ordo_condition) ((void)0)
#endif

/* For the steps of a parse: a compiler misjudges which parts of an automaton are hot. With a
 * sanitizer, copies would only be slow to compile. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) &&                   \
    !defined(__SANITIZE_ADDRESS__)
#define ORDO_INLINE static __inline__ __attribute__((__always_inline__, __unused__))
#define ORDO_APART static __attribute__((__noinline__, __unused__))
#else
#define ORDO_INLINE ORDO_MAYBE_UNUSED static inline
#define ORDO_APART ORDO_MAYBE_UNUSED static
#endif

#endif
