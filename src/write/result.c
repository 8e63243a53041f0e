#include "write/result.h"

#include "base/escape.h"
#include "write/number.h"

enum {
    SHORT_FRACTION = 40, /* characters */
    MAX_NAMES_SHOWN = 8,
    NINES_WORTH_COUNTING = 3
};

/* Enough digits to tell the bounds apart, and a few more. */
static guint digits_for_bounds(mpq_srcptr lower, mpq_srcptr upper)
{
    if (mpq_equal(lower, upper))
        return NR_TEXT_DIGITS;
    mpq_t gap;
    mpq_init(gap);
    mpq_sub(gap, upper, lower);
    mpq_div(gap, gap, upper);
    guint digits = nr_count_nines(gap) + 4;
    mpq_clear(gap);
    return MIN(digits, NR_DATA_DIGITS);
}

static void append_interval(GString *out, const NetrelResult *result, gboolean of_reliability)
{
    mpq_srcptr lower = netrel_result_lower(result);
    mpq_srcptr upper = netrel_result_upper(result);
    mpq_t least, most; /* the bounds on R */
    mpq_inits(least, most, NULL);
    mpq_set_ui(most, 1, 1);
    mpq_sub(least, most, upper);
    mpq_sub(most, most, lower);
    mpq_srcptr ends[2][2] = {{lower, upper}, {least, most}};
    mpq_srcptr *own = ends[of_reliability];
    mpq_srcptr *other = ends[!of_reliability];
    guint digits = digits_for_bounds(own[0], own[1]);
    g_string_append(out, "between ");
    nr_append_probability(out, own[0], other[1], digits, NETREL_ROUND_DOWN);
    g_string_append(out, " and ");
    nr_append_probability(out, own[1], other[0], digits, NETREL_ROUND_UP);
    mpq_clears(least, most, NULL);
}

void nr_append_unreliability(GString *out, const NetrelResult *result)
{
    if (netrel_result_accuracy(result) == NETREL_ACCURACY_BOUNDED)
        append_interval(out, result, FALSE);
    else
        nr_append_probability(out, netrel_result_unreliability(result),
                              netrel_result_reliability(result), NR_TEXT_DIGITS,
                              NETREL_ROUND_NEAREST);
}

void nr_append_reliability(GString *out, const NetrelResult *result)
{
    if (netrel_result_accuracy(result) == NETREL_ACCURACY_BOUNDED)
        append_interval(out, result, TRUE);
    else
        nr_append_probability(out, netrel_result_reliability(result),
                              netrel_result_unreliability(result), NR_TEXT_DIGITS,
                              NETREL_ROUND_NEAREST);
}

static void append_label(GString *out, const char *label)
{
    g_string_append_printf(out, "%-15s", label);
}

/* A line with the first few NAMES; none without names. */
static void append_names(GString *out, const char *label, const GPtrArray *names)
{
    if (names->len == 0)
        return;
    append_label(out, label);
    for (guint i = 0; i < MIN(names->len, MAX_NAMES_SHOWN); i++) {
        if (i > 0)
            g_string_append(out, ", ");
        nr_append_terminal(out, names->pdata[i]);
    }
    if (names->len > MAX_NAMES_SHOWN)
        g_string_append_printf(out, " and %u more", names->len - MAX_NAMES_SHOWN);
    g_string_append_c(out, '\n');
}

static void append_terminals(GString *out, const NetrelNetwork *network)
{
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        g_ptr_array_add(sources, (gpointer)netrel_network_node_name(
                                     network, netrel_network_source(network, i)));
    append_names(out, sources->len == 1 ? "Source" : "Sources", sources);
    append_label(out, "Target");
    nr_append_terminal(out, netrel_network_node_name(network, netrel_network_target(network)));
    g_string_append_c(out, '\n');
}

static gboolean has_end_down(const NetrelNetwork *network, guint link)
{
    return netrel_network_node_what_if(network, netrel_network_link_from(network, link)) ==
               NETREL_WHAT_IF_DOWN ||
           netrel_network_node_what_if(network, netrel_network_link_to(network, link)) ==
               NETREL_WHAT_IF_DOWN;
}

static void append_what_ifs(GString *out, const char *label, const NetrelNetwork *network,
                            NetrelWhatIf what_if)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint node = 0; node < netrel_network_node_count(network); node++)
        if (netrel_network_node_what_if(network, node) == what_if)
            g_ptr_array_add(names,
                            g_strconcat("node:", netrel_network_node_name(network, node), NULL));
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        if (netrel_network_link_what_if(network, link) == what_if && !has_end_down(network, link))
            g_ptr_array_add(names, g_strdup(netrel_network_link_name(network, link)));
    append_names(out, label, names);
}

static void append_size(GString *out, const NetrelNetwork *network)
{
    guint of_kind[NETREL_COMPONENT_GROUP + 1] = {0};
    for (guint component = 0; component < netrel_network_component_count(network); component++)
        of_kind[netrel_network_component_kind(network, component)]++;
    append_label(out, "Network");
    nr_append_count(out, netrel_network_node_count(network), "node");
    if (of_kind[NETREL_COMPONENT_NODE])
        g_string_append_printf(out, " (%u can fail)", of_kind[NETREL_COMPONENT_NODE]);
    g_string_append(out, ", ");
    nr_append_count(out, netrel_network_link_count(network), "link");
    if (of_kind[NETREL_COMPONENT_GROUP]) {
        g_string_append(out, ", ");
        nr_append_count(out, of_kind[NETREL_COMPONENT_GROUP], "group");
    }
    g_string_append_c(out, '\n');
}

static void append_assumptions(GString *out, const NetrelNetwork *network)
{
    if (netrel_network_data_origin(network)) {
        append_label(out, "Failure data");
        nr_append_terminal(out, netrel_network_data_origin(network));
        g_string_append_c(out, '\n');
    }
    if (netrel_network_mission_time(network)) {
        mpq_t hours;
        mpq_init(hours);
        mpq_set_ui(hours, 1, 3600);
        mpq_mul(hours, hours, netrel_network_mission_time(network));
        append_label(out, "Mission time");
        nr_append_decimal(out, hours, NR_TEXT_DIGITS, NETREL_ROUND_NEAREST);
        g_string_append(out, " h\n");
        mpq_clear(hours);
    }
    append_what_ifs(out, "Assumed down", network, NETREL_WHAT_IF_DOWN);
    append_what_ifs(out, "Assumed up", network, NETREL_WHAT_IF_UP);
}

/* Judged by the denominator, which Q and R share, so that both are shown or neither. */
static gboolean has_short_fractions(const NetrelResult *result)
{
    return 2 * mpz_sizeinbase(mpq_denref(netrel_result_unreliability(result)), 10) <=
           SHORT_FRACTION;
}

static void append_equal_fraction(GString *out, mpq_srcptr value)
{
    if (mpz_cmp_ui(mpq_denref(value), 1) == 0)
        return;
    g_string_append(out, " = ");
    nr_append_fraction(out, value);
}

static void append_nines(GString *out, const NetrelResult *result)
{
    mpq_srcptr unreliability = netrel_result_unreliability(result);
    if (!unreliability || mpq_sgn(unreliability) == 0)
        return;
    guint nines = nr_count_nines(unreliability);
    if (nines >= NINES_WORTH_COUNTING)
        g_string_append_printf(out, " (%u nines)", nines);
}

static void append_values(GString *out, const NetrelResult *result, gboolean fractions)
{
    gboolean bounded = netrel_result_accuracy(result) == NETREL_ACCURACY_BOUNDED;
    append_label(out, "Unreliability");
    g_string_append(out, bounded ? "Q " : "Q = ");
    nr_append_unreliability(out, result);
    if (fractions)
        append_equal_fraction(out, netrel_result_unreliability(result));
    g_string_append_c(out, '\n');
    append_label(out, "Reliability");
    g_string_append(out, bounded ? "R " : "R = ");
    nr_append_reliability(out, result);
    if (fractions)
        append_equal_fraction(out, netrel_result_reliability(result));
    append_nines(out, result);
    g_string_append_c(out, '\n');
}

static void append_method(GString *out, const NetrelResult *result, gboolean fractions)
{
    NetrelAccuracy accuracy = netrel_result_accuracy(result);
    append_label(out, "Method");
    g_string_append(out, netrel_method_name(netrel_result_method(result)));
    if (netrel_result_verified_by(result) != NETREL_METHOD_AUTO)
        g_string_append_printf(out, ", verified by %s",
                               netrel_method_name(netrel_result_verified_by(result)));
    if (accuracy == NETREL_ACCURACY_EXACT)
        g_string_append(out, fractions ? ", exact" : ", exact (shown rounded; see --fraction)");
    else if (accuracy == NETREL_ACCURACY_ROUNDED)
        g_string_append(out, ", rounded to 12 significant digits");
    else
        g_string_append(out, netrel_result_stop_reason(result)
                                 ? ", proven bounds, stopped before the gap was met"
                                 : ", proven bounds");
    g_string_append_c(out, '\n');
}

void nr_append_eval_text(GString *out, const NetrelNetwork *network, const NetrelResult *result,
                         gboolean long_fractions)
{
    gboolean fractions = netrel_result_accuracy(result) == NETREL_ACCURACY_EXACT &&
                         (long_fractions || has_short_fractions(result));
    append_terminals(out, network);
    append_size(out, network);
    append_assumptions(out, network);
    append_values(out, result, fractions);
    append_method(out, result, fractions);
}

char *netrel_write_result(const NetrelNetwork *network, const NetrelResult *result,
                          NetrelWriteFlags flags)
{
    GString *out = g_string_new(NULL);
    if (flags & NETREL_WRITE_JSON) {
        NrJson json = nr_json_begin(out);
        nr_json_eval(&json, network, result);
        nr_json_end(&json);
    } else {
        nr_append_eval_text(out, network, result, (flags & NETREL_WRITE_FRACTION) != 0);
    }
    return g_string_free(out, FALSE);
}
