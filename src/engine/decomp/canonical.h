/* Numbers that follow from the network's shape, so that the order of a file's lines does not decide
 * the plan. */
#pragma once

#include "model/problem.h"

/* The same problem with its one source as node 0, and its target as node 1 if it has just one;
 * without the other nodes that have no links. With PLAIN_SOURCE the source is numbered like any
 * other node, and node 0 has no links. Components keep their numbers. */
NrProblem *nr_canonical(const NrProblem *problem, gboolean plain_source);
