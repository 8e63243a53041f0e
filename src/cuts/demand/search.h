/* The minimal cuts of a problem with a demand: the greatest states that fall short of it. */
#pragma once

#include "cuts/request.h"

/* A cut has only the lowest of a link's steps that are down. */
gboolean nr_search_shortfalls(const NrSearch *search, const NrProblem *problem);
