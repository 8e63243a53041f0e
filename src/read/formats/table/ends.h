/* Which two of a header's titles stand for the ends of a link. */
#pragma once

#include "read/builder/builder.h"

/* How the ends were told, in falling order of trust. */
typedef enum {
    NR_ENDS_CHOSEN,  /* by from={A} and to={B} */
    NR_ENDS_FROM_TO, /* by just those two words */
    NR_ENDS_NAMED,   /* by other usual names, such as source and target */
    NR_ENDS_PAIRED,  /* by two titles that differ in one word, such as Site A and Site B */
} NrEndsSign;

typedef struct {
    guint from, to;
    NrEndsSign sign;
    gboolean is_doubtful; /* two other columns could as well be the ends */
} NrEnds;

/* Looks among COUNT TITLES, and gives their indexes. BUILDER, which may be NULL, says which columns
 * the user chose or ignores. */
gboolean nr_find_ends(const NetrelBuilder *builder, const char *const *titles, guint count,
                      NrEnds *ends);

/* Whether the user named the column of either end. BUILDER may be NULL. */
gboolean nr_ends_are_chosen(const NetrelBuilder *builder);

/* The title that {NAME} stands for, or NETREL_NONE. */
guint nr_find_title(const char *const *titles, guint count, const char *name);
