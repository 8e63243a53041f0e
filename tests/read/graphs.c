/* GML, GraphML, DOT and JSON. */
#include "support/loading.h"

#define YED_GRAPH                                                                                  \
    "<graphml xmlns:y='y'><key id='g' for='node' yfiles.type='nodegraphics'/>"                     \
    "<graph edgedefault='directed'><node id='n0'><data key='g'><y:ShapeNode>"                      \
    "<y:Geometry x='3' y='4'/><y:NodeLabel> </y:NodeLabel><y:NodeLabel>Old\nTown<y:LabelModel/>"   \
    "</y:NodeLabel></y:ShapeNode></data></node><node id='n1'/><edge source='n0' target='n1'>"      \
    "<data key='g'><y:Arrows target='none'/><y:EdgeLabel>0.5</y:EdgeLabel></data></edge>"          \
    "</graph></graphml>"

static const ReadCase cases[] = {
    {"x", "GRAPH[EDGE[Source 2 TARGET 1 Fail 1e-1]NODE[ID 1]NODE[ID 2 need 1]Directed 1]", NULL,
     "2-1 2>1 1/10", NULL},
    {"x", "# c\ngraph [ node [ id 1 label \"&ouml;&amp;&#x41; & b\" ] edge [ source 1 target 1 ] ]",
     "--up 1-1", "ö&A & b-ö&A & b ö&A & b-ö&A & b", NULL},
    {"x", "graph [ Source \"a survey\" target 2 edge [ source 1 target 2 data [ w 0.5 ] ] ]",
     "--link fail={data.w}", "1-2 1-2 1/2; target 2", NULL},
    {"x", "graph [ node [ id 1 p 0.5 ] node [ id 2 ] edge [ source 1 target 2 ] ]", NULL,
     "1-2 1-2 ?", "--node 'work={p}'"},
    {"x", "graph [ edge [ source 1 target 2 group 3 ] ]", NULL, "1-2 1-2 ?", "'group' is not read"},

    {"x", YED_GRAPH, "--link fail={label}", "Old Town-n1 Old Town>n1 1/2", "--undirected"},
    {"x",
     "<!DOCTYPE graphml SYSTEM 'absent.dtd'><graphml><key id='k' for='edge' attr.name='work'>"
     "<default>0.9</default></key><graph edgedefault='directed'><node id='a&amp;b'><graph "
     "edgedefault='undirected'><node id='c'><data key='fail'>1</data></node><edge source='c' "
     "target='a&amp;b'/></graph></node><edge source='c' target='c' id='e'><data key='k'>"
     "<![CDATA[1/4]]></data></edge></graph></graphml>",
     NULL, "c-a&b c-a&b 1/10 +node:c; e c>c 3/4 +node:c; node:c 1", NULL},

    {"x", "strict Graph g { edge [fail=1e-1]; a -- {b c} b -- a [FAIL=10%, color=red] }", NULL,
     "a-b a-b 1/10; a-c a-c 1/10", NULL},
    {"x",
     "/* c */ digraph { a:n -> b:p:s [dir=back] b -> c [dir=both] c -> 1st [mttf=9h mttr=1] };",
     NULL, "b-a b>a ?; b-c b-c ?; c-1st c>1st 1/10 @1/10", NULL},
    {"x",
     "graph { node [label=\"\\N\"] \"%a\" -- b; b [label=<<b>x</b><br/>y>] subgraph s { node "
     "[fail=1] c } c -- \"d\" + \"\\\\\" source=c }",
     NULL, "%a-x y %a-x y ?; c-d\\ c-d\\ ? +node:c; node:c 1; source c", NULL},
    {"x", "graph { r-1 -- r-2 }", NULL, "!x:1: a hyphen follows 'r'", NULL},
    {"x", "graph { a---1 }", NULL, "a--1 a--1 ?", NULL},
    {"x", "graph { a -- b [key=k] a -- b [key=k fail=1] a -- b }", NULL, "a-b a-b 1; a-b/2 a-b ?",
     NULL},

    {"x",
     "{\"edges\": [{\"source\": [0, 1], \"target\": 2, \"fail\": 0.30000000000000001, \"x\": "
     "null}],"
     " \"nodes\": [{\"id\": [0, 1]}, {\"id\": 2, \"need\": 1.0}], \"directed\": true}",
     NULL, "[0,1]-2 [0,1]>2 30000000000000001/100000000000000000", NULL},
    {"x",
     "{\"nodes\": [{\"name\": \"a\", \"group\": 1}, {\"name\": \"b\"}], \"graph\": {\"source\": 1},"
     " \"links\": [{\"source\": 0, \"target\": 1, \"group\": [\"g\", \"h\"]},]}",
     "--group fail=1", "a-b a-b ? +group:g +group:h; group:g 1; group:h 1; source b", NULL},
    {"x", "[{\"from\": \"a\", \"to\": \"b\", \"fail\": null}]", NULL, "a-b a-b ?", NULL},
};

START_TEST(reads_graph_formats)
{
    check_read_case(&cases[_i]);
}
END_TEST

static const struct {
    const char *text;
    double x, y;
    gboolean geographic;
} places[] = {
    {YED_GRAPH, 3, -4, FALSE},
    {"graph [ node [ id 0 Longitude -74.5 Latitude 40 ] ]", -74.5, 40, TRUE},
    {"graph [ node [ id 0 lon 1 lat 2 ] node [ id 1 lon 359 lat 375 ] ]", 1, 2, FALSE},
    {"graph { a [pos=\"1.5,2!\"] }", 1.5, 2, FALSE},
    {"{\"nodes\": [{\"id\": 0, \"pos\": [1.5, 2]}]}", 1.5, 2, FALSE},
};

START_TEST(reads_coordinates)
{
    g_auto(Loaded) loaded = load_text("x", places[_i].text, NULL);
    double x = 0;
    double y = 0;
    gboolean geographic = FALSE;
    ck_assert(netrel_network_node_position(loaded.network, 0, &x, &y, &geographic));
    ck_assert_double_eq(x, places[_i].x);
    ck_assert_double_eq(y, places[_i].y);
    ck_assert_int_eq(geographic, places[_i].geographic);
}
END_TEST

/* A failed file must leave nothing behind for the next. */
static gpointer read_dot_often(gpointer all_right)
{
    for (guint i = 0; i < 20; i++) {
        g_auto(Loaded) bad = load_text("x", "graph { a -- { b -> c } d }", NULL);
        g_auto(Loaded) good = load_text("x", "digraph { a -> b -> c }", NULL);
        if (bad.network || !good.network || netrel_network_link_count(good.network) != 2)
            return NULL;
    }
    return all_right;
}

START_TEST(reads_dot_from_two_threads_and_after_errors)
{
    int all_right = 0;
    GThread *other = g_thread_new("dot", read_dot_often, &all_right);
    ck_assert_ptr_nonnull(read_dot_often(&all_right));
    ck_assert_ptr_nonnull(g_thread_join(other));
}
END_TEST

TEST_TOPIC(graphs)
{
    tcase_add_loop_test(tests, reads_graph_formats, 0, G_N_ELEMENTS(cases));
    tcase_add_loop_test(tests, reads_coordinates, 0, G_N_ELEMENTS(places));
    tcase_add_test(tests, reads_dot_from_two_threads_and_after_errors);
}
