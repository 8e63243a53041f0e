#include "support/runner.h"

#include <netrel/error.h>
#include <netrel/generate.h>

enum {
    MAX_NODES = 32,
    FAR = 1000
};

typedef struct {
    const char *family;
    guint n_sizes, sizes[3];
} Request;

typedef struct {
    guint nodes, links, min_degree, max_degree, terminal_distance;
} Shape;

static const struct {
    Request request;
    Shape shape;
} shapes[] = {
    {{"chain", 1, {1}}, {2, 1, 1, 1, 1}},          {{"chain", 1, {7}}, {8, 7, 1, 2, 7}},
    {{"cycle", 1, {7}}, {7, 7, 2, 2, 3}},          {{"ladder", 1, {5}}, {10, 13, 2, 3, 5}},
    {{"GRID", 1, {4}}, {16, 24, 2, 4, 6}},         {{"grid", 2, {3, 5}}, {15, 22, 2, 4, 6}},
    {{"torus", 2, {4, 5}}, {20, 40, 4, 4, 4}},     {{"complete", 1, {6}}, {6, 15, 5, 5, 1}},
    {{"bipartite", 2, {2, 5}}, {7, 10, 2, 5, 1}},  {{"hypercube", 1, {4}}, {16, 32, 4, 4, 4}},
    {{"wheel", 1, {8}}, {9, 16, 3, 8, 2}},         {{"petersen", 0, {0}}, {10, 15, 3, 3, 2}},
    {{"dodecahedron", 0, {0}}, {20, 30, 3, 3, 5}},
};

static const struct {
    Request request;
    NetrelError code;
    const char *says;
} refusals[] = {
    {{"gird", 1, {3}}, NETREL_ERROR_INPUT, "grid"},
    {{"grid", 0, {0}}, NETREL_ERROR_INPUT, "ROWS"},
    {{"grid", 3, {3, 3, 3}}, NETREL_ERROR_INPUT, "too many"},
    {{"petersen", 1, {3}}, NETREL_ERROR_INPUT, "none"},
    {{"torus", 2, {3, 2}}, NETREL_ERROR_INPUT, "from 3"},
    {{"chain", 1, {1000001}}, NETREL_ERROR_TOO_LARGE, "1,000,000"},
    {{"torus", 1, {G_MAXUINT}}, NETREL_ERROR_TOO_LARGE, "1,000,000"},
    {{"hypercube", 1, {64}}, NETREL_ERROR_TOO_LARGE, "1,000,000"},
};

static char *generate(const Request *request, GError **error)
{
    return netrel_generate(request->family, request->sizes, request->n_sizes, error);
}

static guint node_number(const char *word)
{
    guint64 node = 0;
    ck_assert(g_ascii_string_to_unsigned(word, 10, 1, MAX_NODES - 1, &node, NULL));
    return (guint)node;
}

static guint distance_from_source(gboolean linked[MAX_NODES][MAX_NODES], guint target)
{
    guint distance[MAX_NODES];
    for (guint node = 0; node < MAX_NODES; node++)
        distance[node] = node == 1 ? 0 : FAR;
    for (guint round = 0; round < MAX_NODES; round++)
        for (guint from = 0; from < MAX_NODES; from++)
            for (guint to = 0; to < MAX_NODES; to++)
                if (linked[from][to])
                    distance[to] = MIN(distance[to], distance[from] + 1);
    return distance[target];
}

static Shape measure(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    ck_assert_str_eq(lines[1], "source 1");
    ck_assert(g_str_has_prefix(lines[2], "target "));

    gboolean linked[MAX_NODES][MAX_NODES] = {{FALSE}};
    guint degree[MAX_NODES] = {0};
    Shape shape = {.min_degree = G_MAXUINT};
    for (char **line = lines + 3; **line; line++, shape.links++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", -1);
        guint from = node_number(words[1]), to = node_number(words[2]);
        ck_assert(from != to && !linked[from][to]);
        linked[from][to] = linked[to][from] = TRUE;
        degree[from]++;
        degree[to]++;
        shape.nodes = MAX(shape.nodes, MAX(from, to));
    }
    for (guint node = 1; node <= shape.nodes; node++) {
        shape.min_degree = MIN(shape.min_degree, degree[node]);
        shape.max_degree = MAX(shape.max_degree, degree[node]);
    }
    shape.terminal_distance = distance_from_source(linked, node_number(strchr(lines[2], ' ') + 1));
    return shape;
}

START_TEST(families_have_their_shapes)
{
    g_autofree char *text = generate(&shapes[_i].request, NULL);
    ck_assert_ptr_nonnull(text);
    Shape shape = measure(text);
    ck_assert_mem_eq(&shape, &shapes[_i].shape, sizeof shape);
}
END_TEST

START_TEST(wrong_requests_are_refused)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(generate(&refusals[_i].request, &error));
    ck_assert(g_error_matches(error, NETREL_ERROR, (int)refusals[_i].code));
    ck_assert_ptr_nonnull(strstr(error->message, refusals[_i].says));
}
END_TEST

START_TEST(the_limit_itself_is_allowed)
{
    g_autofree char *text = generate(&(Request){"chain", 1, {1000000}}, NULL);
    ck_assert(g_str_has_suffix(text, "edge 1000000 1000001\n"));
}
END_TEST

START_TEST(every_listed_family_generates)
{
    guint i = 0;
    for (; netrel_family_name(i); i++) {
        Request request = {netrel_family_name(i), *netrel_family_sizes(i) ? 1 : 0, {3}};
        g_autofree char *text = generate(&request, NULL);
        ck_assert_ptr_nonnull(text);
        ck_assert_str_ne(netrel_family_summary(i), "");
    }
    ck_assert_uint_gt(i, 0);
    ck_assert_ptr_null(netrel_family_sizes(i));
    ck_assert_ptr_null(netrel_family_summary(i));
}
END_TEST

TEST_TOPIC(generate)
{
    tcase_add_loop_test(tests, families_have_their_shapes, 0, G_N_ELEMENTS(shapes));
    tcase_add_loop_test(tests, wrong_requests_are_refused, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, the_limit_itself_is_allowed);
    tcase_add_test(tests, every_listed_family_generates);
}
