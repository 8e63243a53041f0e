/* A checkpoint file: lines that are only ever appended, under a seal of their length and SHA-256.
 * A line counts once the seal covers it, so a kill can leave half a line only after the sealed
 * ones, and a file that ends before them has been cut short. */
#pragma once

#include <glib.h>

typedef struct NrJournal NrJournal;

/* Makes a new file of LINES, whole or not at all, and never in place of another.
 * Errors: NETREL_ERROR_IO. */
gboolean nr_journal_create(const char *path, const char *lines, GError **error);

/* Locks and checks the file, and gives its sealed LINES, to be freed with g_free(). It changes
 * nothing. Errors: NETREL_ERROR_IO, and NETREL_ERROR_INPUT for a file that cannot be trusted. */
NrJournal *nr_journal_open(const char *path, char **lines, GError **error);
void nr_journal_free(NrJournal *journal);

/* Of the file's format: 2 in a new one, or 1. */
guint nr_journal_version(const NrJournal *journal);

/* Returns when LINE is on the disk, and sealed. Errors: NETREL_ERROR_IO. */
gboolean nr_journal_append(NrJournal *journal, const char *line, GError **error);

/* Sets NETREL_ERROR_INPUT, saying that the checkpoint FAULT ("is damaged"), and returns FALSE. */
gboolean nr_journal_refuse(const char *path, const char *fault, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrJournal, nr_journal_free)
