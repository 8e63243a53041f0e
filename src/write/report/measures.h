/* What every format calls the importance measures. */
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
