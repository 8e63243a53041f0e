/* Results as text, JSON or CSV. Names from the user's file stay text in all three. */
#pragma once

#include <netrel/cuts.h>
#include <netrel/evaluate.h>
#include <netrel/pairs.h>
#include <netrel/polynomial.h>

G_BEGIN_DECLS

/* Later releases may add flags. A writer ignores those that are not for it. */
typedef guint NetrelWriteFlags;
enum {
    NETREL_WRITE_TEXT = 0,
    NETREL_WRITE_JSON = 1 << 0, /* one JSON object */
    NETREL_WRITE_CSV = 1 << 1,  /* pairs, cuts, paths: a table with a header; ignored beside JSON */
    NETREL_WRITE_FRACTION = 1 << 2,   /* results and pairs: exact fractions, however long */
    NETREL_WRITE_COUNT = 1 << 3,      /* cuts, paths: only how many there are of each order */
    NETREL_WRITE_MCV = 1 << 4,        /* cuts: the nodes still reached, in place of components */
    NETREL_WRITE_UNBUFFERED = 1 << 5, /* cuts, paths: hand each one over as soon as it is found */
    NETREL_WRITE_LOST = 1 << 6,       /* cuts: with each, the nodes that it leaves unreached */
};

/* Receives the next LENGTH bytes, valid during the call. It stops the writer by setting ERROR and
 * returning FALSE. */
typedef gboolean (*NetrelWriteFunc)(const char *bytes, gsize length, gpointer user_data,
                                    GError **error);

/* RESULT, which came from NETWORK, as `netrel eval` prints it. Free with g_free(). */
char *netrel_write_result(const NetrelNetwork *network, const NetrelResult *result,
                          NetrelWriteFlags flags);

/* Searches as netrel_cuts_foreach() does, and streams what `netrel cuts` prints to FUNC in constant
 * memory; only JSON holds the lost nodes until the end. A search that fails midway leaves whole
 * lines, or a whole JSON object with
 * `"complete": false`. Errors: those of netrel_cuts_foreach() and of FUNC. */
gboolean netrel_write_cuts(const NetrelNetwork *network, const NetrelCutQuery *query,
                           const NetrelOptions *options, NetrelWriteFlags flags,
                           NetrelWriteFunc func, gpointer user_data, GError **error);

/* The same for netrel_paths_foreach() and `netrel paths`. */
gboolean netrel_write_paths(const NetrelNetwork *network, guint max_order,
                            const NetrelOptions *options, NetrelWriteFlags flags,
                            NetrelWriteFunc func, gpointer user_data, GError **error);

/* The same for netrel_formula_foreach() and `netrel formula`, which has no CSV. */
gboolean netrel_write_formula(const NetrelNetwork *network, const NetrelOptions *options,
                              NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data,
                              GError **error);

/* Streams PAIRS, which came from NETWORK, to FUNC as `netrel pairs` prints them.
 * Errors: those of FUNC. */
gboolean netrel_write_pairs(const NetrelNetwork *network, const NetrelPairs *pairs,
                            NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data,
                            GError **error);

/* The same for POLYNOMIAL and `netrel polynomial`, as text, JSON or CSV. */
gboolean netrel_write_polynomial(const NetrelNetwork *network, const NetrelPolynomial *polynomial,
                                 NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data,
                                 GError **error);

/* TEXT, in any encoding, as one line of UTF-8 that is safe to show on a terminal: control
 * characters and stray bytes become escapes such as \n and \x1b. Free with g_free(). */
char *netrel_printable(const char *text);

G_END_DECLS
