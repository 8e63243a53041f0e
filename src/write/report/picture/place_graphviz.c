/* Stress majorization (neato) draws small networks best, but is quadratic. Larger ones get Hu's
 * multilevel force-directed method (sfdp), which takes O(n log n), on their skeleton. */
#include "run/graphviz_lock.h"
#include "write/report/picture/layout.h"
#include "write/report/picture/skeleton.h"

#include <gvc.h>
#include <math.h>
#include <stdlib.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

enum {
    MAX_NEATO_NODES = 400,
    THINNING_ROUNDS = 3,
    MAX_NODES = 15000,
    MAX_LINKS = 30000
};

static void set_default(Agraph_t *graph, int kind, const char *name, const char *value)
{
    agattr(graph, kind, (char *)name, (char *)value);
}

/* Nameless points joined by simple edges: Graphviz never sees a user's text, and loads no font. */
static Agraph_t *bare_graph(const NrSkeleton *skeleton, Agnode_t **nodes)
{
    Agraph_t *graph = agopen((char *)"network", Agundirected, NULL);
    set_default(graph, AGRAPH, "splines", "none");
    set_default(graph, AGRAPH, "overlap", "true");
    set_default(graph, AGRAPH, "pack", "true");
    set_default(graph, AGRAPH, "quadtree", "fast");
    set_default(graph, AGNODE, "shape", "point");
    set_default(graph, AGNODE, "label", "");
    for (guint node = 0; node < skeleton->n_nodes; node++) {
        char name[16];
        g_snprintf(name, sizeof name, "%u", node);
        nodes[node] = skeleton->removed[node] ? NULL : agnode(graph, name, TRUE);
    }
    for (guint i = 0; i < skeleton->bones->len; i++) {
        const guint *ends = g_array_index(skeleton->bones, NrBone, i).ends;
        agedge(graph, nodes[ends[0]], nodes[ends[1]], NULL, TRUE);
    }
    return graph;
}

/* Graphviz draws from rand(), in places without seeding it. This lends it a fresh generator, so
 * that the picture is repeatable and the caller's sequence goes on undisturbed. */
static gboolean run_layout(GVC_t *context, Agraph_t *graph, const char *engine)
{
    int32_t state[32];
    char *callers_state = initstate(1, (char *)state, sizeof state);
    gboolean done = gvLayout(context, graph, engine) == 0;
    setstate(callers_state);
    return done;
}

/* Graphviz 2.42 never frees the 4 KB of plugin configuration that each context reads. */
static GVC_t *new_context(void)
{
#ifdef __SANITIZE_ADDRESS__
    __lsan_disable();
    GVC_t *context = gvContext();
    __lsan_enable();
    return context;
#else
    return gvContext();
#endif
}

static gboolean lay_out(const NrSkeleton *skeleton, const char *engine, NrPoint *points)
{
    guint count = skeleton->n_nodes;
    g_autofree Agnode_t **nodes = g_new(Agnode_t *, count);
    GVC_t *context = new_context();
    Agraph_t *graph = bare_graph(skeleton, nodes);
    gboolean done = run_layout(context, graph, engine);
    gboolean finite = done;
    for (guint node = 0; node < count && finite; node++) {
        if (!nodes[node])
            continue;
        points[node] = (NrPoint){ND_coord(nodes[node]).x, -ND_coord(nodes[node]).y};
        finite = isfinite(points[node].x) && isfinite(points[node].y);
    }
    if (done)
        gvFreeLayout(context, graph);
    agclose(graph);
    gvFreeContext(context);
    return finite;
}

static int drop_message(G_GNUC_UNUSED char *message)
{
    return 0;
}

gboolean nr_place_by_graphviz(const NetrelNetwork *network, NrPoint *points)
{
    if (netrel_network_node_count(network) > MAX_NODES ||
        netrel_network_link_count(network) > MAX_LINKS)
        return FALSE;
    gboolean small = netrel_network_node_count(network) <= MAX_NEATO_NODES;
    g_autoptr(NrSkeleton) skeleton = nr_skeleton_new(network, small ? 0 : THINNING_ROUNDS);
    nr_graphviz_lock();
    agusererrf callers_handler = agseterrf(drop_message);
    gboolean done = lay_out(skeleton, small ? "neato" : "sfdp", points);
    agreseterrors();
    agseterrf(callers_handler);
    nr_graphviz_unlock();
    if (done)
        nr_skeleton_flesh_out(skeleton, points);
    return done;
}
