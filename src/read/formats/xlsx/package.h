/* The zip archive that holds a workbook's parts, by way of libarchive. */
#pragma once

#include "read/formats/xml.h"

typedef struct {
    GBytes *contents;
    gsize n_unpacked; /* bytes so far, which are limited */
} NrPackage;

gboolean nr_is_zip(GBytes *contents);

/* Reports the XML of the part at PATH to EVENTS, until *FAULT is set. Sets *IS_MISSING where there
 * is no such part, which is an error if IS_MISSING is NULL. Errors, which name no file:
 * NETREL_ERROR_INPUT, NETREL_ERROR_TOO_LARGE. */
gboolean nr_package_parse(NrPackage *package, const char *path, const NrXmlEvents *events,
                          gboolean *is_missing, GError **fault);
