#include "read/formats/rel/dictionary.h"

NrSpan nr_take_dictionary(NrSpan *line)
{
    const NrSpan whole = nr_span_trim(*line);
    const char *end = whole.text + whole.length;
    if (whole.length == 0 || end[-1] != '}')
        return (NrSpan){end, 0};
    for (const char *at = whole.text + 1; at < end && at[-1] != '#'; at++)
        if (g_ascii_isspace(at[-1]) && nr_begins_dictionary(at)) {
            line->length = (gsize)(at - 1 - line->text);
            return (NrSpan){at, (gsize)(end - at)};
        }
    return (NrSpan){end, 0};
}

/* Takes the text up to the first STOP outside quotes and brackets off REST. */
static NrSpan take_until(NrSpan *rest, char stop)
{
    gsize at = 0;
    int depth = 0;
    for (char quote = 0; at < rest->length; at++) {
        const char character = rest->text[at];
        if (quote && character == '\\' && at + 1 < rest->length)
            at++;
        else if (quote)
            quote = (char)(character == quote ? 0 : quote);
        else if (character == '\'' || character == '"')
            quote = character;
        else if (character == stop && depth == 0)
            break;
        else
            depth += (strchr("([{", character) != NULL) - (strchr(")]}", character) != NULL);
    }
    const NrSpan taken = nr_span_trim((NrSpan){rest->text, at});
    const gsize skipped = MIN(at + 1, rest->length);
    *rest = (NrSpan){rest->text + skipped, rest->length - skipped};
    return taken;
}

static gboolean is_enclosed(NrSpan text, char opening, char closing)
{
    return text.length >= 2 && text.text[0] == opening && text.text[text.length - 1] == closing;
}

static NrSpan inside(NrSpan text)
{
    return (NrSpan){text.text + 1, text.length - 2};
}

/* A string without its quotes; the value of np.float64(0.1), Decimal('0.1') or Fraction(1, 10). */
static char *plain_text(NrSpan value)
{
    const gboolean is_fraction = nr_span_begins(value, "Fraction(");
    const char *opening = memchr(value.text, '(', value.length);
    if (opening && g_ascii_isalpha(*value.text) && value.text[value.length - 1] == ')')
        value = inside((NrSpan){opening, value.length - (gsize)(opening - value.text)});
    const gboolean is_string = is_enclosed(value, '\'', '\'') || is_enclosed(value, '"', '"');
    if (is_string)
        value = inside(value);
    GString *text = g_string_sized_new(value.length);
    for (gsize i = 0; i < value.length; i++) {
        i += is_string && value.text[i] == '\\' && i + 1 < value.length &&
             strchr("\\'\"", value.text[i + 1]);
        if (!is_fraction || value.text[i] != ' ')
            g_string_append_c(text, is_fraction && value.text[i] == ',' ? '/' : value.text[i]);
    }
    return g_string_free(text, FALSE);
}

static void add_value(NetrelBuilder *builder, guint link, const char *name, NrSpan value)
{
    g_autofree char *text = plain_text(value);
    nr_builder_set(builder, NETREL_COMPONENT_LINK, link, name, text);
}

gboolean nr_read_dictionary(NetrelBuilder *builder, NrSpan dictionary, guint link, GError **error)
{
    builder->has_dictionaries = TRUE;
    for (NrSpan rest = inside(dictionary); nr_span_trim(rest).length > 0;) {
        NrSpan value = take_until(&rest, ',');
        const NrSpan item = value;
        g_autofree char *name = plain_text(take_until(&value, ':'));
        value = nr_span_trim(value);
        if (value.length == 0)
            return nr_builder_refuse(builder, nr_network_link(builder->network, link)->element.line,
                                     error, "'%s' is no item of a dictionary; write {'fail': 0.1}",
                                     NR_SHOW_SPAN(item));
        if (!g_str_has_prefix(name, "group") || !is_enclosed(value, '[', ']')) {
            add_value(builder, link, name, value);
            continue;
        }
        for (NrSpan list = inside(value); nr_span_trim(list).length > 0;)
            add_value(builder, link, name, take_until(&list, ','));
    }
    return TRUE;
}
