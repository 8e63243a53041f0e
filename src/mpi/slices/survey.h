/* What a problem would cost, and on what it had best be conditioned. */
#pragma once

#include "mpi/slices/sketch.h"
#include "run/run.h"

enum {
    NR_MOST_PIVOTS = 8
};

/* A module to condition on. */
typedef struct {
    GArray *members;
    mpq_t fail; /* neither 0 nor 1 */
} NrPivot;

typedef struct {
    double cost;      /* estimated nanoseconds on one core, by the run's method */
    NrSketch *sketch; /* NULL without a plan */
    guint n_pivots;
    NrPivot pivots[NR_MOST_PIVOTS]; /* the most promising first */
} NrSurvey;

/* Fills in SURVEY, which starts as all zero, planning for EFFORT nanoseconds at most (counted, not
 * timed), from the INHERITED plan unless that is NULL. Pivots hold only components below
 * N_ELIGIBLE. A run that has stopped gives a rough cost.
 */
void nr_survey(const NrProblem *problem, guint n_eligible, const NrSketch *inherited, double effort,
               NrRun *run, NrSurvey *survey);
/* Leaves it all zero. */
void nr_survey_clear(NrSurvey *survey);
