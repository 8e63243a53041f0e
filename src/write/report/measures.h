/* What every format calls the importance measures, and the components that they are of. */
#pragma once

#include "analysis/importance.h"

typedef struct {
    const char *key; /* in JSON, CSV and the templates */
    const char *title;
    const char *formula;
    const char *meaning;
} NrMeasureText;

extern const NrMeasureText nr_measure_texts[NR_MEASURE_COUNT];

/* "link", "node" or "group". */
const char *nr_component_kind_name(const NetrelNetwork *network, guint component);
/* The number of the link or node that COMPONENT is; NETREL_NONE for a group. */
guint nr_component_element_index(const NetrelNetwork *network, guint component);
/* Whether LINK goes down with COMPONENT. */
gboolean nr_link_has_component(const NetrelNetwork *network, guint link, guint component);
