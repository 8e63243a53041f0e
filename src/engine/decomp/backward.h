/* The way back down a plan. A root weight is linear in each table's weights, so the derivatives by
 * a parent's give those by its children's, and at a link they give the weight under each condition
 * on its components, again as a sum of positive terms. */
#pragma once

#include "engine/decomp/pass.h"

/* Receives the root's weight given that COMPONENT has failed, and given that it works. */
typedef void (*NrConditionalFunc)(guint component, const NrScaled *given_down,
                                  const NrScaled *given_up, gpointer data);

/* Calls FUNC for each of the core's components from FIRST_WANTED on, about the weight of OUTCOME.
 * The pass must be for a gradient, with its root computed; it is used up. */
gboolean nr_pass_backward(NrPass *pass, NrOutcome outcome, guint first_wanted,
                          NrConditionalFunc func, gpointer data);
