/* Each family numbers its nodes from 1, and its source is node 1. */
#include <netrel/error.h>
#include <netrel/generate.h>

enum {
    MAX_LINKS = 1000000
};

typedef struct {
    GString *edges;
    guint links; /* above MAX_LINKS, the family stops and the result is refused */
} Output;

/* Writes the edges and returns the target. A family of one size gets it twice. */
typedef guint64 (*FamilyFunc)(Output *out, guint64 first, guint64 second);

typedef struct {
    const char *name, *sizes, *summary;
    guint max_sizes; /* all but the first are optional */
    guint smallest;
    FamilyFunc write;
} Family;

static gboolean fits(const Output *out)
{
    return out->links <= MAX_LINKS;
}

static void edge(Output *out, guint64 from, guint64 to)
{
    out->links++;
    g_string_append_printf(out->edges, "edge %" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT "\n", from,
                           to);
}

static void path(Output *out, guint64 first, guint64 last)
{
    for (guint64 node = first; node < last && fits(out); node++)
        edge(out, node, node + 1);
}

static void ring(Output *out, guint64 first, guint64 last)
{
    path(out, first, last);
    edge(out, last, first);
}

static guint64 write_chain(Output *out, guint64 links, G_GNUC_UNUSED guint64 unused)
{
    path(out, 1, links + 1);
    return links + 1;
}

static guint64 write_cycle(Output *out, guint64 nodes, G_GNUC_UNUSED guint64 unused)
{
    ring(out, 1, nodes);
    return nodes / 2 + 1;
}

static guint64 write_grid(Output *out, guint64 rows, guint64 columns)
{
    guint64 nodes = rows * columns;
    for (guint64 node = 1; node <= nodes && fits(out); node++) {
        if (node % columns)
            edge(out, node, node + 1);
        if (node + columns <= nodes)
            edge(out, node, node + columns);
    }
    return nodes;
}

static guint64 write_ladder(Output *out, guint64 rungs, G_GNUC_UNUSED guint64 unused)
{
    return write_grid(out, rungs, 2);
}

static guint64 write_torus(Output *out, guint64 rows, guint64 columns)
{
    write_grid(out, rows, columns);
    for (guint64 row = 0; row < rows && fits(out); row++)
        edge(out, (row + 1) * columns, row * columns + 1);
    for (guint64 column = 1; column <= columns && fits(out); column++)
        edge(out, (rows - 1) * columns + column, column);
    return rows / 2 * columns + columns / 2 + 1;
}

static guint64 write_complete(Output *out, guint64 nodes, G_GNUC_UNUSED guint64 unused)
{
    for (guint64 from = 1; from < nodes && fits(out); from++)
        for (guint64 to = from + 1; to <= nodes && fits(out); to++)
            edge(out, from, to);
    return nodes;
}

static guint64 write_bipartite(Output *out, guint64 left, guint64 right)
{
    for (guint64 from = 1; from <= left && fits(out); from++)
        for (guint64 to = left + 1; to <= left + right && fits(out); to++)
            edge(out, from, to);
    return left + right;
}

static guint64 write_hypercube(Output *out, guint64 dimension, G_GNUC_UNUSED guint64 unused)
{
    /* Any dimension that would overflow the shift is far past the limit of links. */
    guint64 nodes = G_GUINT64_CONSTANT(1) << MIN(dimension, 32);
    for (guint64 corner = 0; corner < nodes && fits(out); corner++)
        for (guint64 bit = 1; bit < nodes; bit *= 2)
            if (!(corner & bit))
                edge(out, corner + 1, corner + bit + 1);
    return nodes;
}

static guint64 write_wheel(Output *out, guint64 spokes, G_GNUC_UNUSED guint64 unused)
{
    guint64 target = write_cycle(out, spokes, spokes);
    for (guint64 node = 1; node <= spokes && fits(out); node++)
        edge(out, node, spokes + 1);
    return target;
}

/* The generalised Petersen graph GP(SIDES, 2): a ring, joined by spokes to a star polygon. */
static void write_ring_and_star(Output *out, guint64 sides)
{
    ring(out, 1, sides);
    for (guint64 i = 0; i < sides; i++) {
        edge(out, i + 1, sides + i + 1);
        edge(out, sides + i + 1, sides + (i + 2) % sides + 1);
    }
}

static guint64 write_petersen(Output *out, G_GNUC_UNUSED guint64 first,
                              G_GNUC_UNUSED guint64 second)
{
    write_ring_and_star(out, 5);
    return 3;
}

static guint64 write_dodecahedron(Output *out, G_GNUC_UNUSED guint64 first,
                                  G_GNUC_UNUSED guint64 second)
{
    write_ring_and_star(out, 10);
    return 6;
}

static const Family families[] = {
    {"chain", "LINKS", "links in series, end to end", 1, 1, write_chain},
    {"cycle", "NODES", "a ring, between opposite nodes", 1, 3, write_cycle},
    {"ladder", "RUNGS", "a grid two nodes wide, corner to corner", 1, 1, write_ladder},
    {"grid", "ROWS [COLUMNS]", "a square lattice, corner to corner", 2, 2, write_grid},
    {"torus", "ROWS [COLUMNS]", "a grid that wraps, between farthest nodes", 2, 3, write_torus},
    {"complete", "NODES", "a link between every two nodes", 1, 2, write_complete},
    {"bipartite", "LEFT [RIGHT]", "two sides fully joined, side to side", 2, 1, write_bipartite},
    {"hypercube", "DIMENSION", "a cube, between opposite corners", 1, 1, write_hypercube},
    {"wheel", "SPOKES", "a ring and a hub, across the ring", 1, 3, write_wheel},
    {"petersen", "", "the Petersen graph, between nodes two apart", 0, 0, write_petersen},
    {"dodecahedron", "", "20 nodes, between opposite corners", 0, 0, write_dodecahedron},
};

const char *netrel_family_name(guint index)
{
    return index < G_N_ELEMENTS(families) ? families[index].name : NULL;
}

const char *netrel_family_sizes(guint index)
{
    return index < G_N_ELEMENTS(families) ? families[index].sizes : NULL;
}

const char *netrel_family_summary(guint index)
{
    return index < G_N_ELEMENTS(families) ? families[index].summary : NULL;
}

static const Family *find_family(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(families); i++) {
        if (g_ascii_strcasecmp(name, families[i].name) == 0)
            return &families[i];
        g_string_append_printf(known, "%s%s", i ? ", " : "", families[i].name);
    }
    g_set_error(error, NETREL_ERROR, NETREL_ERROR_INPUT, "no family is called '%s'; use one of %s",
                name, known->str);
    return NULL;
}

static gboolean check_sizes(const Family *family, const guint *sizes, guint n_sizes, GError **error)
{
    if (n_sizes > family->max_sizes || (n_sizes == 0 && family->max_sizes > 0)) {
        g_set_error(error, NETREL_ERROR, NETREL_ERROR_INPUT, "too %s sizes; %s takes %s",
                    n_sizes ? "many" : "few", family->name,
                    family->max_sizes ? family->sizes : "none");
        return FALSE;
    }
    for (guint i = 0; i < n_sizes; i++) {
        if (sizes[i] < family->smallest) {
            g_set_error(error, NETREL_ERROR, NETREL_ERROR_INPUT,
                        "%u is too small; %s takes sizes from %u", sizes[i], family->name,
                        family->smallest);
            return FALSE;
        }
    }
    return TRUE;
}

char *netrel_generate(const char *family, const guint *sizes, guint n_sizes, GError **error)
{
    const Family *found = find_family(family, error);
    if (!found || !check_sizes(found, sizes, n_sizes, error))
        return NULL;

    g_autoptr(GString) title = g_string_new(found->name);
    for (guint i = 0; i < n_sizes; i++)
        g_string_append_printf(title, " %u", sizes[i]);

    g_autoptr(GString) edges = g_string_new(NULL);
    Output out = {.edges = edges};
    guint64 target = found->write(&out, n_sizes ? sizes[0] : 0, n_sizes ? sizes[n_sizes - 1] : 0);
    if (!fits(&out)) {
        g_set_error(error, NETREL_ERROR, NETREL_ERROR_TOO_LARGE,
                    "%s is past the limit of 1,000,000 links; give a smaller size", title->str);
        return NULL;
    }
    return g_strdup_printf("# netrel generate %s\nsource 1\ntarget %" G_GUINT64_FORMAT "\n%s",
                           title->str, target, edges->str);
}
