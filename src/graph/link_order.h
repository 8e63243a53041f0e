/* An order of the links that keeps the border short: the nodes, other than sources and targets,
 * with some of their links taken and some still to come. The least width is the pathwidth. */
#pragma once

#include "model/problem.h"

/* The links on simple paths from a source to a target, as guints. It is the best of greedy sweeps
 * from several nodes, each in time linear in the links times the width, and the same on every run.
 */
GArray *nr_order_links_narrowly(const NrProblem *problem);
