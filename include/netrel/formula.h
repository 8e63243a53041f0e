/* Q as a sum of disjoint products. A product says that some components are down and some are up.
 * No two can hold at once, and their probabilities add up to Q. */
#pragma once

#include <netrel/network.h>
#include <netrel/options.h>

G_BEGIN_DECLS

typedef struct NetrelProduct NetrelProduct;

/* Receives a product, valid during the call. FALSE ends the listing. */
typedef gboolean (*NetrelProductFunc)(const NetrelProduct *product, gpointer user_data);

/* Calls FUNC, on this thread, for each product. Separated terminals have one, without components,
 * and those that nothing can separate have none. It needs no failure data. A listing that FUNC ends
 * has succeeded. Errors: NETREL_ERROR_INPUT without terminals; NETREL_ERROR_TOO_LARGE; and those of
 * the options. */
gboolean netrel_formula_foreach(const NetrelNetwork *network, const NetrelOptions *options,
                                NetrelProductFunc func, gpointer user_data, GError **error);
/* Sets COUNT to the number of those products, without listing them. The errors are the same. */
gboolean netrel_formula_count(const NetrelNetwork *network, const NetrelOptions *options,
                              mpz_ptr count, GError **error);

/* The components that PRODUCT says are down, and up: ascending, with their number in COUNT. */
const guint *netrel_product_down(const NetrelProduct *product, guint *count);
const guint *netrel_product_up(const NetrelProduct *product, guint *count);

G_END_DECLS
