/* A table in which each row gives data to a node. */
#include "base/name.h"
#include "read/formats/table/columns.h"
#include "read/formats/table/header.h"
#include "read/formats/table/table.h"

/* The usual titles of the column of names, the likeliest first. */
static const char *const name_titles[] = {"name",    "id",    "node",     "bus",
                                          "nodeid",  "busid", "bus_i",    "nodename",
                                          "busname", "site",  "junction", "label"};

typedef struct {
    NetrelBuilder *builder;
    const NrGrid *grid;
    GHashTable *labels; /* from a label to its node plus 1, or to NR_SEVERAL */
} Reader;

/* The network learns its labels only when it is finished, so they are taken from the attributes. */
static GHashTable *index_labels(const NetrelBuilder *builder)
{
    GHashTable *labels = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint node = 0; node < netrel_network_node_count(builder->network); node++)
        for (guint at = *nr_attributes_of(builder, NETREL_COMPONENT_NODE, node); at;
             at = nr_attribute_at(builder, at)->next) {
            const NrAttribute *attribute = nr_attribute_at(builder, at);
            const guint meaning = nr_key_at(builder, attribute->key)->meaning;
            if (meaning != NR_KEY_LABEL && meaning != NR_KEY_NAME)
                continue;
            const char *label = nr_text_at(builder, attribute->text);
            const guint owner = GPOINTER_TO_UINT(g_hash_table_lookup(labels, label));
            g_hash_table_insert(
                labels, (gpointer)label,
                GUINT_TO_POINTER(owner && owner != node + 1 ? NR_SEVERAL : node + 1));
        }
    return labels;
}

/* The node that WORD names as -s would take it, NR_SEVERAL or NETREL_NONE. */
static guint find_node(const Reader *reader, const char *word)
{
    const NrPool *ids = reader->builder->network->node_ids;
    g_autofree char *tidy = nr_tidy_name_copy(word);
    const gboolean is_label = g_str_has_prefix(tidy, NR_LABEL_PREFIX);
    const guint by_id = nr_pool_find(ids, tidy);
    if (by_id == NETREL_NONE && g_str_has_prefix(tidy, NR_ID_PREFIX))
        return nr_pool_find(ids, tidy + strlen(NR_ID_PREFIX));
    const guint owner = GPOINTER_TO_UINT(
        g_hash_table_lookup(reader->labels, tidy + (is_label ? strlen(NR_LABEL_PREFIX) : 0)));
    if (!owner)
        return by_id;
    return owner == NR_SEVERAL || (by_id != NETREL_NONE && by_id != owner - 1) ? NR_SEVERAL
                                                                               : owner - 1;
}

static guint find_titled(const NrRow *row, const char *name)
{
    g_autofree const char **titles = nr_row_titles(row);
    const guint index = nr_find_title(titles, row->n_filled, name);
    return index == NETREL_NONE ? index : row->cells[index].column;
}

static guint count_known(const Reader *reader, guint header, guint column)
{
    guint count = 0;
    for (guint i = header + 1; i < nr_grid_row_count(reader->grid); i++) {
        const NrRow row = nr_grid_row(reader->grid, i);
        count += find_node(reader, nr_row_cell(&row, column).text) != NETREL_NONE;
    }
    return count;
}

/* Of the columns with a usual title, the one that names the most nodes; else the first column with
 * a title, or the untitled index that pandas writes before it. Numbers under a title such as "load"
 * are no names, though they may equal some. */
static guint choose_name_column(const Reader *reader, guint header)
{
    const NrRow row = nr_grid_row(reader->grid, header);
    if (reader->builder->name_column)
        return find_titled(&row, reader->builder->name_column);
    guint best = NETREL_NONE;
    guint most = 0;
    for (guint i = 0; i < G_N_ELEMENTS(name_titles); i++) {
        const guint column = nr_builder_ignores(reader->builder, name_titles[i])
                                 ? NETREL_NONE
                                 : find_titled(&row, name_titles[i]);
        const guint count = column == NETREL_NONE ? 0 : count_known(reader, header, column);
        if (count > most) {
            best = column;
            most = count;
        }
    }
    if (best != NETREL_NONE)
        return best;
    const guint first = row.cells->column;
    const gboolean holds_data =
        nr_meaning_suits(nr_title_meaning(nr_row_filled(&row, 0).text), NETREL_COMPONENT_NODE);
    if (!holds_data && count_known(reader, header, first) > 0)
        return first;
    return first > 0 && count_known(reader, header, 0) > 0 ? 0 : NETREL_NONE;
}

/* The first of the widest rows before any that holds a number or names a node. */
static guint find_header(const Reader *reader)
{
    guint header = NETREL_NONE;
    guint widest = 0;
    gboolean is_index_header = FALSE; /* the column before its titles has none */
    for (guint i = 0; i < MIN(nr_grid_row_count(reader->grid), NR_SAMPLE_ROWS); i++) {
        const NrRow row = nr_grid_row(reader->grid, i);
        if (reader->builder->name_column &&
            find_titled(&row, reader->builder->name_column) != NETREL_NONE && row.n_filled > 1)
            return i;
        const gboolean is_data = nr_row_holds_data(&row) ||
                                 find_node(reader, nr_row_filled(&row, 0).text) != NETREL_NONE;
        if (is_data && row.n_filled <= widest + 1 && (widest > 1 || is_index_header))
            break;
        if (!is_data && row.n_filled > widest) {
            header = i;
            widest = row.n_filled;
            is_index_header = row.cells->column > 0;
        }
    }
    return header;
}

static gboolean read_node(const Reader *reader, NrColumns *columns, const NrRow *row,
                          GError **error)
{
    NetrelBuilder *builder = reader->builder;
    const NrSpan name = nr_row_cell(row, columns->nodes[0]);
    guint index = find_node(reader, name.text);
    if (index == NR_SEVERAL)
        return nr_builder_refuse(builder, row->line, error,
                                 "'%s' fits several nodes; write id:ID or label:LABEL, or choose "
                                 "another column with --node name={COLUMN}",
                                 NR_SHOW_SPAN(name));
    if (index == NETREL_NONE) {
        index = nr_builder_node(builder, name.text, name.length, row->line, error);
        if (index == NETREL_NONE)
            return FALSE;
        nr_builder_warn(builder, row->line,
                        "the network has no node '%s', so it is added without links; check its "
                        "spelling",
                        NR_SHOW_SPAN(name));
    }
    NrNetworkNode *node = nr_network_node(builder->network, index);
    node->is_in_node_table = TRUE;
    node->element.line = row->line;
    return nr_columns_read_row(columns, row, index, error);
}

static gboolean read_nodes(const Reader *reader, NrColumns *columns, GError **error)
{
    NetrelBuilder *builder = reader->builder;
    const guint index = find_header(reader);
    if (index == NETREL_NONE)
        return nr_builder_refuse(
            builder, 0, error, "the table of nodes has no header; add one such as name,fail,load");
    const NrRow header = nr_grid_row(reader->grid, index);
    columns->nodes[0] = columns->nodes[1] = choose_name_column(reader, index);
    if (columns->nodes[0] == NETREL_NONE)
        return nr_builder_refuse(builder, header.line, error,
                                 "%s; say which column holds the names with --node name={COLUMN}",
                                 builder->name_column ? "the header lacks the column that was named"
                                                      : "no row names a node of the network");
    for (guint i = nr_columns_read_header(columns, reader->grid, index);
         i < nr_grid_row_count(reader->grid); i++) {
        const NrRow row = nr_grid_row(reader->grid, i);
        if (!nr_rows_equal(&row, &header) && !nr_columns_is_total(columns, &row) &&
            !read_node(reader, columns, &row, error))
            return FALSE;
    }
    return TRUE;
}

gboolean nr_read_node_table(NetrelBuilder *builder, const NrGrid *grid, NrMark mark, GError **error)
{
    g_autoptr(GHashTable) labels = index_labels(builder);
    const Reader reader = {builder, grid, labels};
    g_auto(NrColumns) columns;
    nr_columns_init(&columns, builder, NETREL_COMPONENT_NODE, grid);
    const gboolean ok = read_nodes(&reader, &columns, error);
    builder->node_table_mark = nr_columns_mark(&columns, mark);
    return ok;
}
