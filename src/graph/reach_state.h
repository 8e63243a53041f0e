/* A problem with some components down, and what is then reached. Each sweep is linear. */
#pragma once

#include "graph/adjacency.h"

typedef struct {
    const NrProblem *problem;
    NrAdjacency out, in, users;
    gboolean has_quorums;
    guint *failures; /* for each link, how many of its components are down */
    guint8 *reached; /* for each node; see nr_damage_spread() */
    guint8 *useful;  /* for each node; see nr_damage_trace_back() */
    guint64 work;    /* done since nr_damage_take_work() */
    guint8 *trial;
    guint *queue, *missing;
} NrDamage;

/* With everything up. */
NrDamage *nr_damage_new(const NrProblem *problem);
void nr_damage_free(NrDamage *damage);

void nr_damage_fail(NrDamage *damage, guint component);
void nr_damage_repair(NrDamage *damage, guint component);

/* Marks in REACHED what the sources reach over the links whose entry in OBSTACLES is 0. */
void nr_damage_spread(NrDamage *damage, const guint *obstacles, guint8 *reached);
/* Marks as useful the nodes with a path of working links to the target that avoids AVOIDED. */
void nr_damage_trace_back(NrDamage *damage, const guint8 *avoided);

/* Whether COMPONENT, which is down, alone stops a link into a useful node: from any node, or only
 * from one that is marked in TAILS unless that is NULL. */
gboolean nr_damage_stops_link(const NrDamage *damage, guint component, const guint8 *tails);
/* Whether the repair of any one of the MEMBERS would do. They are a cut, and all that is down.
 * `reached` and `useful` must be those of this state. */
gboolean nr_damage_is_minimal(NrDamage *damage, const guint *members, guint count);

guint64 nr_damage_take_work(NrDamage *damage);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrDamage, nr_damage_free)
