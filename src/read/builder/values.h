/* An element's own attributes and the defaults, sorted by meaning. */
#pragma once

#include "read/builder/defaults.h"

typedef struct {
    NrValue of[NR_N_MEANINGS];
    NrValue rival_length; /* a second length that differs; it matters only to a rate per length */
} NrValues;

/* Reads VALUE as nr_parse_quantity() does, with a message that quotes it. */
gboolean nr_parse_value(const NetrelBuilder *builder, NrQuantity quantity, const NrValue *value,
                        mpq_ptr number, gboolean *per_length, GError **error);

/* Refuses two values of one meaning. Returns FALSE. */
gboolean nr_refuse_rivals(const NetrelBuilder *builder, const NrValue *first, const NrValue *second,
                          GError **error);

/* Whether VALUE is "geo", which stays so only where the link's ends cannot be measured. */
gboolean nr_value_is_geo(const NetrelBuilder *builder, const NrValue *value);

/* Keeps the element's `kind`. */
void nr_read_kind(const NetrelBuilder *builder, const NrValues *values, NrElement *element);

/* Puts "FILE:LINE: link NAME: " before the message of ERROR. Returns FALSE. */
gboolean nr_locate_element(const NetrelBuilder *builder, NetrelComponentKind kind, guint index,
                           GError **error);
