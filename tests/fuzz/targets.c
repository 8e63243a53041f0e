/* The entry point for libFuzzer. NETREL_FUZZ_TARGET names a format, "auto" for the guess of the
 * format, "nodes" for a table of nodes, "sheet" for the XML of a worksheet, or "number". */
#include "fuzz/fuzz.h"
#include "support/workbook.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *target = g_getenv("NETREL_FUZZ_TARGET");
    g_autoptr(GBytes) contents = g_bytes_new(data, size);
    g_autofree char *text = g_strndup((const char *)data, size);
    NetrelFormat format = NETREL_FORMAT_AUTO;
    g_assert_nonnull(target);
    if (g_str_equal(target, "number")) {
        fuzz_number(data, size);
    } else if (g_str_equal(target, "nodes")) {
        fuzz_node_table(contents);
    } else if (g_str_equal(target, "sheet")) {
        g_autoptr(GBytes) book = make_workbook(size ? text : "", "");
        fuzz_load(book, NETREL_FORMAT_XLSX);
    } else {
        g_assert_true(g_str_equal(target, "auto") ||
                      netrel_format_from_name(target, &format, NULL));
        fuzz_load(contents, format);
    }
    return 0;
}
