/* How Q moves when all failure probabilities are wrong by the same factor. */
#pragma once

#include "engine/evaluate.h"

enum {
    NR_SCALING_POINTS = 7,
    NR_SCALING_AS_GIVEN = NR_SCALING_POINTS / 2
};

typedef struct {
    guint tenths;         /* the factor, times ten */
    NetrelResult *result; /* bounded, but for the one as given; NULL past a limit */
    GError *refusal;
} NrScalingPoint;

typedef struct {
    NrScalingPoint points[NR_SCALING_POINTS];
} NrScaling;

/* Q with every probability scaled by factors from a tenth to ten, and capped at 1. AS_GIVEN is the
 * unscaled result. Errors: NETREL_ERROR_CANCELLED. */
NrScaling *nr_scaling_new(const NetrelNetwork *network, const NetrelResult *as_given, NrRun *run,
                          GError **error);
void nr_scaling_free(NrScaling *scaling);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrScaling, nr_scaling_free)
