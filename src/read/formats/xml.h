/* XML as a stream of events, by way of libxml2's SAX interface. No handler that loads anything is
 * set, and an entity declaration ends the parse, so nothing outside the file is ever read. */
#pragma once

#include "read/formats/readers.h"

/* An element that opens; valid during the call. */
typedef struct {
    NrSpan name; /* without a prefix */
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

/* Reports events until *FAULT is set, by a handler or by bad XML. FAULT must not be NULL. */
void nr_xml_parse(const NetrelBuilder *builder, const char *text, const NrXmlEvents *events,
                  GError **fault);

/* Its text is NULL where the element has no such attribute. */
NrSpan nr_xml_attribute(const NrXmlElement *element, const char *name);
