/* A tree of named texts and lists: what a template or the text writer shows.
 *
 * Texts are plain, and escaped only as they are written. Keys are static, and each is set once. */
#pragma once

#include "write/column.h"

typedef struct NrView NrView;

NrView *nr_view_new(void);
void nr_view_free(NrView *view);

/* Takes TEXT over. NULL leaves the key unset. */
void nr_view_take(NrView *view, const char *key, char *text);
void nr_view_set(NrView *view, const char *key, const char *text);
void nr_view_printf(NrView *view, const char *key, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Sets KEY to the empty text when ON. */
void nr_view_flag(NrView *view, const char *key, gboolean on);
/* VALUE to two decimals, in any locale. */
void nr_view_number(NrView *view, const char *key, double value);
/* A new last item of the list KEY, which belongs to VIEW. */
NrView *nr_view_add(NrView *view, const char *key);

/* Sets VALUE to that of item INDEX in DATA; FALSE where there is none. */
typedef gboolean (*NrCellFunc)(gconstpointer data, guint index, mpq_ptr value);
/* Sets KEY in each of ROWS, which may be NULL, in one notation. A row without a value keeps what it
 * has, or gets "n/a". Returns whether any has a value. */
gboolean nr_view_fill_column(const GPtrArray *rows, const char *key, NrColumn column,
                             NrCellFunc value_at, gconstpointer data);

/* These look in VIEW and then in those that hold it, and give NULL for what is unset. */
const char *nr_view_text(const NrView *view, const char *key);
const GPtrArray *nr_view_list(const NrView *view, const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrView, nr_view_free)
