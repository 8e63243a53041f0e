/* Hot loops that are compiled once for each common value of a parameter. */
#pragma once

/* Always inlined, so that a caller's constant argument unrolls the loops and drops the branches. */
#define NR_SPECIALISED static inline __attribute__((always_inline))
