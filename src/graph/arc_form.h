/* A problem in the form that flows need: only arcs, and an arc through each failing node. */
#pragma once

#include "model/problem.h"

typedef struct {
    NrProblem *problem; /* with the same components and minimal cuts */
    guint8 *is_group;   /* for each component: whether several of its arcs can be in one cut */
    gboolean has_groups;
} NrArcForm;

/* PROBLEM has one source and no loops. */
NrArcForm nr_arc_form_make(const NrProblem *problem);
void nr_arc_form_clear(NrArcForm *form);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(NrArcForm, nr_arc_form_clear)
