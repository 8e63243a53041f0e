/* What the libFuzzer targets share. */
#pragma once

#include <netrel/builder.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts unless MESSAGE is valid, short and harmless on a terminal. */
void fuzz_check_message(const char *message);

/* Loads DATA. Aborts unless it is refused with a good message, or survives convert unchanged. */
void fuzz_load(const uint8_t *data, size_t size, NetrelFormat format);
