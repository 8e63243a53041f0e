/* The errors of every netrel function. A message names the place, the cause and the way out. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define NETREL_ERROR (netrel_error_quark())

/* Later releases may add codes at the end. */
typedef enum {
    NETREL_ERROR_INPUT,        /* a file, a name or a value is wrong or missing */
    NETREL_ERROR_UNSUPPORTED,  /* the chosen method cannot model this network or request */
    NETREL_ERROR_IO,           /* a file could not be read or written */
    NETREL_ERROR_TOO_LARGE,    /* past a fixed limit of the input or of a method */
    NETREL_ERROR_MEMORY,       /* past the memory limit */
    NETREL_ERROR_TIMEOUT,      /* past the time limit */
    NETREL_ERROR_CANCELLED,    /* the GCancellable was triggered */
    NETREL_ERROR_DISAGREEMENT, /* verification found two different answers */
} NetrelError;

/* The domain of NetrelError. */
GQuark netrel_error_quark(void);

G_END_DECLS
