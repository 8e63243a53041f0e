/* Users' text stays text, and the digits of probabilities. */
#include "base/escape.h"

#include "support/runner.h"
#include "write/number.h"

static const struct {
    void (*append)(GString *out, const char *text);
    const char *text, *escaped;
} examples[] = {
    {nr_append_terminal, "K\303\266ln \\ x", "K\303\266ln \\ x"},
    {nr_append_terminal, "a\033[2J\n\302\233\342\200\250\377\303",
     "a\\x1b[2J\\n\\u009b\\u2028\\xff\\xc3"},
    {nr_append_word, "a-b/2", "a-b/2"},
    {nr_append_word, "", "\"\""},
    {nr_append_word, "New \"Y\\k\"\t", "\"New \\\"Y\\\\k\\\"\\t\""},
    {nr_append_json_string, "\"\\\n</script>\377",
     "\"\\\"\\\\\\u000a\\u003c/script>\357\277\275\""},
    {nr_append_csv_cell, "a-b", "a-b"},
    {nr_append_csv_cell, "@SUM(A1)", "'@SUM(A1)"},
    {nr_append_csv_cell, " =1,\"2\"", "\"' =1,\"\"2\"\"\""},
    {nr_append_csv_cell, "\t=1;=2", "\"\\t=1;=2\""},
    {nr_append_markdown, "[a](b)|*<i>", "\\[a\\](b)\\|\\*&lt;i&gt;"},
    {nr_append_xml, "<a b='\"'>&\001", "&lt;a b=&#39;&quot;&#39;&gt;&amp;\\x01"},
};

START_TEST(text_stays_text)
{
    g_autoptr(GString) out = g_string_new(NULL);
    examples[_i].append(out, examples[_i].text);
    ck_assert_str_eq(out->str, examples[_i].escaped);
}
END_TEST

START_TEST(wide_and_combining_characters_are_measured)
{
    ck_assert_uint_eq(nr_terminal_width("\346\235\261o\314\210"), 3);
}
END_TEST

static const struct {
    const char *complement;
    NetrelRounding rounding;
    const char *text;
} probabilities[] = {
    {"2/3", NETREL_ROUND_UP, "0.334"},
    {"1/1000", NETREL_ROUND_NEAREST, "0.999"},
    {"1/999", NETREL_ROUND_DOWN, "0.99899899"},
    {"1/3000", NETREL_ROUND_DOWN, "0.999666666"},
    {"1/3000000000000000000000000", NETREL_ROUND_DOWN, "1 - 3.34e-25"},
    {"1/3000000000000000000000000", NETREL_ROUND_UP, "1 - 3.33e-25"},
};

START_TEST(nines_end_and_rounding_keeps_its_direction)
{
    mpq_t value, complement;
    mpq_inits(value, complement, NULL);
    mpq_set_str(complement, probabilities[_i].complement, 10);
    mpq_set_ui(value, 1, 1);
    mpq_sub(value, value, complement);
    g_autoptr(GString) out = g_string_new(NULL);
    nr_append_probability(out, value, complement, 3, probabilities[_i].rounding);
    ck_assert_str_eq(out->str, probabilities[_i].text);
    mpq_clears(value, complement, NULL);
}
END_TEST

TEST_TOPIC(escape)
{
    tcase_add_loop_test(tests, text_stays_text, 0, G_N_ELEMENTS(examples));
    tcase_add_test(tests, wide_and_combining_characters_are_measured);
    tcase_add_loop_test(tests, nines_end_and_rounding_keeps_its_direction, 0,
                        G_N_ELEMENTS(probabilities));
}
