/* How much each component matters to Q, from one forward and one backward pass. */
#pragma once

#include <netrel/evaluate.h>

G_BEGIN_DECLS

typedef struct NetrelImportance NetrelImportance;

/* With q the component's probability of being down, and Q1 and Q0 the unreliability given that it
 * has failed or works. Later releases may add measures at the end. */
typedef enum {
    NETREL_MEASURE_BIRNBAUM,    /* Q1 - Q0 */
    NETREL_MEASURE_CRITICALITY, /* q (Q1 - Q0) / Q */
    NETREL_MEASURE_DIAGNOSIS,   /* q Q1 / Q */
    NETREL_MEASURE_RAW,         /* risk achievement worth, Q1 / Q */
    NETREL_MEASURE_RRW,         /* risk reduction worth, Q / Q0 */
} NetrelMeasure;

/* Evaluates NETWORK and all of its components. The result keeps a reference to NETWORK; free it
 * with netrel_importance_free().
 *
 * With bounds in OPTIONS, netrel_importance_error() is their gap at most.
 * Errors: those of netrel_evaluate(); here a limit is one with bounds or automatic accuracy too. */
NetrelImportance *netrel_importance_new(const NetrelNetwork *network, const NetrelOptions *options,
                                        GError **error);
void netrel_importance_free(NetrelImportance *importance);

/* Q and R or the bounds on Q, as netrel_evaluate() gives them. */
const NetrelResult *netrel_importance_result(const NetrelImportance *importance);
/* That of the measures. They are rounded when Q is, and when their fractions would take gigabytes
 * or pass the memory limit. They are bounded where leaving out improbable states was much quicker:
 * they still have values, of which only netrel_importance_error() is proven. */
NetrelAccuracy netrel_importance_accuracy(const NetrelImportance *importance);
/* A proven bound on the absolute error of every criticality; 0 when they are exact. */
mpq_srcptr netrel_importance_error(const NetrelImportance *importance);

/* Sets VALUE, which the caller has initialised, to the MEASURE of COMPONENT in lowest terms. FALSE,
 * with VALUE unchanged, for a quotient by zero. */
gboolean netrel_importance_get(const NetrelImportance *importance, guint component,
                               NetrelMeasure measure, mpq_ptr value);
/* The component at RANK, from 0, by falling criticality; equal ones keep the network's order. */
guint netrel_importance_ranked(const NetrelImportance *importance, guint rank);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NetrelImportance, netrel_importance_free)

G_END_DECLS
