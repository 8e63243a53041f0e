/* Users' text, kept as text in each kind of output. TEXT need not be valid UTF-8; what is appended
 * always is. */
#pragma once

#include <glib.h>

/* On one line, with controls, invisible marks and stray bytes spelt out: \n, \x1b, \u202e. */
void nr_append_terminal(GString *out, const char *text);
/* The same, cut short with "..." after about LIMIT bytes. */
void nr_append_harmless(GString *out, const char *text, gsize limit);
/* For a terminal, as one word: quoted as in a .rel file when it is empty or holds a space or a
 * quote. */
void nr_append_word(GString *out, const char *text);
/* The columns that TEXT, which is already fit for a terminal, takes there. */
guint nr_terminal_width(const char *text);

/* With its quotes. It is safe inside an HTML script element too. */
void nr_append_json_string(GString *out, const char *text);
/* Quoted where needed, and behind an apostrophe where a spreadsheet would see a formula. */
void nr_append_csv_cell(GString *out, const char *text);
/* For running text and table cells. No address in TEXT becomes a link. */
void nr_append_markdown(GString *out, const char *text);
/* For the content and the quoted attributes of HTML, SVG and other XML. */
void nr_append_xml(GString *out, const char *text);
