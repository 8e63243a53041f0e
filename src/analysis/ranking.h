/* Sorts by fractions that may be long, and are seldom close. */
#pragma once

#include <netrel/network.h>

/* Number INDEX, which is not negative and need not be in lowest terms. It may be put in SCRATCH. */
typedef mpq_srcptr (*NrValueFunc)(guint index, mpq_ptr scratch, gconstpointer data);

/* The indices below COUNT by falling value; equal ones ascend. Free with g_free(). */
guint *nr_order_by_falling_value(guint count, NrValueFunc value_of, gconstpointer data);

/* The network's components by falling q x slope, where SLOPES has a number for each. */
guint *nr_order_by_falling_gain(const NetrelNetwork *network, mpz_t *slopes);
