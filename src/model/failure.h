/* An element's failure data, and the probability that follows from it. */
#pragma once

#include "model/units.h"

/* Shared by all the elements whose data is spelled alike. Any of the numbers may be NULL. */
typedef struct {
    mpq_srcptr given[NR_N_QUANTITIES];
    gboolean per_length;  /* the rate is per kilometre */
    gboolean rounded;     /* FAIL comes from a mission time */
    mpq_srcptr fail;      /* NULL while the data is not enough */
    mpq_srcptr frequency; /* failures an hour, where the repair time is known */
} NrFailure;

/* Owns failure data and its numbers. */
typedef struct NrFailureStore NrFailureStore;

NrFailureStore *nr_failure_store_new(void);
void nr_failure_store_free(NrFailureStore *store);

/* Empty data and a number, which live as long as STORE. */
NrFailure *nr_failure_new(NrFailureStore *store);
mpq_ptr nr_failure_number(NrFailureStore *store);

/* Whether FAILURE, which may be NULL, gives one of fail, work, mttf and rate. */
gboolean nr_failure_is_stated(const NrFailure *failure);

/* Works out the rest from what is given. MISSION_SECONDS may be NULL.
 * Errors: NETREL_ERROR_INPUT for data that contradicts itself; NETREL_ERROR_TOO_LARGE. */
gboolean nr_failure_derive(NrFailure *failure, NrFailureStore *store, mpq_srcptr mission_seconds,
                           GError **error);
