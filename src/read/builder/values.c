#include "read/builder/values.h"

#include "base/name.h"
#include "model/distance.h"
#include "read/builder/usual_values.h"

#include <string.h>

gboolean nr_locate_element(const NetrelBuilder *builder, NetrelComponentKind kind, guint index,
                           GError **error)
{
    const NrElement *element = nr_network_element(builder->network, kind, index);
    if (element->name) {
        g_prefix_error(error, "%s '%s': ", nr_kind_name(kind), NR_SHOW(element->name));
    } else {
        const NrNetworkLink *link = nr_network_link(builder->network, index);
        g_prefix_error(error, "link '%s-%s': ",
                       NR_SHOW(netrel_network_node_name(builder->network, link->from)),
                       NR_SHOW(netrel_network_node_name(builder->network, link->to)));
    }
    return nr_builder_locate(builder, element->line, error);
}

/* Options that read KEY as a rate. None drops what its header says of a length or a factor. */
static char *rate_examples(const NrKey *key)
{
    g_autofree char *per_length = nr_key_per_length(key);
    if (per_length)
        return g_strdup_printf("'rate={%s}%s/y'", NR_SHOW(key->name), per_length);
    if (key->unit && strpbrk(key->unit, "023456789"))
        return g_strdup_printf("'rate={%s}/1000h', with the header's own factor",
                               NR_SHOW(key->name));
    return g_strdup_printf("'rate={%s}/y' or 'rate={%s}/km/y'", NR_SHOW(key->name),
                           NR_SHOW(key->name));
}

static void add_advice(const NetrelBuilder *builder, NrQuantity quantity, const NrKey *key,
                       GError *error)
{
    g_autofree char *cause = error->message;
    g_autofree char *examples = quantity == NR_RATE ? rate_examples(key) : NULL;
    if (key->scope == NR_SCOPE_BARE)
        error->message = g_strconcat(cause,
                                     "; if the third values are no probabilities of failure, say "
                                     "what they are, as in --columns from,to,length, or skip them "
                                     "with --columns from,to,-",
                                     NULL);
    else if (quantity == NR_RATE && !nr_builder_is_strict(builder))
        error->message = g_strdup_printf("%s, or give the whole unit, as in --link %s; if it is "
                                         "no failure rate, add --ignore-column '%s'",
                                         cause, examples, NR_SHOW(key->name));
    else
        error->message = g_steal_pointer(&cause);
}

/* Whether a default adds text to the column's cell, as in {share}/100. */
static gboolean is_composed(const NetrelBuilder *builder, const NrValue *value)
{
    char **pieces = value->option ? nr_default_at(builder, value->option - 1)->pieces : NULL;
    return pieces && (*pieces[0] || *pieces[2] || pieces[3]);
}

/* In {Share (%)}/100 the division may stand for the header's unit, or come on top of it. */
static gboolean check_one_scale(const NrSpelling *spelling, GError **error)
{
    return !spelling->column_unit || !nr_is_number(spelling->text) || strchr(spelling->text, '%') ||
           nr_input_error(error,
                          "may or may not be in the header's unit '%s'; give the column alone, or "
                          "end the option with a unit",
                          NR_SHOW(spelling->column_unit));
}

/* For a rate that a default has given a unit without a length. */
static gboolean check_not_per_length(const NrKey *key, GError **error)
{
    g_autofree char *per_length = nr_key_per_length(key);
    return !per_length ||
           nr_input_error(error, "is not per length, and its header is; write 'rate={%s}%s/y'",
                          NR_SHOW(key->name), per_length);
}

gboolean nr_parse_value(const NetrelBuilder *builder, NrQuantity quantity, const NrValue *value,
                        mpq_ptr number, gboolean *per_length, GError **error)
{
    const NrKey *key = nr_key_at(builder, value->key);
    const char *text = nr_text_at(builder, value->text);
    g_autofree char *narrow = g_str_is_ascii(text) ? NULL : nr_narrow_copy(text);
    const gboolean composed = is_composed(builder, value);
    const NrSpelling spelling = {narrow ? narrow : text,
                                 composed ? key->unit : nr_key_unit(key, quantity),
                                 nr_value_mark(builder, value)};
    if ((!composed || check_one_scale(&spelling, error)) &&
        nr_parse_quantity(quantity, &spelling, number, per_length, error) &&
        (!composed || quantity != NR_RATE || *per_length || check_not_per_length(key, error)))
        return TRUE;
    g_autofree char *origin = nr_value_origin(builder, value);
    g_prefix_error(error, "%s '%s'%s ",
                   value->option ? nr_quantity_name(quantity) : NR_SHOW(key->name), NR_SHOW(text),
                   origin);
    if (error && !value->option)
        add_advice(builder, quantity, key, *error);
    return FALSE;
}

gboolean nr_refuse_rivals(const NetrelBuilder *builder, const NrValue *first, const NrValue *second,
                          GError **error)
{
    return nr_input_error(
        error, "%s '%s' and %s '%s' do not agree; keep one of them%s",
        NR_SHOW(nr_key_at(builder, first->key)->name), NR_SHOW(nr_text_at(builder, first->text)),
        NR_SHOW(nr_key_at(builder, second->key)->name), NR_SHOW(nr_text_at(builder, second->text)),
        builder->merge_reverse ? ", or drop --merge-reverse if these are two links" : "");
}

gboolean nr_value_is_geo(const NetrelBuilder *builder, const NrValue *value)
{
    return value->text && g_ascii_strcasecmp(nr_text_at(builder, value->text), "geo") == 0;
}

static gboolean check_agreement(const NetrelBuilder *builder, guint meaning, const NrValue *first,
                                const NrValue *second, GError **error)
{
    if (first->text == second->text && first->key == second->key)
        return TRUE;
    if (meaning >= NR_N_QUANTITIES)
        return first->text == second->text || nr_refuse_rivals(builder, first, second, error);
    mpq_t a;
    mpq_t b;
    mpq_inits(a, b, NULL);
    gboolean a_per_length = FALSE;
    gboolean b_per_length = FALSE;
    const gboolean ok = nr_parse_value(builder, meaning, first, a, &a_per_length, error) &&
                        nr_parse_value(builder, meaning, second, b, &b_per_length, error) &&
                        ((mpq_equal(a, b) && a_per_length == b_per_length) ||
                         nr_refuse_rivals(builder, first, second, error));
    mpq_clears(a, b, NULL);
    return ok;
}

/* Whether two values of MEANING on one element must agree. Of others, the first given wins. */
static gboolean must_agree(const NetrelBuilder *builder, guint meaning)
{
    if (meaning == NR_KEY_LOAD || meaning == NR_KEY_CUSTOMERS)
        return (builder->required & NETREL_REQUIRE_LOADS) != 0;
    if (meaning == NR_KEY_CAPACITY)
        return (builder->required & NETREL_REQUIRE_CAPACITY) != 0;
    return meaning < NR_N_QUANTITIES || meaning == NR_KEY_NEED;
}

static gboolean take_own(const NetrelBuilder *builder, guint meaning, const NrValue *value,
                         NrValues *values, GError **error)
{
    const NrValue later = values->of[meaning];
    values->of[meaning] = *value;
    if (!later.text || !must_agree(builder, meaning))
        return TRUE;
    if (meaning != NR_LENGTH)
        return check_agreement(builder, meaning, value, &later, error);
    if (!check_agreement(builder, meaning, value, &later, NULL))
        values->rival_length = later;
    return TRUE;
}

static gboolean gather_own(const NetrelBuilder *builder, NetrelComponentKind kind, guint list,
                           NrValues *values, GError **error)
{
    for (; list; list = nr_attribute_at(builder, list)->next) {
        const NrAttribute *attribute = nr_attribute_at(builder, list);
        const NrKey *key = nr_key_at(builder, attribute->key);
        if (key->meaning == NR_KEY_UNKNOWN || key->is_usual || key->ignored_on & 1U << kind ||
            (key->of_group && kind != NETREL_COMPONENT_GROUP) ||
            (key->meaning > NR_KEY_GROUP && !nr_meaning_suits(key->meaning, kind)))
            continue;
        const gboolean is_label = kind == NETREL_COMPONENT_NODE && key->meaning == NR_KEY_NAME;
        if (!is_label && nr_text_is_missing(builder, attribute->text, key))
            continue;
        if (key->meaning == NR_RATE && !nr_builder_is_strict(builder) &&
            nr_is_rating(nr_text_at(builder, attribute->text)))
            continue;
        const NrValue value = {attribute->text, attribute->key, 0};
        if (!take_own(builder, key->meaning, &value, values, error))
            return FALSE;
    }
    return TRUE;
}

static void measure_link(NetrelBuilder *builder, guint link, NrValue *length)
{
    guint metres = 0;
    if (!nr_value_is_geo(builder, length) || !nr_measure_link(builder->network, link, &metres))
        return;
    char text[sizeof "4294967295m"];
    g_snprintf(text, sizeof text, "%um", metres);
    length->text = nr_builder_text(builder, text, strlen(text));
}

static gboolean takes_default(const NetrelBuilder *builder, const NrValues *values, guint meaning)
{
    const NrValue *value = &values->of[meaning];
    if (meaning >= NR_N_EXCLUSIVE)
        return !value->text ||
               (meaning == NR_LENGTH && value->option && nr_value_is_geo(builder, value));
    for (guint quantity = 0; quantity < NR_N_EXCLUSIVE; quantity++)
        if (values->of[quantity].text)
            return FALSE;
    return TRUE;
}

gboolean nr_gather_values(NetrelBuilder *builder, NetrelComponentKind kind, guint index,
                          NrValues *values, GError **error)
{
    const NrElement *element = nr_network_element(builder->network, kind, index);
    *values = (NrValues){0};
    if (!gather_own(builder, kind, element->attributes, values, error))
        return FALSE;
    for (guint i = 0;; i++) {
        if (kind == NETREL_COMPONENT_LINK)
            measure_link(builder, index, &values->of[NR_LENGTH]);
        if (i == builder->defaults->len)
            break;
        NrDefault *option = nr_default_at(builder, i);
        const guint meaning = option->meaning;
        if (option->kind != kind || !takes_default(builder, values, meaning))
            continue;
        NrValue value;
        if (!nr_default_value(builder, i, element, &value, error))
            return FALSE;
        if (value.text) {
            values->of[meaning] = value;
            option->is_used = TRUE;
        }
    }
    nr_take_usual_values(builder, kind, element, values);
    return TRUE;
}

void nr_read_kind(const NetrelBuilder *builder, const NrValues *values, NrElement *element)
{
    const guint text = values->of[NR_KEY_KIND].text;
    if (text)
        element->kind =
            g_string_chunk_insert_const(builder->network->texts, nr_text_at(builder, text));
}
