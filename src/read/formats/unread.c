#include "read/formats/unread.h"

#include "read/formats/readers.h"

/* A signature is a Perl pattern, matched in any letter case. CLUE is text that every match holds:
 * it saves compiling the pattern for most files. */
static const struct {
    const char *name, *clue, *signature, *advice;
} unread_formats[] = {
    {"a Pajek file", "*vertices", "\\A(?:%.*+\\s*+|\\*network\\b.*+\\s*+)*+\\*vertices\\s++\\d",
     "in Python, networkx.write_graphml(networkx.read_pajek(FILE), 'net.graphml') converts it"},
    {"a DIMACS file", "p ",
     "\\A(?:c(?: .*+)?\\n\\s*+)*+p ++(?:edges?|col|sp|max|min) ++\\d++ ++\\d++ *+$",
     "keep its e or a lines without that letter, and name their columns, as in --columns "
     "from,to,-"},
    {"an OpenDSS script", "new ",
     "^ *+new ++(?:object=)?\"?(?:circuit\\.|line\\.\\S++ .*\\bbus1 *+=)",
     "write a table with each line's and transformer's bus1 and bus2, without the phases"},
    {"Cytoscape's JSON", "\"elements\"",
     "\\A\\{(?![\\s\\S]*\"links\")[\\s\\S]*\"elements\"\\s*+:\\s*+[[{][\\s\\S]{0,40}\"data\"",
     "in Cytoscape, export the network as GraphML"},
    {"Cytoscape's XGMML", "xgmml", "\\A<[\\s\\S]{0,999}xmlns=\"[^\"]*xgmml",
     "in Cytoscape, export the network as GraphML"},
    {"TopoJSON", "\"topology\"", "\\A\\{\\s*+\"type\"\\s*+:\\s*+\"Topology\"",
     "convert it with ogr2ogr -f GeoJSON net.geojson FILE"},
    {"a KML file", "<kml", "\\A(?:<\\?.*?\\?>\\s*+)?<kml\\b",
     "convert it with ogr2ogr -f GeoJSON net.geojson FILE"},
    {"a SWMM model", "[conduits]", "^[ \\t]*+\\[conduits\\]",
     "copy the rows of [CONDUITS] into a table with the header name,from,to,length (m)"},
    {"a Matrix Market file", "%%matrixmarket", "\\A%%matrixmarket",
     "remove its comments and the line of sizes, and read the rest with --columns from,to,-"},
};

gboolean nr_check_not_unread_format(const char *head, GError **error)
{
    for (gsize i = 0; i < G_N_ELEMENTS(unread_formats); i++)
        if (strcasestr(head, unread_formats[i].clue) &&
            nr_head_matches(head, unread_formats[i].signature))
            return nr_input_error(error, "this is %s, which netrel does not read; %s",
                                  unread_formats[i].name, unread_formats[i].advice);
    return TRUE;
}
