/* The .rel format, and what the builder makes of any format. */
#include "support/loading.h"

#include <string.h>

#define LABELLED                                                                                   \
    "graph [ node [ id 1 label \"A\" ] node [ id 2 label \"A\" ] node [ id 3 label \"1\" ] "       \
    "edge [ source 1 target 3 ] edge [ source 2 target 3 ] ]"

static const ReadCase cases[] = {
    /* Syntax. */
    {"x", "s a 0.1\na t # none\n", NULL, "s-a s-a 1/10; a-t a-t ?", NULL},
    {"x", "SOURCE = s\nEdge\ts\tt\tFAIL = 10 %", NULL, "s-t s-t 1/10; source s", NULL},
    {"x", "arc \"a \\\"b\\\" #\\\\\" \u201cc d\u201d name=n", NULL, "n a \"b\" #\\>c d ?", NULL},
    {"x", "edge a b mttf=90 h mttr=10", NULL, "a-b a-b 1/10 @1/100", NULL},
    {"x", "edge\tu\tv\t0.1", NULL, "u-v u-v 1/10", NULL},
    {"x", "edge a,1 b,2 0,5", NULL, "a,1-b,2 a,1-b,2 1/2", NULL},
    {"x", "\"edge\" b 0", NULL, "edge-b edge-b 0", NULL},
    {"x", "From To work\na b 0.9\nnode a 0.5", NULL, "a-b a-b 1/10 +node:a; node:a 1/2", NULL},
    {"x", "source target fail\nu v 0.1", NULL, "u-v u-v 1/10", NULL},
    {"x", "a b 0.1\nu v work", NULL, "!'work' is not a number", NULL},
    {"x", "a Pump#1 0.1", NULL, "a-Pump a-Pump ?", "x:1: the # after 'Pump' begins a comment"},
    {"x", "a b 0.1#old\nb c# old", NULL, "a-b a-b 1/10; b-c b-c ?", NULL},
    /* Names. */
    {"x", "a b\na b\nx y name=a-b/2\nb b", NULL, "a-b a-b ?; a-b/3 a-b ?; a-b/2 x-y ?; b-b b-b ?",
     NULL},
    {"x", "e\u0301 b\n\u00e9 c", "-s \u00e9",
     "\u00e9-b \u00e9-b ?; \u00e9-c \u00e9-c ?; source \u00e9", NULL},
    {"x", LABELLED, "-s id:1 -t label:1", "id:1-1 id:1-1 ?; id:2-1 id:2-1 ?; source id:1; target 1",
     NULL},
    {"x", LABELLED, "-s A", "!'A' fits 2 nodes; choose one by its id: id:1 (A), id:2 (A)", NULL},
    {"x", LABELLED, "-s 1", "!id:1 (A), id:3 (1)", NULL},
    {"x", LABELLED, "--down 3-2", "id:1-1 id:1-1 ?; id:2-1 id:2-1 down", NULL},
    {"x", "Chicago Denver", "-s chicgo", "!no node 'chicgo'; the nearest names are 'Chicago'",
     NULL},
    /* Failure data and defaults. */
    {"x", "a b fail=0.1 work=0.9 mttf=9 mttr=1", NULL, "a-b a-b 1/10 @1/10", NULL},
    {"x", "a b fail=0.1 mttr=2h", NULL, "a-b a-b 1/10 @1/20", NULL},
    {"x", "a b rate=0/y mttr=2h", NULL, "a-b a-b 0 @0", NULL},
    {"x", "a b work=1\na c", "--link fail=0.5 --link fail=0.25", "a-b a-b 0; a-c a-c 1/2",
     "--link fail=0.25 applies to nothing"},
    {"x", "a b mttf=9 mttr=1\na c mttf=1", "--link mttr=1", "a-b a-b 1/10 @1/10; a-c a-c 1/2 @1/2",
     NULL},
    {"x", "a b 0", "--link fial=0.5", "!--link fial=0.5: unknown key 'fial'", NULL},
    {"x", "a b 0", "--link fail=2", "!above 1", NULL},
    {"x", "a b 0", "--link fail={p", "!braces", NULL},
    {"x", "a b 0", "--mission-time 1y", "a-b a-b 0", "--mission-time applies to nothing"},
    {"x", "a b rate=1/s", "--mission-time 1y", "!limit", NULL},
    /* A degree of the equator is 111,195 m. */
    {"x", "node a lat=0 lon=0\nnode b lat=0 lon=1\nedge a b\nedge a c",
     "--link length=geo --link length=1m --link rate=1/m/h --link mttr=1",
     "a-b a-b 111195/111196 @111195/111196; a-c a-c 1/2 @1/2", NULL},
    /* Nodes, groups, what-ifs and terminals. */
    {"x", "a b\nb c\nnode b 0.5", "--node mttr=1",
     "a-b a-b ? +node:b; b-c b-c ? +node:b; node:b 1/2 @1/2", NULL},
    {"x", "a b\nb c\ngroup g b-a node:c 'a-b'", NULL, "!no link ''a-b''", NULL},
    {"x", "a b\nb c\nc d\ngroup g b-a a-b\ngroup g node:d fail=1", NULL,
     "a-b a-b ? +group:g; b-c b-c ?; c-d c-d ? +group:g; group:g 1", NULL},
    {"x", "a b\nb c\nc d\ngroup g node:d a-b", "--down g",
     "a-b a-b ? down; b-c b-c ?; c-d c-d ? down", NULL},
    {"x", "a b\nb c\nnode b 0.5", "--up node:b --up c-b", "a-b a-b ?; b-c b-c", NULL},
    {"x", "a b\nb c", "--down a", "a-b a-b ? down; b-c b-c ?", NULL},
    {"x", "a b\na b", "--down b-a", "!fits 2 links; choose by name: 'a-b', 'a-b/2'", NULL},
    {"x", "arc a b", "--down b-a", "!no link 'b-a'", NULL},
    {"x", "a b", "--down a-b --up b-a", "!both up and down", NULL},
    {"x", "source a\ntarget b\na b\nb c", "-s b -s c -s b -t a",
     "a-b a-b ?; b-c b-c ?; source b; source c; target a", NULL},
    {"x", "arc a b\nedge b c", "--undirected", "a-b a-b ?; b-c b-c ?", NULL},
    {"x", "a b\nb a", "--directed", "a-b a>b ?; b-a b>a ?", NULL},
    /* Slips. */
    {"x", "a b\nb a\nb c", NULL, "a-b a-b ?; b-a b-a ?; b-c b-c ?", "--merge-reverse"},
    {"x", "a b\na b 1/2\nb a 1/3\nb a 0.5\nb a\nb c", "--merge-reverse",
     "a-b a-b 1/3; a-b/2 a-b 1/2; b-a b-a ?; b-c b-c ?", NULL},
    {"x", "a b 0.1\nb a 0.2", "--merge-reverse", "!'0.1' and fail '0.2' do not agree", NULL},
    {"x", "Bern a\nBERN a", NULL, "Bern-a Bern-a ?; BERN-a BERN-a ?", "x:2: 'Bern' and 'BERN'"},
    {"x", "7 a\n7.0 a", NULL, "7-a 7-a ?; 7.0-a 7.0-a ?", "'7' and '7.0'"},
    {"x", "Köln a\nＫoln. a", NULL, "Köln-a Köln-a ?; Ｋoln.-a Ｋoln.-a ?", "differ only"},
    {"x", "target z\na b", NULL, "a-b a-b ?; target z", "x:1: the target 'z' has no links"},
    {"x", "a b\nnode b need=2", NULL, "a-b a-b ?; b needs 2", "needs 2 incoming links but has 1"},
    {"x", "a b\nnode b mttr=2", NULL, "a-b a-b ?", "never fails"},
};

START_TEST(builds_what_the_file_and_the_options_say)
{
    check_read_case(&cases[_i]);
}
END_TEST

START_TEST(builds_from_calls)
{
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    ck_assert(netrel_builder_add_edge(builder, "s", "a b", "0.1 name=north", NULL));
    ck_assert(netrel_builder_add_arc(builder, "a b", "t", NULL, NULL));
    ck_assert(netrel_builder_add_node(builder, "t", "work=1/4 x=3 y=4", NULL));
    ck_assert(netrel_builder_add_group(builder, "g", (const char *[]){"north", "node:t", NULL},
                                       "fail=1/3", NULL));
    ck_assert(netrel_builder_add_default(builder, NETREL_COMPONENT_LINK, "fail=1", NULL));
    g_autoptr(NetrelNetwork) network = netrel_builder_finish(builder, NETREL_REQUIRE_NOTHING, NULL);
    g_autofree char *description = describe_network(network);
    ck_assert_str_eq(description, "north s-a b 1/10 +group:g; a b-t a b>t 1 +group:g +node:t; "
                                  "group:g 1/3; node:t 3/4");
    guint count = 0;
    const guint *components = netrel_network_node_needs(network, 2, &count);
    ck_assert(count == 2 && components[0] == 2 && components[1] == 3);
    ck_assert_ptr_null(netrel_network_file_name(network));
}
END_TEST

START_TEST(refuses_a_setting_that_comes_too_late)
{
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    g_autoptr(GBytes) contents = g_bytes_new_static("a b", strlen("a b"));
    ck_assert(netrel_builder_load_bytes(builder, contents, "x", NULL));
    netrel_builder_set_format(builder, NETREL_FORMAT_CSV);
    ck_assert_ptr_null(netrel_builder_finish(builder, NETREL_REQUIRE_NOTHING, NULL));
}
END_TEST

START_TEST(caps_warnings_and_shares_equal_data)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < 1000; i++)
        g_string_append_printf(text, "n%u N%u 0.1\n", i, i);
    g_auto(Loaded) loaded = load_text("x", text->str, NULL);
    g_auto(GStrv) warnings = g_strsplit(loaded.warnings->str, "\n", -1);
    ck_assert_uint_eq(g_strv_length(warnings), 7);
    assert_contains(warnings[5], "left out");
    ck_assert_uint_eq(netrel_network_node_count(loaded.network), 2000);
    ck_assert_ptr_eq(netrel_network_component_fail(loaded.network, 0),
                     netrel_network_component_fail(loaded.network, 999));
}
END_TEST

TEST_TOPIC(builder)
{
    tcase_add_loop_test(tests, builds_what_the_file_and_the_options_say, 0, G_N_ELEMENTS(cases));
    tcase_add_test(tests, builds_from_calls);
    tcase_add_test(tests, refuses_a_setting_that_comes_too_late);
    tcase_add_test(tests, caps_warnings_and_shares_equal_data);
}
