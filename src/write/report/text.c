/* The report for a terminal of 80 columns. */
#include "base/escape.h"
#include "write/facts.h"
#include "write/report/report.h"

#include <netrel/write.h>

enum {
    COLUMNS = 80,
    INDENT = 2,
    GAP = 2
};

static void append_spaces(GString *out, guint count)
{
    g_string_append_printf(out, "%*s", (int)count, "");
}

/* The end of the longest start of TEXT that fits in ROOM columns, at a space if there is one. */
static const char *line_end(const char *text, guint room)
{
    const char *space = NULL;
    const char *c = text;
    for (guint used = 0; *c; c = g_utf8_next_char(c)) {
        if (*c == ' ' && c > text)
            space = c;
        char character[8] = {0};
        g_utf8_strncpy(character, c, 1);
        used += nr_terminal_width(character);
        if (used > room && c > text)
            return space ? space : c;
    }
    return c;
}

/* Writes TEXT from the current COLUMN on, and starts each further line there too. */
static void append_wrapped(GString *out, guint column, const char *text)
{
    g_autofree char *shown = netrel_printable(text);
    for (const char *rest = shown;;) {
        const char *end = line_end(rest, COLUMNS - MIN(column, COLUMNS - 10));
        g_string_append_len(out, rest, end - rest);
        g_string_append_c(out, '\n');
        rest = end + (*end == ' ');
        if (!*rest)
            return;
        append_spaces(out, column);
    }
}

static void append_paragraph(GString *out, const char *text)
{
    if (text)
        append_wrapped(out, 0, text);
}

static char *with_ends(const NrView *view, const char *name_key, const char *ends_key)
{
    const char *name = nr_view_text(view, name_key);
    const char *ends = nr_view_text(view, ends_key);
    return ends ? g_strdup_printf("%s (%s)", name, ends) : g_strdup(name);
}

static void append_verdict(GString *out, const NrView *view)
{
    append_paragraph(out, nr_view_text(view, "headline"));
    const GPtrArray *sentences = nr_view_list(view, "sentences");
    for (guint i = 0; sentences && i < sentences->len; i++)
        append_paragraph(out, nr_view_text(sentences->pdata[i], "text"));
    append_paragraph(out, nr_view_text(view, "scope"));
    if (nr_view_text(view, "negligible"))
        append_paragraph(g_string_append_c(out, '\n'), nr_view_text(view, "negligible"));
    if (nr_view_text(view, "advice")) {
        g_autofree char *weakest = with_ends(view, "weakest", "weakest_ends");
        g_autofree char *advice =
            g_strdup_printf("Fix %s first: %s", weakest, nr_view_text(view, "advice"));
        append_paragraph(g_string_append_c(out, '\n'), advice);
    }
    const GPtrArray *notices = nr_view_list(view, "notices");
    for (guint i = 0; notices && i < notices->len; i++)
        append_wrapped(g_string_append(out, "\nNote: "), 6,
                       nr_view_text(notices->pdata[i], "text"));
}

typedef struct {
    const char *title, *key;
    guint width;
} Column;

/* Sets the widths, and returns their sum with a gap before each. */
static guint measure_columns(Column *columns, guint count, const GPtrArray *rows)
{
    guint total = 0;
    for (Column *column = columns; column < columns + count; column++) {
        column->width = nr_terminal_width(column->title);
        for (guint row = 0; row < rows->len; row++)
            column->width =
                MAX(column->width, nr_terminal_width(nr_view_text(rows->pdata[row], column->key)));
        total += GAP + column->width;
    }
    return total;
}

/* The titles for a ROW of NULL. */
static void append_cells(GString *out, const Column *columns, guint count, const NrView *row)
{
    for (const Column *column = columns; column < columns + count; column++) {
        const char *cell = row ? nr_view_text(row, column->key) : column->title;
        append_spaces(out, GAP + column->width - nr_terminal_width(cell));
        g_string_append(out, cell);
    }
}

/* Numbers on the left and names on the right, where they have room to wrap. */
static void append_table(GString *out, const char *heading, Column *columns, guint count,
                         const GPtrArray *rows, const char *last_title,
                         char *(*last_cell)(const NrView *row))
{
    guint width = measure_columns(columns, count, rows) + GAP;
    g_string_append_printf(out, "\n%s\n", heading);
    append_cells(out, columns, count, NULL);
    g_string_append_printf(out, "%*s%s\n", GAP, "", last_title);
    for (guint row = 0; row < rows->len; row++) {
        append_cells(out, columns, count, rows->pdata[row]);
        append_spaces(out, GAP);
        g_autofree char *cell = last_cell(rows->pdata[row]);
        append_wrapped(out, width, cell);
    }
}

static char *name_cell(const NrView *row)
{
    return with_ends(row, "name", "ends");
}

static char *rough_name_cell(const NrView *row)
{
    return g_strconcat(nr_view_text(row, "name"), nr_view_text(row, "rough") ? " (rough)" : "",
                       NULL);
}

static char *members_cell(const NrView *row)
{
    const GPtrArray *members = nr_view_list(row, "members");
    GString *text = g_string_new(members ? "" : "(none needed)");
    for (guint i = 0; members && i < members->len; i++)
        g_string_append_printf(text, "%s%s", i ? " + " : "",
                               nr_view_text(members->pdata[i], "name"));
    return g_string_free(text, FALSE);
}

static void append_more(GString *out, const char *count)
{
    if (count)
        g_string_append_printf(out, "%*sand %s more; --json lists all\n", INDENT, "", count);
}

static void append_components(GString *out, const NrView *view, const char *saving_title)
{
    const GPtrArray *components = nr_view_list(view, "components");
    if (!components)
        return;
    gboolean has_rates = nr_view_text(view, "has_rates") != NULL;
    Column columns[] = {{"criticality", "criticality", 0},
                        {saving_title, "saving", 0},
                        {has_rates ? "fails/y" : "fail", has_rates ? "rate" : "fail", 0},
                        {"repair h", "repair", 0}};
    append_table(out, "Weakest components", columns, has_rates ? 4 : 3, components, "component",
                 name_cell);
    append_more(out, nr_view_text(view, "more_components"));
}

static void append_connection_tables(GString *out, const NrView *view)
{
    gboolean steady = nr_view_text(view, "steady") != NULL;
    const GPtrArray *components = nr_view_list(view, "components");
    const GPtrArray *single_points = nr_view_list(view, "single_points");
    const GPtrArray *cuts = nr_view_list(view, "cuts");
    append_components(out, view, steady ? "saves min/y" : "saves risk");
    if (single_points) {
        Column columns[] = {{"fail", "fail", 0}};
        append_table(out, "Single points of failure", columns, 1, single_points, "component",
                     name_cell);
        append_more(out, nr_view_text(view, "more_single_points"));
    }
    if (cuts) {
        Column columns[3] = {{"probability", "probability", 0}};
        guint count = 1;
        if (!nr_view_text(view, "bounded"))
            columns[count++] = (Column){steady ? "of downtime" : "of the risk", "share", 0};
        if (nr_view_text(view, "demand"))
            columns[count++] = (Column){"flow left", "left", 0};
        append_table(out, "Most probable cuts", columns, count, cuts, "fail together",
                     members_cell);
    }
    if (nr_view_text(view, "no_cuts"))
        append_paragraph(g_string_append_c(out, '\n'), nr_view_text(view, "no_cuts"));
    if (components) {
        Column columns[] = {{"Birnbaum", "birnbaum", 0},
                            {"diagnosis", "diagnosis", 0},
                            {"RAW", "raw", 0},
                            {"RRW", "rrw", 0}};
        append_table(out, "Other importance measures", columns, 4, components, "component",
                     rough_name_cell);
    }
}

static char *load_point_cell(const NrView *row)
{
    return g_strconcat(nr_view_text(row, "name"),
                       nr_view_text(row, "misses") ? " (misses the goal)" : "", NULL);
}

static char *index_cell(const NrView *row)
{
    return g_strconcat(nr_view_text(row, "name"), ": ", nr_view_text(row, "meaning"), NULL);
}

static void append_supply_tables(GString *out, const NrView *view)
{
    gboolean steady = nr_view_text(view, "steady") != NULL;
    append_table(out, "The system's indices", &(Column){"value", "value", 0}, 1,
                 nr_view_list(view, "indices"), "index", index_cell);
    Column columns[5] = {{steady ? "down min/y" : "cut off", "downtime", 0},
                         {steady ? "availability" : "reliability", "availability", 0}};
    guint count = 2;
    if (nr_view_text(view, "has_outages")) {
        columns[count++] = (Column){"outages/y", "outages", 0};
        columns[count++] = (Column){"each h", "length", 0};
    }
    if (nr_view_text(view, "has_loads"))
        columns[count++] = (Column){"load", "load", 0};
    append_table(out, "Worst load points", columns, count, nr_view_list(view, "load_points"),
                 "load point", load_point_cell);
    append_more(out, nr_view_text(view, "more_load_points"));
    append_components(out, view, steady ? "saves load-h/y" : "saves load");
}

static void append_facts(GString *out, const GPtrArray *facts)
{
    g_string_append_c(out, '\n');
    for (guint i = 0; i < facts->len; i++) {
        g_string_append_printf(out, "%-*s", NR_FACT_LABEL_COLUMNS,
                               nr_view_text(facts->pdata[i], "term"));
        append_wrapped(out, NR_FACT_LABEL_COLUMNS, nr_view_text(facts->pdata[i], "text"));
    }
}

void nr_report_write_text(GString *out, const NrView *view)
{
    append_verdict(out, view);
    if (nr_view_text(view, "supply"))
        append_supply_tables(out, view);
    else
        append_connection_tables(out, view);
    append_facts(out, nr_view_list(view, "facts"));
}
