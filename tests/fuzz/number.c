/* Numbers and units. The first byte picks the quantity and the decimal mark; a line feed parts the
 * value from its column's unit. */
#include "fuzz/fuzz.h"
#include "model/units.h"

#include <string.h>

static void check_quantity(NrQuantity quantity, const NrSpelling *spelling, mpq_ptr value)
{
    g_autoptr(GError) error = NULL;
    gboolean per_length = FALSE;
    if (!nr_parse_quantity(quantity, spelling, value, &per_length, &error)) {
        fuzz_check_message(error->message);
        return;
    }
    g_assert_true(mpq_sgn(value) >= 0);
    g_assert_true(quantity > NR_WORK || mpq_cmp_ui(value, 1, 1) <= 0);
    g_assert_true(quantity == NR_RATE || !per_length);
}

/* Where strtod() reads the whole text too, the two agree. */
static void check_number(const char *text, mpq_ptr value)
{
    g_autoptr(GError) error = NULL;
    if (!netrel_parse_number(text, value, &error)) {
        fuzz_check_message(error->message);
        return;
    }
    char *end = NULL;
    const double rough = g_ascii_strtod(text, &end);
    if (!*end && ABS(rough) > 1e-300 && ABS(rough) < 1e300)
        g_assert_cmpfloat(ABS(mpq_get_d(value) / rough - 1), <, 1e-15);
}

void fuzz_number(const uint8_t *data, size_t size)
{
    if (size == 0)
        return;
    g_autofree char *text = g_strndup((const char *)data + 1, size - 1);
    char *unit = strchr(text, '\n');
    if (unit)
        *unit++ = '\0';
    mpq_t value;
    mpq_init(value);
    const NrSpelling spelling = {text, unit, data[0] / NR_N_QUANTITIES % 2};
    check_quantity(data[0] % NR_N_QUANTITIES, &spelling, value);
    check_number(text, value);
    nr_proven_mark(text);
    netrel_parse_duration(text, value, NULL);
    mpq_clear(value);
}
