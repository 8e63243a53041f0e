/* The guesses: of a table's dialect, and of the format, which also reaches the other readers. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_load(data, size, NETREL_FORMAT_CSV);
    fuzz_load(data, size, NETREL_FORMAT_AUTO);
    return 0;
}
