/* The two columns that hold the ends of a link. */
#pragma once

#include <glib.h>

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
} NrEndColumns;
