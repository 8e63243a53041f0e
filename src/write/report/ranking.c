#include "write/report/ranking.h"

#include "analysis/outage.h"
#include "base/rational.h"
#include "write/figures.h"
#include "write/report/measures.h"
#include "write/report/wording.h"

enum {
    DIGITS = 3
};

static gboolean criticality_in_importance(gconstpointer importance, guint component, mpq_ptr value)
{
    return nr_importance_unreduced(importance, component, NETREL_MEASURE_CRITICALITY, value);
}

static gboolean saving_in_importance(gconstpointer importance, guint component, mpq_ptr value)
{
    nr_importance_gain(importance, component, value);
    return TRUE;
}

NrRankedParts nr_ranking_of_importance(const NetrelImportance *importance)
{
    return (NrRankedParts){importance->network,       importance->ranking,  importance,
                           criticality_in_importance, saving_in_importance, NR_MINUTES_PER_YEAR};
}

/* "a – b", or NULL when the component is no link or its name says as much. */
static char *ends_of(const NetrelNetwork *network, guint component)
{
    if (netrel_network_component_kind(network, component) != NETREL_COMPONENT_LINK)
        return NULL;
    guint link = nr_component_element_index(network, component);
    if (nr_link_is_named_by_ends(network, link))
        return NULL;
    g_autofree char *from =
        nr_short_name(netrel_network_node_name(network, netrel_network_link_from(network, link)),
                      NR_NAME_IN_PROSE);
    g_autofree char *to = nr_short_name(
        netrel_network_node_name(network, netrel_network_link_to(network, link)), NR_NAME_IN_PROSE);
    return g_strconcat(from, netrel_network_link_is_arc(network, link) ? " → " : " – ", to, NULL);
}

NrView *nr_view_add_component(NrView *view, const char *list, const NetrelNetwork *network,
                              guint component)
{
    NrView *row = nr_view_add(view, list);
    nr_view_printf(row, "id", "%u", component);
    nr_view_take(
        row, "name",
        nr_short_name(netrel_network_component_name(network, component), NR_NAME_IN_TABLE));
    nr_view_take(row, "ends", ends_of(network, component));
    return row;
}

static gboolean saving_at(gconstpointer data, guint rank, mpq_ptr value)
{
    const NrRankedParts *ranking = data;
    ranking->saving(ranking->data, ranking->order[rank], value);
    if (nr_has_steady_state(ranking->network))
        mpz_mul_ui(mpq_numref(value), mpq_numref(value), ranking->saving_in_a_year);
    return TRUE;
}

static gboolean fail_at(gconstpointer data, guint rank, mpq_ptr value)
{
    const NrRankedParts *ranking = data;
    mpq_set(value, netrel_network_component_fail(ranking->network, ranking->order[rank]));
    return TRUE;
}

/* 1 / mttf in years, from the frequency 1 / (mttf + mttr) and 1 - q = mttf / (mttf + mttr). */
static gboolean rate_at(gconstpointer data, guint rank, mpq_ptr value)
{
    const NrRankedParts *ranking = data;
    mpq_srcptr frequency =
        netrel_network_component_frequency(ranking->network, ranking->order[rank]);
    nr_complement(value, netrel_network_component_fail(ranking->network, ranking->order[rank]));
    if (!frequency || mpq_sgn(value) == 0)
        return FALSE;
    mpq_div(value, frequency, value);
    mpz_mul_ui(mpq_numref(value), mpq_numref(value), NR_HOURS_PER_YEAR);
    return TRUE;
}

/* mttr in hours, from q = mttr / (mttf + mttr). */
static gboolean repair_at(gconstpointer data, guint rank, mpq_ptr value)
{
    const NrRankedParts *ranking = data;
    mpq_srcptr frequency =
        netrel_network_component_frequency(ranking->network, ranking->order[rank]);
    if (!frequency || mpq_sgn(frequency) == 0)
        return FALSE;
    mpq_div(value, netrel_network_component_fail(ranking->network, ranking->order[rank]),
            frequency);
    return TRUE;
}

char *nr_upkeep_phrase(const NrRankedParts *ranking, guint rank)
{
    mpq_t value;
    mpq_init(value);
    GString *text = g_string_new(NULL);
    if (rate_at(ranking, rank, value) && mpq_sgn(value) > 0) {
        mpq_inv(value, value);
        g_autofree char *every = nr_figure_duration(value, NR_HOURS_PER_YEAR, NETREL_ROUND_NEAREST);
        repair_at(ranking, rank, value);
        g_autofree char *repair = nr_figure_duration(value, 1, NETREL_ROUND_NEAREST);
        g_string_printf(text, "fails once in %s, %s to repair", every, repair);
    } else {
        fail_at(ranking, rank, value);
        g_autofree char *chance = nr_figure(value, DIGITS, NETREL_ROUND_NEAREST);
        g_string_printf(text, "down with a chance of %s", chance);
    }
    mpq_clear(value);
    return g_string_free(text, FALSE);
}

const GPtrArray *nr_view_add_ranking(NrView *view, const NrRankedParts *ranking, guint rows)
{
    guint count = netrel_network_component_count(ranking->network);
    mpq_t value;
    mpq_init(value);
    for (guint rank = 0; rank < MIN(count, rows); rank++) {
        guint component = ranking->order[rank];
        NrView *row = nr_view_add_component(view, "components", ranking->network, component);
        nr_view_printf(row, "rank", "%u", rank + 1);
        gboolean defined = ranking->criticality(ranking->data, component, value);
        nr_view_take(row, "criticality", defined ? nr_figure_percent(value) : g_strdup("n/a"));
    }
    mpq_clear(value);
    if (count > rows)
        nr_view_take(view, "more_components", nr_figure_count(count - rows));

    const GPtrArray *list = nr_view_list(view, "components");
    NrColumn amounts = nr_column_make(NR_COLUMN_AMOUNT, DIGITS, NETREL_ROUND_NEAREST);
    NrColumn small = nr_column_make(NR_COLUMN_SIGNIFICANT, DIGITS, NETREL_ROUND_NEAREST);
    nr_view_fill_column(list, "saving", amounts, saving_at, ranking);
    nr_view_fill_column(list, "fail", small, fail_at, ranking);
    nr_view_fill_column(list, "repair", amounts, repair_at, ranking);
    nr_view_flag(view, "has_rates", nr_view_fill_column(list, "rate", amounts, rate_at, ranking));
    return list;
}

char *nr_view_set_weakest(NrView *view, const NrRankedParts *ranking)
{
    if (netrel_network_component_count(ranking->network) == 0)
        return NULL;
    guint first = ranking->order[0];
    mpq_t value;
    mpq_init(value);
    gboolean matters = ranking->criticality(ranking->data, first, value) && mpq_sgn(value) > 0;
    char *share = matters ? nr_figure_percent(value) : NULL;
    mpq_clear(value);
    if (matters) {
        nr_view_take(view, "weakest",
                     nr_short_name(netrel_network_component_name(ranking->network, first),
                                   NR_NAME_IN_PROSE));
        nr_view_take(view, "weakest_ends", ends_of(ranking->network, first));
    }
    return share;
}
