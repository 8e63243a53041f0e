#include "base/escape.h"
#include "write/report/assets.h"
#include "write/report/charts.h"
#include "write/report/picture/picture.h"
#include "write/report/report.h"
#include "write/report/shades.h"
#include "write/report/template.h"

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

/* The components that the tables name. */
static guint8 *listed_components(const NrFindings *findings, guint rows)
{
    guint count = netrel_network_component_count(findings->network);
    guint8 *listed = g_new0(guint8, count);
    const NrWeakPoints *weak = findings->weak;
    for (guint rank = 0; findings->importance && rank < MIN(count, rows); rank++)
        listed[findings->importance->ranking[rank]] = TRUE;
    for (guint i = 0; i < MIN(weak->single_points->len, rows); i++)
        listed[g_array_index(weak->single_points, guint, i)] = TRUE;
    for (guint i = 0; i < weak->cuts->len; i++) {
        const NrRankedCut *cut = weak->cuts->pdata[i];
        for (guint member = 0; member < cut->order; member++)
            listed[cut->components[member]] = TRUE;
    }
    return listed;
}

static void add_picture(NrView *view, const NrFindings *findings, const NrLayout *layout,
                        guint rows)
{
    g_autofree guint8 *shades = nr_shades_new(findings);
    g_autofree guint8 *listed = listed_components(findings, rows);
    nr_picture_add(view, findings->network, layout, shades, listed);

    const GPtrArray *components = findings->importance ? nr_view_list(view, "components") : NULL;
    for (guint rank = 0; components && rank < components->len; rank++)
        nr_view_printf(components->pdata[rank], "style", "s%u",
                       shades[findings->importance->ranking[rank]]);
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

gboolean nr_report_write_html(GString *out, NrView *view, const NrFindings *findings, guint rows,
                              GError **error)
{
    g_autoptr(NrRun) run = nr_run_new(findings->options);
    g_autoptr(NrLayout) layout = nr_layout_new(findings->network, run);
    if (!add_scaling(view, findings, run, error))
        return FALSE;
    if (findings->importance)
        nr_chart_add_savings(view, findings->importance);
    add_picture(view, findings, layout, rows);
    add_script(view);
    nr_view_take(view, "style_sheet", g_strconcat(nr_asset_report_css, nr_asset_map_css, NULL));

    GString *map = g_string_new(NULL);
    nr_template_fill(map, nr_asset_map_html, view, nr_append_xml);
    nr_view_take(view, "map", g_string_free(map, FALSE));
    nr_template_fill(out, nr_asset_report_html, view, nr_append_xml);
    return TRUE;
}
