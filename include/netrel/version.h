/* The library's version. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* The version of the running library, such as "1.0.0". The string is static. */
const char *netrel_version(void);

G_END_DECLS
