#include "base/escape.h"
#include "write/figures.h"
#include "write/report/assets.h"
#include "write/report/charts.h"
#include "write/report/picture/close_ups.h"
#include "write/report/picture/picture.h"
#include "write/report/report.h"
#include "write/report/shades.h"
#include "write/report/supply_view.h"
#include "write/report/template.h"

enum {
    MAX_LEADING = 8,    /* components that the picture names and enlarges */
    MAX_WORST_NODES = 5 /* load points that it names */
};

/* With bounds there is no chart: their cost grows steeply with the probabilities. */
static gboolean add_scaling(NrView *view, const NrFindings *findings, NrRun *run, GError **error)
{
    if (findings->bounds || mpq_sgn(findings->result->unreliability) == 0)
        return TRUE;
    g_autoptr(NrScaling) scaling = nr_scaling_new(findings->network, findings->result, run, error);
    if (scaling)
        nr_chart_add_scaling(view, scaling);
    return scaling != NULL;
}

static gboolean add_demands(NrView *view, const NrFindings *findings, NrRun *run, GError **error)
{
    if (!findings->intact_flow)
        return TRUE;
    g_autoptr(NrScaling) curve =
        nr_demand_curve_new(findings->network, findings->result, run, error);
    if (curve)
        nr_chart_add_demands(view, curve);
    return curve != NULL;
}

static void list_weak_points(guint8 *listed, const NrWeakPoints *weak, guint rows)
{
    for (guint i = 0; i < MIN(weak->single_points->len, rows); i++)
        listed[g_array_index(weak->single_points, guint, i)] = TRUE;
    for (guint i = 0; i < weak->cuts->len; i++) {
        const NrRankedCut *cut = weak->cuts->pdata[i];
        for (guint member = 0; member < cut->order; member++)
            listed[cut->components[member]] = TRUE;
    }
}

/* The darkest first; among equals in the ORDER given, or for NULL in the network's. */
static GArray *leading_components(const guint8 *shades, const guint *order, guint count)
{
    GArray *leading = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint shade = NR_SHADE_COUNT - 1; shade >= NR_COLOURED_SHADE; shade--)
        for (guint rank = 0; rank < count && leading->len < MAX_LEADING; rank++) {
            guint component = order ? order[rank] : rank;
            if (shades[component] == shade)
                g_array_append_val(leading, component);
        }
    return leading;
}

static void add_map(NrView *view, const NrScene *scene, const NrLayout *layout)
{
    nr_picture_add(view, scene, layout);
    nr_close_ups_add(view, scene, layout);
    nr_view_flag(view, "at_coordinates", layout->kind == NR_LAYOUT_COORDINATES);
    nr_view_flag(view, "free_layout", layout->kind == NR_LAYOUT_FREE);
    nr_view_flag(view, "in_layers", layout->kind == NR_LAYOUT_LAYERS);
    nr_view_take(view, "guessed", layout->n_guessed ? nr_figure_count(layout->n_guessed) : NULL);
}

static guint8 *shades_of(NrView *view, const NetrelReport *report, const NrRankedParts *ranking)
{
    if (ranking->order)
        return nr_shades_by_criticality(ranking);
    if (!report->findings)
        return g_new0(guint8, netrel_network_component_count(report->network) + 1);
    nr_view_flag(view, "shaded_by_cuts", TRUE);
    return nr_shades_by_cuts(report->network, report->findings->weak);
}

/* Colours the rows of RANKING, which may have no order, and the picture alike. */
static void add_scene(NrView *view, const NetrelReport *report, const NrRankedParts *ranking,
                      const NrLayout *layout, guint rows)
{
    const NetrelSupply *supply = report->supply;
    guint count = netrel_network_component_count(report->network);
    g_autofree guint8 *listed = g_new0(guint8, count + 1);
    g_autofree guint8 *shades = shades_of(view, report, ranking);
    if (report->findings)
        list_weak_points(listed, report->findings->weak, rows);
    const GPtrArray *components = nr_view_list(view, "components");
    for (guint rank = 0; ranking->order && components && rank < components->len; rank++) {
        listed[ranking->order[rank]] = TRUE;
        nr_view_printf(components->pdata[rank], "style", "s%u", shades[ranking->order[rank]]);
    }
    g_autoptr(GArray) leading = leading_components(shades, ranking->order, count);
    g_autofree NrLoadMark *loads = supply ? nr_supply_marks_new(view, supply) : NULL;
    g_autoptr(GArray) worst_nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint point = 0; supply && point < MIN(supply->n_points, MAX_WORST_NODES); point++)
        g_array_append_vals(worst_nodes, &supply->points[point].node, 1);
    NrScene scene = {report->network, shades, listed, leading, loads, worst_nodes};
    add_map(view, &scene, layout);
}

/* The page's content security policy lets only the script with this hash run. */
static void add_script(NrView *view)
{
    char *script = g_strconcat(nr_asset_map_js, nr_asset_tables_js, nr_asset_report_js, NULL);
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(checksum, (const guchar *)script, -1);
    guint8 digest[32];
    gsize length = sizeof digest;
    g_checksum_get_digest(checksum, digest, &length);
    nr_view_take(view, "script_hash", g_base64_encode(digest, length));
    nr_view_take(view, "script", script);
}

static void write_page(GString *out, NrView *view, const char *body)
{
    add_script(view);
    nr_view_take(view, "style_sheet", g_strconcat(nr_asset_report_css, nr_asset_map_css, NULL));
    nr_template_fill_key(view, "map", nr_asset_map_html, nr_append_xml);
    nr_template_fill_key(view, "advice_card", nr_asset_advice_html, nr_append_xml);
    nr_template_fill_key(view, "components_card", nr_asset_components_html, nr_append_xml);
    nr_template_fill_key(view, "body", body, nr_append_xml);
    nr_template_fill(out, nr_asset_page_html, view, nr_append_xml);
}

gboolean nr_report_write_html(GString *out, NrView *view, const NetrelReport *report, guint rows,
                              GError **error)
{
    g_autoptr(NrRun) run = nr_run_new(report->options);
    gboolean marks_targets = !report->supply && !nr_view_text(view, "all_terminal");
    g_autoptr(NrLayout) layout = nr_layout_new(report->network, marks_targets, run);
    if (report->findings && (!add_demands(view, report->findings, run, error) ||
                             !add_scaling(view, report->findings, run, error)))
        return FALSE;
    NrRankedParts ranking = {.network = report->network};
    if (report->supply)
        ranking = nr_ranking_of_supply(report->supply);
    else if (report->findings && report->findings->importance)
        ranking = nr_ranking_of_importance(report->findings->importance);
    if (ranking.order)
        nr_chart_add_savings(view, &ranking);
    add_scene(view, report, &ranking, layout, rows);
    write_page(out, view, report->supply ? nr_asset_supply_html : nr_asset_connection_html);
    return TRUE;
}
