#include "read/builder/usual_values.h"

static gboolean is_usual(const NetrelBuilder *builder, NetrelComponentKind kind,
                         const NrAttribute *attribute)
{
    const NrKey *key = nr_key_at(builder, attribute->key);
    return key->is_usual && key->meaning < NR_N_QUANTITIES && !(key->ignored_on & 1U << kind) &&
           !nr_text_is_missing(builder, attribute->text, key);
}

/* What VALUES has for the datum that QUANTITY is a form of, or NULL. */
static const NrValue *find_datum(const NrValues *values, guint quantity)
{
    if (quantity >= NR_N_EXCLUSIVE)
        return values->of[quantity].text ? &values->of[quantity] : NULL;
    for (guint form = 0; form < NR_N_EXCLUSIVE; form++)
        if (values->of[form].text)
            return &values->of[form];
    return NULL;
}

/* Once for a column, and never for one that the user's options speak of. A length is of interest
 * only to a rate per length, so only a default for it shows that the user cares. */
static gboolean wants_warning(NetrelBuilder *builder, NetrelComponentKind kind, NrKey *key)
{
    if (key->has_warned || key->scope == NR_SCOPE_GEOMETRY ||
        (key->meaning == NR_LENGTH && !nr_has_link_default(builder, NR_LENGTH)))
        return FALSE;
    key->has_warned = TRUE;
    return !nr_defaults_read_key(builder, kind, key);
}

static void warn_of_rival(NetrelBuilder *builder, const NrElement *element, const NrKey *key,
                          const NrValue *rival)
{
    g_autofree char *giver =
        rival->option ? g_strdup(nr_default_at(builder, rival->option - 1)->shown)
                      : g_strdup_printf("'%s'", NR_SHOW(nr_key_at(builder, rival->key)->name));
    nr_builder_warn(builder, element->line,
                    "'%s' is not read where %s gives that datum; to read it, %s; or add "
                    "--ignore-column '%s'",
                    NR_SHOW(key->name), giver,
                    rival->option ? "drop that option" : "ignore the other with --ignore-column",
                    NR_SHOW(key->name));
}

static void offer(NetrelBuilder *builder, NetrelComponentKind kind, const NrElement *element,
                  const NrValue *value, NrValues *values)
{
    NrKey *key = nr_key_at(builder, value->key);
    const NrValue *rival = find_datum(values, key->meaning);
    if (rival) {
        if (wants_warning(builder, kind, key))
            warn_of_rival(builder, element, key, rival);
        return;
    }
    g_autoptr(GError) fault = NULL;
    gboolean per_length = FALSE;
    mpq_t number;
    mpq_init(number);
    if (nr_parse_value(builder, key->meaning, value, number, &per_length, &fault))
        values->of[key->meaning] = *value;
    else if (wants_warning(builder, kind, key))
        nr_builder_warn(builder, element->line, "this value is not read: %s", fault->message);
    mpq_clear(number);
}

/* An element's list runs from its last attribute to its first, and the first is offered first. */
static void offer_all(NetrelBuilder *builder, NetrelComponentKind kind, const NrElement *element,
                      const GArray *found, guint quantity, NrValues *values)
{
    for (guint i = found->len; i-- > 0;) {
        const NrValue *value = &g_array_index(found, NrValue, i);
        if (nr_key_at(builder, value->key)->meaning == quantity)
            offer(builder, kind, element, value, values);
    }
}

void nr_take_usual_values(NetrelBuilder *builder, NetrelComponentKind kind,
                          const NrElement *element, NrValues *values)
{
    /* With a repair time a rate says more than a probability; without one it says too little. */
    static const NrQuantity repaired[NR_N_EXCLUSIVE] = {NR_RATE, NR_MTTF, NR_FAIL, NR_WORK};
    static const NrQuantity unrepaired[NR_N_EXCLUSIVE] = {NR_FAIL, NR_WORK, NR_RATE, NR_MTTF};
    g_autoptr(GArray) found = NULL;
    for (guint at = element->attributes; at; at = nr_attribute_at(builder, at)->next) {
        const NrAttribute *attribute = nr_attribute_at(builder, at);
        if (!is_usual(builder, kind, attribute))
            continue;
        if (!found)
            found = g_array_new(FALSE, FALSE, sizeof(NrValue));
        g_array_append_vals(found, &(NrValue){attribute->text, attribute->key, 0}, 1);
    }
    if (!found)
        return;
    offer_all(builder, kind, element, found, NR_MTTR, values);
    offer_all(builder, kind, element, found, NR_LENGTH, values);
    const NrQuantity *order = values->of[NR_MTTR].text ? repaired : unrepaired;
    for (guint i = 0; i < NR_N_EXCLUSIVE; i++)
        offer_all(builder, kind, element, found, order[i], values);
}
