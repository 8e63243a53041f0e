/* What the libFuzzer targets share. */
#pragma once

#include <netrel/builder.h>
#include <stdint.h>

/* Aborts unless MESSAGE is valid, short and harmless on a terminal. */
void fuzz_check_message(const char *message);

/* Loads CONTENTS. Aborts unless it is refused with a good message, or survives convert unchanged.
 */
void fuzz_load(GBytes *contents, NetrelFormat format);

/* The same for a table of the nodes of a small network. */
void fuzz_node_table(GBytes *contents);

void fuzz_number(const uint8_t *data, size_t size);
