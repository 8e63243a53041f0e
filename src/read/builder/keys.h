/* What the name of a column or an attribute means. */
#pragma once

#include "model/units.h"

#include <netrel/network.h>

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

void nr_key_init(NrKey *key, const char *name, NrKeyScope scope);
void nr_key_clear(NrKey *key);

/* The unit of KEY's bare numbers when they are read as QUANTITY, or NULL. */
const char *nr_key_unit(const NrKey *key, NrQuantity quantity);

/* The "/100km" of "Faults per 100 km", or NULL. Free it with g_free(). */
char *nr_key_per_length(const NrKey *key);
/* Whether {NAME}, given as FOLDED, stands for KEY. */
gboolean nr_key_answers_to(const NrKey *key, const char *folded);

/* The same for a column by its TITLE. */
gboolean nr_title_answers_to(const char *title, const char *folded);

/* What a column under TITLE means, or NR_KEY_UNKNOWN. */
guint nr_title_meaning(const char *title);
/* Whether a column under TITLE holds failure data or lengths. */
gboolean nr_title_is_failure_data(const char *title);

/* Whether TEXT, a unit or a value with one, is of a line's speed or rating, as "10 Gb/s" is. */
gboolean nr_is_rating(const char *text);

/* NAME in lower case and without spaces, hyphens and underscores. Free it with g_free(). */
char *nr_fold_key(const char *name);

/* The usual key for MEANING. */
const char *nr_meaning_name(guint meaning);

/* Whether MEANING is of any use to an element of KIND. */
gboolean nr_meaning_suits(guint meaning, NetrelComponentKind kind);

/* Whether a .rel file or a default may give KEY to an element of KIND. */
gboolean nr_key_suits(const NrKey *key, NetrelComponentKind kind);

/* Refuses KEY with a list of those that suit KIND. Returns FALSE. */
gboolean nr_refuse_key(const NrKey *key, NetrelComponentKind kind, GError **error);
