/* Names escaped once, for output that repeats them millions of times. */
#pragma once

#include <netrel/network.h>
#include <string.h>

enum {
    NR_NAME_BLOCK = 16 /* names are copied in whole blocks, so the room after them is written too */
};

typedef struct {
    char *text;   /* each name with its separator, one after another */
    gsize *start; /* one more than there are names */
    guint count;
} NrNameTable;

typedef const char *(*NrNameFunc)(const NetrelNetwork *network, guint index);
typedef void (*NrEscapeFunc)(GString *out, const char *text);

void nr_name_table_init(NrNameTable *table, const NetrelNetwork *network, guint count,
                        NrNameFunc name_of, NrEscapeFunc escape, const char *separator);
void nr_name_table_clear(NrNameTable *table);

/* The room that nr_name_table_copy() needs for any set of the names. */
static inline gsize nr_name_table_room(const NrNameTable *table)
{
    return table->start[table->count] + NR_NAME_BLOCK;
}

/* Copies the COUNT names at INDICES, each with its separator, to TO. Returns their end. */
static inline char *nr_name_table_copy(const NrNameTable *table, const guint *indices, guint count,
                                       char *to)
{
    const char *text = table->text;
    const gsize *start = table->start;
    for (guint i = 0; i < count; i++) {
        const char *name = text + start[indices[i]];
        gsize length = start[indices[i] + 1] - start[indices[i]];
        memcpy(to, name, NR_NAME_BLOCK);
        if (G_UNLIKELY(length > NR_NAME_BLOCK))
            memcpy(to, name, length);
        to += length;
    }
    return to;
}
