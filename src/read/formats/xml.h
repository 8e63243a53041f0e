/* XML as a stream of events, by way of libxml2's SAX interface. No handler that loads anything is
 * set, and an entity declaration ends the parse, so nothing outside the file is ever read. */
#pragma once

#include "read/formats/readers.h"

/* An element that opens; valid during the call. */
typedef struct {
    NrSpan name;         /* without a prefix */
    gboolean is_foreign; /* it has a namespace, and that is not the root's */
    const char *uri;     /* of its namespace, or NULL */
    guint line;
    const guchar **attributes;
    gsize n_attributes;
} NrXmlElement;

/* Elements nest NR_MAX_NESTING deep at most. */
typedef struct {
    void (*open)(gpointer data, const NrXmlElement *element);
    void (*close)(gpointer data);
    void (*text)(gpointer data, NrSpan text);
    gpointer data;
} NrXmlEvents;

/* Reports events until *FAULT is set, by a handler or by bad XML. TEXT is UTF-8, whatever it
 * declares. FAULT must not be NULL. Errors are located, unless BUILDER is NULL. */
void nr_xml_parse(const NetrelBuilder *builder, const char *text, const NrXmlEvents *events,
                  GError **fault);

/* The attribute NAME without a prefix. Its text is NULL where the element has none. */
NrSpan nr_xml_attribute(const NrXmlElement *element, const char *name);
/* The same for NAME with any prefix. */
NrSpan nr_xml_prefixed_attribute(const NrXmlElement *element, const char *name);

/* For sniffers: the name of HEAD's first element, without a prefix; empty if HEAD is not XML. */
NrSpan nr_xml_root_name(const char *head);
