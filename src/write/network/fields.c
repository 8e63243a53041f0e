/* An element's data as texts that read back to the very same numbers. */
#include "write/network/export.h"

#include "base/spelling.h"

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

/* In braces, a name such as "status" or "x" is read back as one that means nothing to netrel. */
static char *braced(const NrField *field)
{
    return g_strconcat("{", field->name, "}", NULL);
}

void nr_name_other_fields(const NrExport *export)
{
    const GArray *fields = export->network->fields;
    gboolean is_full = FALSE;
    for (guint i = 0; i < fields->len; i++) {
        g_autofree char *name = braced(&g_array_index(fields, NrField, i));
        if (nr_pool_count(export->other_names) < NR_MAX_OTHER_FIELDS)
            nr_pool_add(export->other_names, name, strlen(name));
        is_full |= nr_pool_find(export->other_names, name) == NETREL_NONE;
    }
    if (is_full)
        nr_export_warn(export, "only the first %d of the file's other fields are written",
                       NR_MAX_OTHER_FIELDS);
}

guint nr_field_count(const NrExport *export)
{
    return NR_N_FIELDS + nr_pool_count(export->other_names);
}

const char *nr_field_name(const NrExport *export, guint field)
{
    static const char *const names[] = {"name",       "label",    "need", "lat",
                                        "lon",        "x",        "y",    "kind",
                                        "in_service", "capacity", "load", "customers"};
    if (field >= NR_N_FIELDS)
        return nr_pool_text(export->other_names, field - NR_N_FIELDS);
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

static const char *text_of(const NrAmount *amount)
{
    return amount ? amount->text : NULL;
}

/* The states of a capacity stand in place of failure data. */
static void get_link_fields(const NrNetworkLink *link, NrFields *fields)
{
    const char *capacity = text_of(link->capacity);
    const gboolean has_states = capacity && strchr(capacity, ':') != strrchr(capacity, ':');
    if (has_states && link->element.what_if != NETREL_WHAT_IF_UP)
        memset(fields->of, 0, NR_N_QUANTITIES * sizeof *fields->of);
    if (link->is_out_of_service || (has_states && link->element.what_if == NETREL_WHAT_IF_DOWN))
        fields->of[NR_FIELD_IN_SERVICE] = "false";
    fields->of[NR_FIELD_NAME] = link->is_named ? link->element.name : NULL;
    fields->of[NR_FIELD_CAPACITY] = capacity;
}

static void get_other_fields(const NrExport *export, NetrelComponentKind kind, guint index,
                             NrFields *fields)
{
    const GArray *all = export->network->fields;
    guint at = 0;
    for (guint end = all->len; at < end;) {
        const guint middle = (at + end) / 2;
        const NrField *field = &g_array_index(all, NrField, middle);
        if (field->kind < kind || (field->kind == kind && field->index < index))
            at = middle + 1;
        else
            end = middle;
    }
    for (; at < all->len; at++) {
        const NrField *field = &g_array_index(all, NrField, at);
        if (field->kind != kind || field->index != index)
            break;
        g_autofree char *name = braced(field);
        const guint number = nr_pool_find(export->other_names, name);
        if (number != NETREL_NONE)
            fields->of[NR_N_FIELDS + number] = field->text;
    }
}

static void get_node_fields(const NrExport *export, const NrNetworkNode *node, NrFields *fields)
{
    fields->of[NR_FIELD_LOAD] = text_of(node->load);
    fields->of[NR_FIELD_CUSTOMERS] = text_of(node->customers);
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
        nr_spell_double(node->x, fields->numbers[1]);
    fields->of[on_globe ? NR_FIELD_LATITUDE : NR_FIELD_Y] =
        nr_spell_double(node->y, fields->numbers[2]);
}

void nr_get_fields(const NrExport *export, NetrelComponentKind kind, guint index, NrFields *fields)
{
    const NrElement *element = nr_network_element(export->network, kind, index);
    memset(fields->of, 0, nr_field_count(export) * sizeof *fields->of);
    fields->of[NR_FIELD_KIND] = element->kind;
    get_other_fields(export, kind, index, fields);
    if (element->what_if != NETREL_WHAT_IF_NONE)
        fields->of[NR_FAIL] = element->what_if == NETREL_WHAT_IF_DOWN ? "1" : "0";
    else if (element->failure)
        get_failure_fields(export, element->failure, fields);
    if (kind == NETREL_COMPONENT_NODE)
        get_node_fields(export, nr_network_node(export->network, index), fields);
    else if (kind == NETREL_COMPONENT_LINK)
        get_link_fields(nr_network_link(export->network, index), fields);
}

gboolean nr_has_fields(const NrExport *export, const NrFields *fields)
{
    for (guint field = 0; field < nr_field_count(export); field++)
        if (fields->of[field])
            return TRUE;
    return FALSE;
}

const char *nr_export_node_name(const NrExport *export, guint node)
{
    return export->keeps_ids ? nr_pool_text(export->network->node_ids, node)
                             : netrel_network_node_name(export->network, node);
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
