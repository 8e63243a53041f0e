/* The name of a column or an attribute, with what is known of it. */
#pragma once

#include "model/units.h"

/* The meanings before these are the NrQuantity values. */
enum {
    NR_KEY_NAME = NR_N_QUANTITIES,
    NR_KEY_ID,
    NR_KEY_UID,
    NR_KEY_LABEL,
    NR_KEY_NEED,
    NR_KEY_LATITUDE,
    NR_KEY_LONGITUDE,
    NR_KEY_X,
    NR_KEY_Y,
    NR_KEY_SCREEN_X,
    NR_KEY_SCREEN_Y, /* grows downward */
    NR_KEY_GROUP,
    NR_KEY_KIND,
    NR_KEY_IN_SERVICE,
    NR_KEY_LOAD,
    NR_KEY_CUSTOMERS,
    NR_KEY_CAPACITY,
    NR_N_MEANINGS,
    NR_KEY_UNKNOWN = NR_N_MEANINGS,
};

/* Where a key was met. The same name in another scope is another key. */
typedef enum {
    NR_SCOPE_FILE,
    NR_SCOPE_FIELD,      /* a field of a format such as EPANET's; its name means nothing */
    NR_SCOPE_BARE,       /* the third value of a list or table without a header */
    NR_SCOPE_NODE_TABLE, /* a column of the table of nodes */
    NR_SCOPE_OPTION,     /* the left side of a default */
    NR_SCOPE_GEOMETRY,   /* the length of a drawn line, which yields to any other */
} NrKeyScope;

typedef struct {
    NrKeyScope scope;
    char *name;         /* as the file has it */
    char *folded;       /* by nr_fold_key() */
    char *stem;         /* the same without the unit */
    char *unit;         /* the "min" of "MTTR (min)", or NULL */
    char *suffix;       /* the "ft" of "length_ft", which may be a unit, or NULL */
    char *implied_unit; /* of a usual header, as in "Faults per km per year", or NULL */
    guint meaning;
    gboolean is_usual;    /* a header like "Repair time", which yields to keys and to defaults */
    gboolean is_negated;  /* "out of service" */
    gboolean of_group;    /* as in "group fail": it describes the link's group */
    gboolean is_doubtful; /* it may be the probability of failing or of working */

    /* Filled in by the builder; the masks have a bit for each kind of element. */
    gboolean is_kept;    /* its values are of some use */
    gboolean is_ignored; /* as if it were not there */
    gboolean has_warned;
    guint seen_on;
    guint ignored_on;    /* where its meaning does not hold, and only a default can read it */
    guint gave_data_for; /* a bit for each NrQuantity */
} NrKey;
