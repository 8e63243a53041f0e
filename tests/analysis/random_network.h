/* Seeded random networks with every part of the model, read from text as a user's are. */
#pragma once

#include <netrel/network.h>

/* From n0 to n1, among up to five nodes, with the .rel lines in MORE added. Odd seeds have repair
 * data throughout. */
NetrelNetwork *random_network_with(guint seed, const char *more);

static inline NetrelNetwork *random_network(guint seed)
{
    return random_network_with(seed, "");
}
