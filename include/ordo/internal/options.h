/* For a reducer that serves all the rules of a production with many optional parts. */
#ifndef ORDO_INTERNAL_OPTIONS_H
#define ORDO_INTERNAL_OPTIONS_H

#include <ordo/internal/memory.h>

/* How many of the low 16 bits are set. It adds neighbouring bits, then pairs, and so on. */
ORDO_INLINE unsigned ordo_count_options(unsigned ordo_bits) {
    ordo_bits -= ordo_bits >> 1 & 0x5555;
    ordo_bits = (ordo_bits & 0x3333) + (ordo_bits >> 2 & 0x3333);
    ordo_bits = (ordo_bits + (ordo_bits >> 4)) & 0x0F0F;
    return (ordo_bits + (ordo_bits >> 8)) & 0x1F;
}

#endif
