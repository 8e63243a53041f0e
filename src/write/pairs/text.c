/* Pairs for a terminal: aligned columns, each in one notation, and a last line on the accuracy. */
#include "analysis/outage.h"
#include "base/escape.h"
#include "write/column.h"
#include "write/number.h"
#include "write/pairs/table.h"
#include "write/result.h"

enum {
    MAX_NAME_WIDTH = 32, /* one long name should not push every row off the screen */
    COLUMN_GAP = 2,
    FEW_DIGITS = 3 /* of a downtime, and after the nines of an availability */
};

typedef enum {
    LOWER_BOUND,
    UNRELIABILITY, /* or its upper bound */
    AVAILABILITY,
    DOWNTIME,
    N_COLUMNS
} ColumnId;

typedef struct {
    const char *title; /* NULL when it is not shown */
    NrColumn notation;
    guint width;
} Column;

typedef struct {
    const NrPairTable *table;
    GString *out;
    guint source_width, target_width;
    Column columns[N_COLUMNS];
    mpq_t unreliability, downtime; /* of the pair in hand */
    mpq_srcptr values[N_COLUMNS];
} Layout;

static void take_pair(Layout *layout, guint index)
{
    const NetrelResult *result = netrel_pairs_result(layout->table->pairs, index);
    nr_shown_unreliability(layout->unreliability, result);
    nr_minutes_per_year(layout->downtime, layout->unreliability);
    layout->values[LOWER_BOUND] = netrel_result_lower(result);
    layout->values[UNRELIABILITY] = layout->values[AVAILABILITY] = layout->unreliability;
    layout->values[DOWNTIME] = layout->downtime;
}

static char *cell_of(const Layout *layout, ColumnId id)
{
    NrColumn notation = layout->columns[id].notation;
    if (notation.rounding == NETREL_ROUND_NEAREST) {
        notation.rounding = nr_rounding_of_unreliability(layout->values[id]);
        if (notation.rounding == NETREL_ROUND_UP && mpq_cmp_ui(layout->values[id], 1, 2) > 0)
            notation.rounding = NETREL_ROUND_DOWN; /* only what is never connected shows as 1 */
    }
    return nr_column_cell(&notation, layout->values[id]);
}

static guint widened(guint width, const char *name)
{
    g_autofree char *shown = netrel_printable(name);
    return MAX(width, MIN(nr_terminal_width(shown), MAX_NAME_WIDTH));
}

static guint significant_digits(mpq_srcptr value, NetrelRounding rounding)
{
    g_autofree char *text = netrel_decimal(value, NR_TEXT_DIGITS, rounding);
    guint digits = 0;
    for (const char *c = text + strspn(text, "0."); *c && *c != 'e'; c++)
        digits += *c != '.';
    return digits;
}

static void choose_columns(Layout *layout)
{
    gboolean bounded = layout->table->accuracy == NETREL_ACCURACY_BOUNDED;
    Column *columns = layout->columns;
    columns[LOWER_BOUND].notation = nr_column_make(NR_COLUMN_SIGNIFICANT, 1, NETREL_ROUND_DOWN);
    columns[UNRELIABILITY].notation =
        nr_column_make(NR_COLUMN_SIGNIFICANT, 1, bounded ? NETREL_ROUND_UP : NETREL_ROUND_NEAREST);
    columns[AVAILABILITY].notation =
        nr_column_make(NR_COLUMN_AVAILABILITY, FEW_DIGITS, NETREL_ROUND_DOWN);
    columns[DOWNTIME].notation = nr_column_make(NR_COLUMN_AMOUNT, FEW_DIGITS, NETREL_ROUND_UP);
    columns[LOWER_BOUND].title = bounded ? "Q at least" : NULL;
    columns[UNRELIABILITY].title = bounded ? "Q at most" : "Unreliability";
    if (nr_has_steady_state(layout->table->network)) {
        columns[AVAILABILITY].title = "Availability";
        columns[DOWNTIME].title = "Minutes down a year";
    }
}

static void measure_pair(Layout *layout, guint index)
{
    layout->source_width = widened(layout->source_width, nr_pair_source_name(layout->table, index));
    layout->target_width = widened(layout->target_width, nr_pair_target_name(layout->table, index));
    take_pair(layout, index);
    for (ColumnId id = 0; id < N_COLUMNS; id++) {
        NrColumn *notation = &layout->columns[id].notation;
        if (!layout->columns[id].title)
            continue;
        nr_column_measure(notation, layout->values[id]);
        if (id > UNRELIABILITY || notation->digits == NR_TEXT_DIGITS)
            continue;
        NetrelRounding outward = id == LOWER_BOUND ? NETREL_ROUND_DOWN : NETREL_ROUND_UP;
        notation->digits = MAX(notation->digits, significant_digits(layout->values[id], outward));
    }
}

static void widen_columns(Layout *layout, guint index)
{
    take_pair(layout, index);
    for (ColumnId id = 0; id < N_COLUMNS; id++) {
        g_autofree char *cell = layout->columns[id].title ? cell_of(layout, id) : NULL;
        if (cell)
            layout->columns[id].width = MAX(layout->columns[id].width, (guint)strlen(cell));
    }
}

/* Pairs are sorted, so the widest numbers are in the first, and in the last that is above 0. */
static void measure(Layout *layout)
{
    layout->source_width = widened(0, "Source");
    layout->target_width = widened(0, "Target");
    guint last_above_zero = 0;
    for (guint i = 0; i < layout->table->count; i++) {
        measure_pair(layout, i);
        last_above_zero = mpq_sgn(layout->unreliability) > 0 ? i : last_above_zero;
    }
    for (Column *column = layout->columns; column < layout->columns + N_COLUMNS; column++)
        column->width = column->title ? (guint)strlen(column->title) : 0;
    if (layout->table->count > 0) {
        widen_columns(layout, 0);
        widen_columns(layout, last_above_zero);
    }
}

static void append_spaces(GString *out, guint width, guint taken)
{
    for (; taken < width; taken++)
        g_string_append_c(out, ' ');
}

static void append_name(GString *out, const char *name, guint width)
{
    gsize start = out->len;
    nr_append_terminal(out, name);
    append_spaces(out, width, nr_terminal_width(out->str + start));
}

/* Numbers are aligned on the right, and so no line ends in spaces. */
static void append_row(const Layout *layout, const char *source, const char *target,
                       gboolean is_head)
{
    append_name(layout->out, source, layout->source_width);
    append_spaces(layout->out, COLUMN_GAP, 0);
    append_name(layout->out, target, layout->target_width);
    for (ColumnId id = 0; id < N_COLUMNS; id++) {
        const Column *column = &layout->columns[id];
        if (!column->title)
            continue;
        g_autofree char *cell = is_head ? g_strdup(column->title) : cell_of(layout, id);
        append_spaces(layout->out, COLUMN_GAP, 0);
        append_spaces(layout->out, column->width, (guint)strlen(cell));
        g_string_append(layout->out, cell);
    }
}

static const char *accuracy_line(const NrPairTable *table)
{
    if (table->accuracy == NETREL_ACCURACY_EXACT)
        return table->fractions ? "Q is exact." : "Q is exact (shown rounded; see --fraction).";
    if (netrel_pairs_stop_reason(table->pairs))
        return "Q has proven bounds, the tightest before it was stopped; other figures are at "
               "their worst.";
    if (table->accuracy == NETREL_ACCURACY_BOUNDED)
        return "Q has proven bounds, and other figures are at their worst; for fractions use "
               "--fraction in place of --bounds.";
    return netrel_network_is_exact(table->network)
               ? "Q is rounded to 12 significant digits; for fractions use --fraction, without "
                 "--float."
               : "Q is rounded to 12 significant digits; with a mission time there is no fraction.";
}

void nr_pairs_write_text(NrStream *stream, const NrPairTable *table)
{
    Layout layout = {.table = table, .out = stream->out};
    mpq_inits(layout.unreliability, layout.downtime, NULL);
    choose_columns(&layout);
    measure(&layout);
    append_row(&layout, "Source", "Target", TRUE);
    g_string_append(layout.out, table->fractions ? "  Fraction\n" : "\n");
    for (guint i = 0; i < table->count && nr_stream_offer(stream); i++) {
        take_pair(&layout, i);
        append_row(&layout, nr_pair_source_name(table, i), nr_pair_target_name(table, i), FALSE);
        if (table->fractions)
            nr_append_fraction(g_string_append(layout.out, "  "), layout.unreliability);
        g_string_append_c(layout.out, '\n');
    }
    g_string_append_printf(layout.out, "%s\n", accuracy_line(table));
    mpq_clears(layout.unreliability, layout.downtime, NULL);
}
