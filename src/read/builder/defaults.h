/* Defaults such as --link rate={outages}/y. */
#pragma once

#include "read/builder/builder.h"

/* What an element has for one meaning. */
typedef struct {
    guint text;   /* 0 when it has nothing */
    guint key;    /* the column, whose unit holds for a bare number */
    guint option; /* the number of the default that gave it plus 1, or 0 for its own data */
} NrValue;

void nr_default_clear(NrDefault *option);

/* Whether some default is for elements of KIND. */
gboolean nr_has_defaults(const NetrelBuilder *builder, NetrelComponentKind kind);

/* Notes in a new KEY which defaults read it. */
void nr_defaults_claim_key(const NetrelBuilder *builder, NrKey *key);

/* Whether a default for elements of KIND reads KEY. */
gboolean nr_defaults_read_key(const NetrelBuilder *builder, NetrelComponentKind kind,
                              const NrKey *key);

/* The value of default number INDEX for an element with the attributes in LIST; its text is 0 where
 * an attribute is missing. Errors, not located: NETREL_ERROR_INPUT, NETREL_ERROR_TOO_LARGE. */
gboolean nr_default_value(NetrelBuilder *builder, guint index, guint list, NrValue *value,
                          GError **error);

/* " (from --link ...)" for a value from a default, else "". Free it with g_free(). */
char *nr_value_origin(const NetrelBuilder *builder, const NrValue *value);

/* "'a', 'b'": the first few keys that elements of KIND have. Free it with g_free(). */
char *nr_list_keys(const NetrelBuilder *builder, NetrelComponentKind kind);

/* The same for the keys that have no meaning and that no default reads, or NULL. */
char *nr_list_unread_keys(const NetrelBuilder *builder);

void nr_warn_of_unused_defaults(NetrelBuilder *builder);

static inline NrDefault *nr_default_at(const NetrelBuilder *builder, guint index)
{
    return &g_array_index(builder->defaults, NrDefault, index);
}
