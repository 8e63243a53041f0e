/* Hot loops that are compiled once for each common value of a parameter, or for a processor. */
#pragma once

#include <glib.h>

/* Always inlined, so that a caller's constant argument unrolls the loops and drops the branches. */
#define NR_SPECIALISED static inline __attribute__((always_inline))

/* For a function that is called only where nr_has_avx2(). */
#ifdef __x86_64__
#define NR_AVX2 __attribute__((target("avx2,fma")))
#else
#define NR_AVX2
#endif

static inline gboolean nr_has_avx2(void)
{
#ifdef __x86_64__
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
    return FALSE;
#endif
}
