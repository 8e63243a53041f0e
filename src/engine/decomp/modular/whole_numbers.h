/* The arithmetic for an exact pass that goes up and down a plan: plain integers, or residues in all
 * moduli at once, whichever the estimate prefers. The pass cannot tell which. */
#pragma once

#include "engine/decomp/decomp.h"
#include "engine/decomp/modular/lanes.h"

typedef struct {
    NrArithmetic arithmetic;
    NrModuli *moduli; /* both NULL for plain integers */
    NrLanes *lanes;
} NrWholeNumbers;

/* DECOMP has a plan. A weight may be EXTRA_BITS longer than the core's denominator. */
NrWholeNumbers nr_whole_numbers_choose(const NrDecomp *decomp, double extra_bits, NrRun *run);
void nr_whole_numbers_clear(NrWholeNumbers *numbers);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrWholeNumbers, nr_whole_numbers_clear)
