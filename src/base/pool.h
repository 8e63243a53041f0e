/* Interned byte strings, numbered from 0 in the order of their arrival.
 *
 * Unlike a GHashTable it takes slices of a file as they are and allocates nothing for an entry. */
#pragma once

#include <netrel/network.h>

typedef struct NrPool NrPool;

NrPool *nr_pool_new(void);
void nr_pool_free(NrPool *pool);

/* Makes room for COUNT strings in all. */
void nr_pool_reserve(NrPool *pool, guint count);
/* Starts to fetch the memory that adding the string will need. */
void nr_pool_expect(const NrPool *pool, const void *bytes, gsize length);
/* The number of the string, which equals the former count when the string is new. */
guint nr_pool_add(NrPool *pool, const void *bytes, gsize length);
/* The number of TEXT, or NETREL_NONE. */
guint nr_pool_find(const NrPool *pool, const char *text);
guint nr_pool_find_bytes(const NrPool *pool, const void *bytes, gsize length);

guint nr_pool_count(const NrPool *pool);
/* The string with a NUL after it; valid as long as the pool. */
const char *nr_pool_text(const NrPool *pool, guint number);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NrPool, nr_pool_free)
