/* Numbers for people, and the templates. */
#include "write/report/figures.h"

#include "base/escape.h"
#include "support/reports.h"
#include "write/report/template.h"

#include <netrel/quantity.h>

static char *nearest(mpq_srcptr value)
{
    return nr_figure(value, 3, NETREL_ROUND_NEAREST);
}

static char *upward(mpq_srcptr value)
{
    return nr_figure(value, 3, NETREL_ROUND_UP);
}

static char *padded(mpq_srcptr value)
{
    return nr_figure_padded(value, 4);
}

static char *availability(mpq_srcptr value)
{
    return nr_figure_availability(value, 3, NETREL_ROUND_NEAREST);
}

static char *least_availability(mpq_srcptr value)
{
    return nr_figure_availability(value, 3, NETREL_ROUND_DOWN);
}

static const struct {
    char *(*format)(mpq_srcptr value);
    const char *value, *expected;
} CASES[] = {
    {nearest, "0", "0"},
    {nearest, "11310.912", "11,311"},
    {nearest, "999.6", "1,000"},
    {nearest, "1234567", "1,234,567"},
    {nearest, "12345678", "1.23e7"},
    {nearest, "100", "100"},
    {nearest, "0.02152", "0.0215"},
    {nearest, "0.001", "0.001"},
    {nearest, "0.000123456", "0.000123"},
    {nearest, "0.0000123456", "1.23e-5"},
    {nearest, "2e-400", "2e-400"},
    {upward, "11310.1", "11,311"},
    {upward, "0.12301", "0.124"},
    {padded, "1.00002", "1.000"},
    {padded, "0.5", "0.5000"},
    {padded, "1e-12", "1.000e-12"},
    {nr_figure_percent, "1", "100%"},
    {nr_figure_percent, "0.99999", ">99.9%"},
    {nr_figure_percent, "0.4934", "49.3%"},
    {availability, "0", "100%"},
    {availability, "1", "0%"},
    {availability, "0.02152", "97.85%"},
    {availability, "0.00000198", "99.999802%"},
    {availability, "2e-24", "100% - 2e-22%"},
    {least_availability, "0.02152", "97.84%"},
    {least_availability, "1.2301e-24", "100% - 1.24e-22%"},
    {nr_figure_nines, "0.001", "3.0 nines"},
    {nr_figure_nines, "0.0010000000000000000001", "2.9 nines"},
    {nr_figure_nines, "2e-400", "399.6 nines"},
    {nr_figure_nines, "0.2", NULL},
    {nr_figure_duration, "0", "0 seconds"},
    {nr_figure_duration, "1/120", "30 seconds"},
    {nr_figure_duration, "1", "1 hour"},
    {nr_figure_duration, "72", "3 days"},
    {nr_figure_duration, "87600", "10 years"},
};

START_TEST(figures_read_well)
{
    mpq_t value;
    mpq_init(value);
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        ck_assert(netrel_parse_number(CASES[i].value, value, NULL));
        g_autofree char *text = CASES[i].format(value);
        ck_assert_pstr_eq(text, CASES[i].expected);
    }
    mpq_clear(value);
}
END_TEST

START_TEST(long_names_keep_both_ends)
{
    g_autofree char *cut = nr_short_name("Ångström-Überlingen", 9);
    ck_assert_str_eq(cut, "Ångst…gen");
    g_autofree char *whole = nr_short_name("a\tb", 9);
    ck_assert_str_eq(whole, "a\\tb");
}
END_TEST

START_TEST(templates_never_expand_a_text)
{
    g_autoptr(NrView) view = nr_view_new();
    nr_view_set(view, "outer", "<{{name}}>");
    nr_view_set(nr_view_add(view, "rows"), "name", "a");
    nr_view_add(view, "rows");
    g_autoptr(GString) out = g_string_new(NULL);
    nr_template_fill(out,
                     "{{?rows}}{{&outer}}{{/rows}}{{?none}}x{{/none}}\n"
                     "  {{#rows}}\n{{name}}{{^name}}{{outer}}{{/name}}\n{{/rows}}\n",
                     view, nr_append_xml);
    ck_assert_str_eq(out->str, "<{{name}}>\na\n&lt;{{name}}&gt;\n");
}
END_TEST

TEST_TOPIC(figures)
{
    tcase_add_test(tests, figures_read_well);
    tcase_add_test(tests, long_names_keep_both_ends);
    tcase_add_test(tests, templates_never_expand_a_text);
}
