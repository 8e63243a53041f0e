/* The formats of water, power and telecom tools. */
#include "support/loading.h"

#include <netrel/export.h>

#define LINE(properties, points)                                                                   \
    "{\"properties\": {" properties                                                                \
    "}, \"geometry\": {\"type\": \"LineString\", \"coordinates\": " points "}}"
#define FEATURES(list) "{\"type\": \"FeatureCollection\", \"features\": [" list "]}"
#define PIPES "[RESERVOIRS]\nR 1\n[JUNCTIONS]\nA 0\n[PIPES]\n"

static const ReadCase cases[] = {
    {"x", PIPES "1 R A 1000 1 1\n[OPTIONS]\nUnits LPS", "--link rate=1/km/h --link mttr=1",
     "1 R-A 1/2 @1/2; source R", NULL},
    {"x", PIPES "1 R A 1000 1 1", "--link rate=1/1000ft/h --link mttr=1",
     "1 R-A 1/2 @1/2; source R", NULL},
    {"x", PIPES "1 R A 1 1 1 0 CV\n2 R A 1 1 1 0 Closed", NULL, "1 R>A ?; 2 R-A down; source R",
     NULL},
    {"x", PIPES "1 R A 1 1 1 0 Closed\n[CONTROLS]\nLINK 1 OPEN AT TIME 3", NULL,
     "1 R-A ?; source R", NULL},
    {"x", PIPES "1 R A 1 8 1\n2 R A 1 12 1", "--link 'fail=0.5 if diameter=8'",
     "1 R-A 1/2; 2 R-A ?; source R", NULL},
    {"x", PIPES "1 R B 1 1 1", NULL, "!x:6:", NULL},
    {"x", FEATURES(LINE("", "[[0, 0], [1.0, 0]]") "," LINE("", "[[1, -0.0], [1, 2.5]]")), NULL,
     "0,0-1,0 0,0-1,0 ?; 1,0-1,2.5 1,0-1,2.5 ?", NULL},
    {"x", FEATURES(LINE("", "[[0, 0], [1, 0], [2, 0]]") "," LINE("", "[[1, 0], [1, 2]]")), NULL,
     "0,0-2,0 0,0-2,0 ?; 1,0-1,2 1,0-1,2 ?", "lines meet at 1,0"},
    {"x", FEATURES(LINE("\"A\": \"a\", \"B\": \"b\"", "[[0, 0], [0, 1], [0, 0.5]]")),
     "--link rate=1/166792m/h --link mttr=1", "a-b a-b 1/2 @1/2", NULL},
    {"x", FEATURES(LINE("\"u\": 1, \"v\": 2, \"length_km\": 4", "[[0, 0], [0, 1]]")),
     "--link rate=1/4km/h --link mttr=1", "1-2 1-2 1/2 @1/2", NULL},
    {"x", FEATURES(LINE("\"u\": 1, \"v\": 2", "[[4e5, 5e6], [4e5, 6e6]]")),
     "--data --link rate=1/km/h --link mttr=1", "!it has no length", NULL},
    {"x", FEATURES(LINE("", "[[0, 0]]")), NULL, "!two positions", NULL},
    {"x", "*Vertices 2\n1 \"s\"\n", NULL, "!Pajek", NULL},
    {"x", "\xd0\xcf\x11\xe0", NULL, "!.xls", NULL},
};

START_TEST(reads_each_format_by_its_rules)
{
    check_read_case(&cases[_i]);
}
END_TEST

/* The text is the file's path. */
static const ReadCase samples[] = {
    {NULL, "../../data/grid.m", NULL,
     "1-2 1-2 ?; 2-3 2-3 ?; 3-4 3-4 ?; 1-4 1-4 ?; 4-5 4-5 ?; 5-6 5-6 ?; 2-6 2-6 down; source 1; "
     "source 3",
     NULL},
    {NULL, "../../data/ducts.geojson", NULL,
     "coast Harbour-Old Town ?; rail Harbour-Campus ?; canal Campus-Old Town ?", NULL},
    {NULL, "samples/star.raw", NULL,
     "3-4 3-4 ?; 2-4 2-4 down; 1-star:1-2-3 1-star:1-2-3 ?; 2-star:1-2-3 2-star:1-2-3 ?; "
     "3-star:1-2-3 3-star:1-2-3 ?; source 1",
     NULL},
    {NULL, "samples/feeder.json", NULL,
     "A Süd-2 ?; A/2 Süd-2 ?; B 2-End ?; tie Süd-End down; source Süd", NULL},
    {NULL, "samples/triangle.txt", NULL, "L1 Köln-Bonn ?; L2 Bonn-Kiel ?", NULL},
    {NULL, "samples/triangle.xml", NULL, "L1 Koeln-Bonn ?; L2 Bonn-Kiel ?", NULL},
    {NULL, "samples/spaced.txt", NULL,
     "Köln-Bonn Köln-Bonn 1/2 @1/20; Bonn-Kiel Bonn-Kiel 1/2 @1/4", NULL},
    {NULL, "samples/networkx.edgelist", "--group fail=0",
     "Köln-Bonn Köln-Bonn 1/10 +group:a +group:b; Bonn-Kiel Bonn-Kiel ?; group:a 0; group:b 0",
     NULL},
};

START_TEST(reads_the_samples_however_they_are_saved)
{
    static const char *const savings[][2] = {
        {"UTF-8", "\n"}, {"UTF-16LE", "\r\n"}, {"UTF-16BE", "\r"}};
    g_autofree char *original = read_fixture(samples[_i].text);
    for (gsize i = 0; i < G_N_ELEMENTS(savings); i++) {
        g_autoptr(GString) text = g_string_new(original);
        g_string_replace(text, "\n", savings[i][1], 0);
        gsize size = 0;
        g_autofree char *data = g_convert(text->str, -1, savings[i][0], "UTF-8", NULL, &size, NULL);
        check_loaded(&samples[_i], load_bytes("-", data, size, samples[_i].options));
    }
}
END_TEST

static void assert_load(const char *path, const char *node, const char *expected)
{
    g_auto(Loaded) loaded = load_fixture(path, "--loads");
    mpq_srcptr load = netrel_network_node_load(
        loaded.network, netrel_network_find_node(loaded.network, node, NULL));
    char text[32];
    gmp_snprintf(text, sizeof text, "%Qd", load);
    ck_assert_str_eq(text, expected);
}

START_TEST(reads_the_loads_in_service)
{
    assert_load("../../data/grid.m", "4", "80");
    assert_load("../../data/town.inp", "Hospital", "8");
    assert_load("samples/star.raw", "3", "25/2");
    assert_load("samples/feeder.json", "End", "1");
}
END_TEST

static char *as_rel(const NetrelNetwork *network)
{
    g_autoptr(GBytes) bytes = netrel_export(network, NETREL_FORMAT_REL, NULL, NULL, NULL);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* The .rel text shows every field, though in an order that depends on the file. */
START_TEST(convert_keeps_kinds_states_loads_and_fields)
{
    static const NetrelFormat formats[] = {NETREL_FORMAT_REL, NETREL_FORMAT_DOT,
                                           NETREL_FORMAT_GRAPHML};
    g_auto(Loaded) original =
        load_fixture("../../data/town.inp", "--keep-fields --link capacity=5");
    g_autofree char *text = as_rel(original.network);
    assert_contains(text, "kind=pipe in_service=false capacity=5");
    assert_contains(text, "load=8");
    assert_contains(text, "{diameter}=300");
    g_autoptr(GBytes) written = netrel_export(original.network, formats[_i], NULL, NULL, NULL);
    g_auto(Loaded) again = load_bytes("-", g_bytes_get_data(written, NULL),
                                      g_bytes_get_size(written), "--keep-fields");
    g_autofree char *rewritten = as_rel(again.network);
    g_autofree char *description = describe_network(original.network);
    assert_described(&again, description);
    g_auto(GStrv) words = g_strsplit_set(text, " \n", -1);
    for (char **word = words; *word; word++)
        assert_contains(rewritten, *word);
    ck_assert_uint_eq(strlen(rewritten), strlen(text));
}
END_TEST

TEST_TOPIC(field_formats)
{
    tcase_add_loop_test(tests, reads_each_format_by_its_rules, 0, G_N_ELEMENTS(cases));
    tcase_add_loop_test(tests, reads_the_samples_however_they_are_saved, 0, G_N_ELEMENTS(samples));
    tcase_add_test(tests, reads_the_loads_in_service);
    tcase_add_loop_test(tests, convert_keeps_kinds_states_loads_and_fields, 0, 3);
}
