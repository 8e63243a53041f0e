/* The way back down a plan: reverse-mode differentiation, in about twice the time of the way up.
 * With a threshold it visits just the pairs of states that the way up kept.
 *
 * A root weight is linear in each table's weights, so the derivatives by
 * a parent's give those by its children's, and at a link they give the weight under each condition
 * on its components, again as a sum of positive terms. */
#pragma once

#include "engine/decomp/pass.h"

/* Receives the root's weight given that COMPONENT has failed, and given that it works: WIDTH words
 * each, in the arithmetic that the pass was asked for. */
typedef void (*NrConditionalFunc)(guint component, const guint64 *given_down,
                                  const guint64 *given_up, gsize width, gpointer data);

/* Calls FUNC for each of the core's components from FIRST_WANTED on, about the weight of OUTCOME.
 * The pass must be for a gradient, with its root computed; it is used up. */
gboolean nr_pass_backward(NrPass *pass, NrOutcome outcome, guint first_wanted,
                          NrConditionalFunc func, gpointer data);
