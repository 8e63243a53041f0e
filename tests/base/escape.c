/* Users' text stays text in every kind of output. */
#include "base/escape.h"

#include "base/message.h"
#include "support/runner.h"

static const struct {
    void (*append)(GString *out, const char *text);
    const char *text, *escaped;
} examples[] = {
    {nr_append_terminal, "K\303\266ln \\ x", "K\303\266ln \\ x"},
    {nr_append_terminal, "a\033[2J\n\302\233\342\200\250\377\303",
     "a\\x1b[2J\\n\\u009b\\u2028\\xff\\xc3"},
    {nr_append_terminal, "\330\234\342\200\213\363\240\200\201", "\\u061c\\u200b\\U000e0001"},
    {nr_append_terminal, "\333\214\342\200\214\330\256", "\333\214\342\200\214\330\256"},
    {nr_append_json_string, "\363\240\200\201", "\"\\udb40\\udc01\""},
    {nr_append_markdown, "http://a WWW.b c@d.e #1 node:f 1.5",
     "http:<!-- -->//a WWW<!-- -->.b c@<!-- -->d.e \\#<!-- -->1 node:f 1.5"},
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

START_TEST(messages_escape_as_results_do)
{
    ck_assert_str_eq(NR_SHOW("a\n\330\234"), "a\\n\\u061c");
    g_autoptr(GString) out = g_string_new("> ");
    nr_append_harmless(out, "ab\033cd", 3);
    ck_assert_str_eq(out->str, "> ab\\x1b...");
}
END_TEST

TEST_TOPIC(escape)
{
    tcase_add_loop_test(tests, text_stays_text, 0, G_N_ELEMENTS(examples));
    tcase_add_test(tests, wide_and_combining_characters_are_measured);
    tcase_add_test(tests, messages_escape_as_results_do);
}
