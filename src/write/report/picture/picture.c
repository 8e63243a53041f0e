#include "write/report/picture/picture.h"

#include "write/figures.h"
#include "write/report/picture/curves.h"
#include "write/report/picture/labels.h"
#include "write/report/report.h"

enum {
    MAX_SHAPES = 10000, /* beyond this many links or nodes, the unlisted are drawn in bulk */
    MAX_NAMED_LINKS = 24,
    TERMINAL_RADIUS = 10
};

/* In the order of drawing. The shades stand between the two what-ifs. */
enum {
    STYLE_DOWN,
    STYLE_FIRST_SHADE,
    STYLE_UP = STYLE_FIRST_SHADE + 6,
    N_STYLES
};
static const char *const STYLE_NAMES[N_STYLES] = {"down", "s0", "s1", "s2", "s3", "s4", "s5", "up"};

typedef struct {
    NrView *view;
    const NetrelNetwork *network;
    const NrLayout *layout;
    const guint8 *shades, *listed;
    const NrCurve *curves;
    NrLabels *labels;
    gboolean in_bulk;
    double node_radius;
} Picture;

static guint style_of(const Picture *picture, guint component, NetrelWhatIf what_if)
{
    if (what_if == NETREL_WHAT_IF_DOWN)
        return STYLE_DOWN;
    return component == NETREL_NONE ? STYLE_UP : STYLE_FIRST_SHADE + picture->shades[component];
}

static guint link_style(const Picture *picture, guint link)
{
    return style_of(picture, netrel_network_link_component(picture->network, link),
                    netrel_network_link_what_if(picture->network, link));
}

static void show_in_legend(NrView *view, const char *key)
{
    nr_view_flag(view, key, !nr_view_text(view, key));
}

static NrView *add_shape(const Picture *picture, const char *list, guint style, guint component)
{
    NrView *shape = nr_view_add(picture->view, list);
    nr_view_set(shape, "style", STYLE_NAMES[style]);
    if (component != NETREL_NONE)
        nr_view_printf(shape, "own", "%u", component);
    if (style == STYLE_DOWN)
        show_in_legend(picture->view, "has_down");
    return shape;
}

static void set_position(NrView *shape, NrPoint at)
{
    nr_view_number(shape, "x", at.x);
    nr_view_number(shape, "y", at.y);
}

static void set_path(NrView *shape, const NrCurve *curve)
{
    GString *path = g_string_new(NULL);
    nr_append_curve(path, curve);
    nr_view_take(shape, "path", g_string_free(path, FALSE));
}

static gboolean has_default_name(const NetrelNetwork *network, guint link)
{
    g_autofree char *ends =
        g_strconcat(netrel_network_node_name(network, netrel_network_link_from(network, link)), "-",
                    netrel_network_node_name(network, netrel_network_link_to(network, link)), NULL);
    return g_str_has_prefix(netrel_network_link_name(network, link), ends);
}

static char *node_name(const NetrelNetwork *network, guint node)
{
    return nr_short_name(netrel_network_node_name(network, node), NR_NAME_IN_PROSE);
}

/* Lists what the link needs, and wraps it in the shade of the most critical group among those. */
static void add_needs(const Picture *picture, NrView *shape, guint link)
{
    guint count = 0;
    const guint *components = netrel_network_link_needs(picture->network, link, &count);
    GString *ids = g_string_new(NULL);
    guint group = NETREL_NONE;
    for (guint i = 0; i < count; i++) {
        g_string_append_printf(ids, i ? " %u" : "%u", components[i]);
        if (netrel_network_component_kind(picture->network, components[i]) ==
                NETREL_COMPONENT_GROUP &&
            (group == NETREL_NONE || picture->shades[components[i]] > picture->shades[group]))
            group = components[i];
    }
    nr_view_take(shape, "needs", g_string_free(ids, FALSE));
    if (group == NETREL_NONE)
        return;
    NrView *band = add_shape(picture, "bands", STYLE_FIRST_SHADE + picture->shades[group], group);
    set_path(band, &picture->curves[link]);
    nr_view_take(
        band, "name",
        nr_short_name(netrel_network_component_name(picture->network, group), NR_NAME_IN_PROSE));
}

static void add_link(const Picture *picture, guint link, guint style)
{
    const NetrelNetwork *network = picture->network;
    const NrCurve *curve = &picture->curves[link];
    NrView *shape =
        add_shape(picture, "links", style, netrel_network_link_component(network, link));
    set_path(shape, curve);
    add_needs(picture, shape, link);
    nr_view_take(shape, "name",
                 nr_short_name(netrel_network_link_name(network, link), NR_NAME_IN_PROSE));
    if (!has_default_name(network, link)) {
        nr_view_take(shape, "from", node_name(network, netrel_network_link_from(network, link)));
        nr_view_take(shape, "to", node_name(network, netrel_network_link_to(network, link)));
    }
    if (netrel_network_link_is_arc(network, link)) {
        NrView *arrow = add_shape(picture, "arrows", style, NETREL_NONE);
        set_position(arrow, nr_curve_middle(curve));
        nr_view_number(arrow, "heading", nr_curve_heading(curve));
    }
    if (style == STYLE_UP)
        show_in_legend(picture->view, "has_up");
}

static gboolean needs_a_listed_component(const Picture *picture, guint link)
{
    guint count = 0;
    const guint *components = netrel_network_link_needs(picture->network, link, &count);
    for (guint i = 0; i < count; i++)
        if (picture->listed[components[i]])
            return TRUE;
    return FALSE;
}

static void add_links(const Picture *picture, guint style)
{
    g_autoptr(GString) bulk = g_string_new(NULL);
    for (guint link = 0; link < netrel_network_link_count(picture->network); link++) {
        if (link_style(picture, link) != style)
            continue;
        const NrCurve *curve = &picture->curves[link];
        guint weight = style > STYLE_FIRST_SHADE + 1 && style != STYLE_UP ? style : 1;
        nr_labels_avoid_line(picture->labels, curve->from, nr_curve_middle(curve), weight);
        nr_labels_avoid_line(picture->labels, nr_curve_middle(curve), curve->to, weight);
        if (picture->in_bulk && !needs_a_listed_component(picture, link))
            nr_append_curve(bulk, curve);
        else
            add_link(picture, link, style);
    }
    if (bulk->len > 0)
        nr_view_set(add_shape(picture, "bulk", style, NETREL_NONE), "path", bulk->str);
}

/* Draws the node: as a terminal when it has a ROLE. */
static void add_node(const Picture *picture, guint node, const char *role)
{
    const NetrelNetwork *network = picture->network;
    guint component = netrel_network_node_component(network, node);
    if (!role && picture->in_bulk && (component == NETREL_NONE || !picture->listed[component]))
        return;
    guint style = style_of(picture, component, netrel_network_node_what_if(network, node));
    NrView *shape = add_shape(picture, role ? "terminals" : "nodes", style, component);
    set_position(shape, picture->layout->points[node]);
    nr_view_take(shape, "name", node_name(network, node));
    if (role)
        nr_view_flag(shape, role, TRUE);
    if (netrel_network_node_need(network, node) > 1)
        nr_view_printf(shape, "need", "%u", netrel_network_node_need(network, node));
    nr_labels_avoid_dot(picture->labels, picture->layout->points[node],
                        role ? TERMINAL_RADIUS : picture->node_radius);
}

static void add_node_label(const Picture *picture, guint node, NrLabelKind kind)
{
    guint need = netrel_network_node_need(picture->network, node);
    const char *name = netrel_network_node_name(picture->network, node);
    g_autofree char *voting = need > 1 ? g_strdup_printf("%s (need %u)", name, need) : NULL;
    nr_labels_add(picture->labels, kind, picture->layout->points[node],
                  kind == NR_LABEL_TERMINAL ? TERMINAL_RADIUS + 1 : picture->node_radius,
                  voting ? voting : name);
}

static void add_terminal(const Picture *picture, guint node, const char *role, guint8 *done)
{
    add_node(picture, node, role);
    add_node_label(picture, node, NR_LABEL_TERMINAL);
    done[node] = TRUE;
}

/* The nodes at the most critical links are the first to get labels. */
static void add_labels(const Picture *picture, guint8 *done)
{
    const NetrelNetwork *network = picture->network;
    guint n_links = netrel_network_link_count(network);
    for (guint style = N_STYLES; style-- > 0;)
        for (guint link = 0; link < n_links; link++) {
            guint ends[] = {netrel_network_link_from(network, link),
                            netrel_network_link_to(network, link)};
            for (guint i = 0; i < 2 && link_style(picture, link) == style; i++)
                if (!done[ends[i]]) {
                    done[ends[i]] = TRUE;
                    add_node_label(picture, ends[i], NR_LABEL_NODE);
                }
        }
    for (guint node = 0; node < netrel_network_node_count(network); node++)
        if (!done[node])
            add_node_label(picture, node, NR_LABEL_NODE);
    for (guint link = 0; link < n_links && n_links <= MAX_NAMED_LINKS; link++)
        if (!has_default_name(network, link))
            nr_labels_add(picture->labels, NR_LABEL_LINK, nr_curve_middle(&picture->curves[link]),
                          4, netrel_network_link_name(network, link));
}

static void add_frame(Picture *picture)
{
    static const struct {
        const char *name;
        guint max_nodes;
        double node_radius;
    } densities[] = {
        {"sparse", 30, 6}, {"medium", 150, 4.5}, {"busy", 600, 2.5}, {"dense", G_MAXUINT, 1.5}};
    gsize density = 0;
    while (netrel_network_node_count(picture->network) > densities[density].max_nodes)
        density++;
    picture->node_radius = densities[density].node_radius;
    NrView *view = picture->view;
    const NrLayout *layout = picture->layout;
    nr_view_set(view, "density", densities[density].name);
    nr_view_number(view, "width", layout->width);
    nr_view_number(view, "height", layout->height);
    nr_view_flag(view, "at_coordinates", layout->kind == NR_LAYOUT_COORDINATES);
    nr_view_flag(view, "free_layout", layout->kind == NR_LAYOUT_FREE);
    nr_view_flag(view, "in_layers", layout->kind == NR_LAYOUT_LAYERS);
    nr_view_take(view, "guessed", layout->n_guessed ? nr_figure_count(layout->n_guessed) : NULL);
}

void nr_picture_add(NrView *view, const NetrelNetwork *network, const NrLayout *layout,
                    const guint8 *shades, const guint8 *listed)
{
    guint n_nodes = netrel_network_node_count(network);
    g_autofree NrCurve *curves = nr_curves_new(network, layout);
    g_autoptr(NrLabels) labels = nr_labels_new(layout->width, layout->height, n_nodes);
    gboolean in_bulk = MAX(n_nodes, netrel_network_link_count(network)) > MAX_SHAPES;
    Picture picture = {view, network, layout, shades, listed, curves, labels, in_bulk, 0};
    add_frame(&picture);

    g_autofree guint8 *labelled = g_new0(guint8, n_nodes);
    add_terminal(&picture, netrel_network_target(network), "is_target", labelled);
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        add_terminal(&picture, netrel_network_source(network, i), "is_source", labelled);
    for (guint node = 0; node < n_nodes; node++)
        if (!labelled[node])
            add_node(&picture, node, NULL);
    for (guint style = 0; style < N_STYLES; style++)
        add_links(&picture, style);
    add_labels(&picture, labelled);
    nr_labels_place(labels, view);
}
