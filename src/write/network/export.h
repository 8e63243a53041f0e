/* What the writers of network files share. */
#pragma once

#include "model/network.h"

#include <netrel/export.h>

/* The fields before these are the NrQuantity values. */
enum {
    NR_FIELD_NAME = NR_N_QUANTITIES,
    NR_FIELD_LABEL,
    NR_FIELD_NEED,
    NR_FIELD_LATITUDE,
    NR_FIELD_LONGITUDE,
    NR_FIELD_X,
    NR_FIELD_Y,
    NR_FIELD_KIND,
    NR_FIELD_IN_SERVICE,
    NR_FIELD_CAPACITY,
    NR_FIELD_LOAD,
    NR_FIELD_CUSTOMERS,
    NR_N_FIELDS,
};

typedef struct {
    const NetrelNetwork *network;
    GString *out;
    NetrelWarningFunc warn;
    gpointer warn_data;
    gboolean keeps_ids;    /* nodes are written with id and label, and not by their shown names */
    GHashTable *spellings; /* from an NrFailure to the texts of its quantities */
    NrPool *other_names;   /* of the file's other fields, in braces; they follow NR_N_FIELDS */
} NrExport;

enum {
    NR_MAX_OTHER_FIELDS = 96 /* by name; more are left out with a warning */
};

/* An element's data as text; NULL where it has none. The texts last until the next use of FIELDS.
 */
typedef struct {
    const char *of[NR_N_FIELDS + NR_MAX_OTHER_FIELDS];
    char numbers[3][G_ASCII_DTOSTR_BUF_SIZE];
} NrFields;

void nr_export_warn(const NrExport *export, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* fields.c */
/* Fills the export's other_names. */
void nr_name_other_fields(const NrExport *export);
guint nr_field_count(const NrExport *export);
const char *nr_field_name(const NrExport *export, guint field);
void nr_get_fields(const NrExport *export, NetrelComponentKind kind, guint index, NrFields *fields);
gboolean nr_has_fields(const NrExport *export, const NrFields *fields);
/* What the file calls the node. */
const char *nr_export_node_name(const NrExport *export, guint node);
/* For each node, whether a link ends there. Free it with g_free(). */
guint8 *nr_mark_linked_nodes(const NetrelNetwork *network);
/* Appends TEXT with a backslash before each quote and backslash, and returns OUT. */
GString *nr_append_backslashed(GString *out, const char *text);

/* rel.c: the terminals and groups as .rel lines, or NULL without any. Free it with g_free(). */
char *nr_embedded_statements(const NrExport *export);

void nr_write_rel(const NrExport *export);
void nr_write_csv(const NrExport *export);
void nr_write_dot(const NrExport *export);
void nr_write_graphml(const NrExport *export);
