/* An element's data as texts that read back to the very same numbers. */
#include "write/network/export.h"

#include <netrel/decimal.h>
#include <string.h>

typedef struct {
    const char *name;
    unsigned long times, over; /* from hours and kilometres to the unit */
} Unit;

enum {
    MAX_UNITS = 3,
    MAX_DECIMAL_DIGITS = 990
};

/* Of equally short spellings, the first is chosen. */
static const Unit units[NR_N_QUANTITIES][MAX_UNITS] = {
    [NR_FAIL] = {{"", 1, 1}},
    [NR_WORK] = {{"", 1, 1}},
    [NR_MTTF] = {{"h", 1, 1}, {"y", 1, NR_HOURS_PER_YEAR}, {"min", 60, 1}},
    [NR_RATE] = {{"/y", NR_HOURS_PER_YEAR, 1}, {"FIT", 1000000000, 1}, {"/h", 1, 1}},
    [NR_MTTR] = {{"h", 1, 1}, {"min", 60, 1}},
    [NR_LENGTH] = {{"km", 1, 1}},
};

const char *nr_field_name(guint field)
{
    static const char *const names[] = {"name", "label", "need", "lat", "lon", "x", "y"};
    return field < NR_N_QUANTITIES ? nr_quantity_name(field) : names[field - NR_N_QUANTITIES];
}

/* A decimal where one is exact, else a fraction. */
static char *spell_number(mpq_srcptr value)
{
    const gsize bits = mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2);
    g_autofree char *decimal =
        netrel_decimal(value, (guint)MIN(bits, MAX_DECIMAL_DIGITS), NETREL_ROUND_NEAREST);
    mpq_t read_back;
    mpq_init(read_back);
    const gboolean is_exact =
        netrel_parse_number(decimal, read_back, NULL) && mpq_equal(read_back, value);
    mpq_clear(read_back);
    if (is_exact)
        return g_steal_pointer(&decimal);
    return mpq_get_str(g_malloc(bits + sizeof "/"), 10, value);
}

static char *spell_in(mpq_srcptr value, const Unit *unit, gboolean per_length)
{
    mpq_t scaled;
    mpq_init(scaled);
    mpq_set(scaled, value);
    nr_scale(scaled, unit->times, unit->over);
    g_autofree char *number = spell_number(scaled);
    mpq_clear(scaled);
    if (!per_length)
        return g_strconcat(number, unit->name, NULL);
    return *unit->name == '/' ? g_strconcat(number, "/km", unit->name, NULL)
                              : g_strconcat(number, unit->name, "/km", NULL);
}

/* Its length, with a fraction counted as long: 90h reads better than 3/292y. */
static gsize clumsiness(const char *text)
{
    enum {
        OF_A_FRACTION = 20
    };
    const char *slash = strchr(text, '/');
    return strlen(text) + (slash && g_ascii_isdigit(slash[1]) ? OF_A_FRACTION : 0);
}

static char *spell_quantity(const NrFailure *failure, NrQuantity quantity)
{
    char *best = NULL;
    for (guint i = 0; failure->given[quantity] && i < MAX_UNITS && units[quantity][i].name; i++) {
        g_autofree char *text = spell_in(failure->given[quantity], &units[quantity][i],
                                         quantity == NR_RATE && failure->per_length);
        if (!best || clumsiness(text) < clumsiness(best)) {
            g_free(best);
            best = g_steal_pointer(&text);
        }
    }
    return best;
}

static void get_failure_fields(const NrExport *export, const NrFailure *failure, NrFields *fields)
{
    GPtrArray *texts = g_hash_table_lookup(export->spellings, failure);
    if (!texts) {
        texts = g_ptr_array_new_full(NR_N_QUANTITIES, g_free);
        for (NrQuantity quantity = 0; quantity < NR_N_QUANTITIES; quantity++)
            g_ptr_array_add(texts, spell_quantity(failure, quantity));
        g_hash_table_insert(export->spellings, (gpointer)failure, texts);
    }
    for (NrQuantity quantity = 0; quantity < NR_N_QUANTITIES; quantity++)
        fields->of[quantity] = texts->pdata[quantity];
}

static const char *spell_coordinate(double value, char *buffer)
{
    g_ascii_formatd(buffer, G_ASCII_DTOSTR_BUF_SIZE, "%.15g", value);
    return g_ascii_strtod(buffer, NULL) == value
               ? buffer
               : g_ascii_dtostr(buffer, G_ASCII_DTOSTR_BUF_SIZE, value);
}

static void get_node_fields(const NrExport *export, const NrNetworkNode *node, NrFields *fields)
{
    if (export->keeps_ids)
        fields->of[NR_FIELD_LABEL] = node->label;
    if (node->need > 1) {
        g_snprintf(fields->numbers[0], sizeof fields->numbers[0], "%u", node->need);
        fields->of[NR_FIELD_NEED] = fields->numbers[0];
    }
    if (node->place == NR_PLACE_NONE)
        return;
    const gboolean on_globe = node->place == NR_PLACE_GLOBE;
    fields->of[on_globe ? NR_FIELD_LONGITUDE : NR_FIELD_X] =
        spell_coordinate(node->x, fields->numbers[1]);
    fields->of[on_globe ? NR_FIELD_LATITUDE : NR_FIELD_Y] =
        spell_coordinate(node->y, fields->numbers[2]);
}

void nr_get_fields(const NrExport *export, NetrelComponentKind kind, guint index, NrFields *fields)
{
    const NrElement *element = nr_network_element(export->network, kind, index);
    memset(fields->of, 0, sizeof fields->of);
    if (element->what_if != NETREL_WHAT_IF_NONE)
        fields->of[NR_FAIL] = element->what_if == NETREL_WHAT_IF_DOWN ? "1" : "0";
    else if (element->failure)
        get_failure_fields(export, element->failure, fields);
    if (kind == NETREL_COMPONENT_NODE)
        get_node_fields(export, nr_network_node(export->network, index), fields);
    else if (kind == NETREL_COMPONENT_LINK && nr_network_link(export->network, index)->is_named)
        fields->of[NR_FIELD_NAME] = element->name;
}

gboolean nr_has_fields(const NrFields *fields)
{
    for (guint field = 0; field < NR_N_FIELDS; field++)
        if (fields->of[field])
            return TRUE;
    return FALSE;
}

const char *nr_export_node_name(const NrExport *export, guint node)
{
    return export->keeps_ids ? nr_pool_text(export->network->node_ids, node)
                             : netrel_network_node_name(export->network, node);
}

guint nr_count_arcs(const NetrelNetwork *network)
{
    guint count = 0;
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        count += nr_network_link(network, link)->is_arc;
    return count;
}

guint8 *nr_mark_linked_nodes(const NetrelNetwork *network)
{
    guint8 *is_linked = g_new0(guint8, netrel_network_node_count(network));
    for (guint i = 0; i < netrel_network_link_count(network); i++)
        is_linked[nr_network_link(network, i)->from] = is_linked[nr_network_link(network, i)->to] =
            TRUE;
    return is_linked;
}

GString *nr_append_backslashed(GString *out, const char *text)
{
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            g_string_append_c(out, '\\');
        g_string_append_c(out, *text);
    }
    return out;
}
