/* Numbers, units and mission times. */
#include "model/units.h"
#include "support/loading.h"

#include <mpfr.h>

static const struct {
    NrQuantity quantity;
    NrSpelling spelling;
    const char *expected; /* in hours and kilometres, or "!" and an element of the error */
} quantities[] = {
    {NR_FAIL, {.text = "0.1"}, "1/10"},
    {NR_FAIL, {.text = "+.5"}, "1/2"},
    {NR_FAIL, {.text = "1."}, "1"},
    {NR_FAIL, {.text = "1,0E-01"}, "1/10"},
    {NR_FAIL, {.text = "1e\u22123"}, "1/1000"},
    {NR_FAIL, {.text = "2 / 6"}, "1/3"},
    {NR_FAIL, {.text = "0.5 %"}, "1/200"},
    {NR_WORK, {.text = "99,999%"}, "99999/100000"},
    {NR_WORK, {"99.5", "%", NR_MARK_COMMA}, "199/200"},
    {NR_FAIL, {.text = "1/1,000"}, "!ambiguous"},
    {NR_FAIL, {.text = "0x1"}, "!unknown unit 'x1'"},
    {NR_FAIL, {.text = "1e"}, "!unknown unit"},
    {NR_FAIL, {.text = "0.1.2"}, "!not a number"},
    {NR_FAIL, {.text = "."}, "!not a number"},
    {NR_FAIL, {.text = "inf"}, "!not a number"},
    {NR_FAIL, {.text = "101%"}, "!above 1"},
    {NR_FAIL, {.text = "1e-1001"}, "!limit"},
    {NR_MTTF, {.text = "2Y"}, "17520"},
    {NR_MTTF, {.text = "1,234,567"}, "1234567"},
    {NR_MTTF, {.text = "1.234,5"}, "2469/2"},
    {NR_MTTF, {.text = "8 760 h"}, "8760"},
    {NR_MTTF, {.text = "8'760.5"}, "17521/2"},
    {NR_MTTF, {.text = "8.760"}, "219/25"},
    {NR_MTTF, {.text = "8,760"}, "!ambiguous"},
    {NR_MTTF, {"8.760", NULL, NR_MARK_COMMA}, "!ambiguous"},
    {NR_MTTF, {.text = "12,34,5"}, "!not a number"},
    {NR_MTTR, {.text = "90", .column_unit = "min"}, "3/2"},
    {NR_MTTR, {.text = "2d", .column_unit = "min"}, "48"},
    {NR_MTTR, {.text = "2", .column_unit = "moons"}, "!'moons' from its header"},
    {NR_MTTR, {.text = "2", .column_unit = "months"}, "1460"},
    {NR_MTTR, {.text = "30m"}, "!unknown unit"},
    {NR_MTTR, {.text = "8:30"}, "17/2"},
    {NR_MTTR, {.text = "8:30", .column_unit = "d"}, "!is no time in hours and minutes"},
    {NR_MTTR, {.text = " -8:30"}, "!unknown unit"},
    {NR_MTTR, {.text = "\u22120:30"}, "!unknown unit"},
    {NR_MTTR, {.text = "-1h"}, "!negative"},
    {NR_RATE, {.text = "876/y"}, "1/10"},
    {NR_RATE, {.text = "1/3/h"}, "1/3"},
    {NR_RATE, {.text = "1/10y"}, "1/87600"},
    {NR_RATE, {.text = "500 FIT"}, "1/2000000"},
    {NR_RATE, {.text = "300FIT/km"}, "3/10000000 per km"},
    {NR_RATE, {.text = "2/1000km/y"}, "1/4380000 per km"},
    {NR_RATE, {.text = "2 cuts per 1000 km per year"}, "1/4380000 per km"},
    {NR_RATE, {.text = "2", .column_unit = "1/(m*h)"}, "2000 per km"},
    {NR_RATE, {.text = "1/3"}, "!no unit"},
    {NR_RATE, {.text = "10y"}, "!unknown unit"},
    {NR_RATE, {.text = "1/km"}, "!unknown unit"},
    {NR_RATE, {.text = "1FIT/h"}, "!unknown unit"},
    {NR_LENGTH, {.text = "1mi"}, "25146/15625"},
    {NR_LENGTH, {.text = "1000ft"}, "381/1250"},
};

START_TEST(reads_quantities_exactly)
{
    mpq_t value;
    mpq_init(value);
    g_autoptr(GError) error = NULL;
    gboolean per_length = FALSE;
    char text[100];
    if (nr_parse_quantity(quantities[_i].quantity, &quantities[_i].spelling, value, &per_length,
                          &error)) {
        g_autofree char *read =
            g_strconcat(mpq_get_str(text, 10, value), per_length ? " per km" : "", NULL);
        ck_assert_str_eq(read, quantities[_i].expected);
    } else {
        ck_assert_msg(*quantities[_i].expected == '!', "refused: %s", error->message);
        assert_contains(error->message, quantities[_i].expected + 1);
    }
    mpq_clear(value);
}
END_TEST

START_TEST(keeps_to_the_limits_of_numbers)
{
    mpq_t value;
    mpq_init(value);
    g_autofree char *digits = g_strnfill(1001, '7');
    g_autoptr(GError) error = NULL;
    ck_assert(netrel_parse_number(digits + 1, value, NULL));
    ck_assert(netrel_parse_number("1e-1000", value, NULL));
    ck_assert(!netrel_parse_number(digits, value, &error));
    ck_assert(g_error_matches(error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE));
    ck_assert(netrel_parse_duration("5 min", value, NULL));
    ck_assert_int_eq(mpq_cmp_ui(value, 300, 1), 0);
    ck_assert(!netrel_parse_duration("5", value, NULL));
    mpq_clear(value);
}
END_TEST

static void assert_close(mpq_srcptr value, mpfr_srcptr truth)
{
    MPFR_DECL_INIT(ratio, 400);
    mpfr_div_q(ratio, truth, value, MPFR_RNDN);
    mpfr_sub_ui(ratio, ratio, 1, MPFR_RNDN);
    ck_assert(mpfr_zero_p(ratio) || (mpfr_number_p(ratio) && mpfr_get_exp(ratio) < -96));
}

static const char *const expected_failures[] = {"1e-900", "1e-9", "0.499", "0.5", "40", "999999.9"};

START_TEST(a_mission_keeps_the_digits_of_both_q_and_its_complement)
{
    g_autofree char *text = g_strdup_printf("edge s t rate=%s/y", expected_failures[_i]);
    g_auto(Loaded) loaded = load_text("x", text, "--mission-time 365d");
    ck_assert(!netrel_network_is_exact(loaded.network));
    ck_assert_ptr_null(netrel_network_component_frequency(loaded.network, 0));
    MPFR_DECL_INIT(exponent, 400);
    MPFR_DECL_INIT(truth, 400);
    mpfr_set_str(exponent, expected_failures[_i], 10, MPFR_RNDN);
    mpfr_neg(exponent, exponent, MPFR_RNDN);
    mpq_srcptr fail = netrel_network_component_fail(loaded.network, 0);
    mpfr_expm1(truth, exponent, MPFR_RNDN);
    mpfr_neg(truth, truth, MPFR_RNDN);
    assert_close(fail, truth);
    mpq_t work;
    mpq_init(work);
    mpq_set_ui(work, 1, 1);
    mpq_sub(work, work, fail);
    mpfr_exp(truth, exponent, MPFR_RNDN);
    assert_close(work, truth);
    mpq_clear(work);
    mpfr_free_cache();
}
END_TEST

TEST_TOPIC(units)
{
    tcase_add_loop_test(tests, reads_quantities_exactly, 0, G_N_ELEMENTS(quantities));
    tcase_add_test(tests, keeps_to_the_limits_of_numbers);
    tcase_add_loop_test(tests, a_mission_keeps_the_digits_of_both_q_and_its_complement, 0,
                        G_N_ELEMENTS(expected_failures));
}
