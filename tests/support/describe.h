/* A network as one line of text, for comparing. */
#pragma once

#include <netrel/network.h>

/* The links in order, as "NAME FROM-TO Q" (">" for an arc, "?" without data), each with "@" and its
 * frequency and "+" and the other components that it needs; then the other components, the nodes
 * with a need, and the terminals. All are joined by "; ". Free it with g_free(). */
char *describe_network(const NetrelNetwork *network);
