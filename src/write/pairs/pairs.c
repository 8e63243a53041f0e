#include "write/facts.h"
#include "write/pairs/table.h"

static char *join_sources(const NetrelNetwork *network)
{
    g_autoptr(GPtrArray) names = nr_source_names(network);
    g_ptr_array_add(names, NULL);
    return g_strjoinv(" or ", (char **)names->pdata);
}

gboolean netrel_write_pairs(const NetrelNetwork *network, const NetrelPairs *pairs,
                            NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data,
                            GError **error)
{
    g_autofree char *all_sources = join_sources(network);
    NrPairTable table = {network, pairs, netrel_pairs_count(pairs), .all_sources = all_sources};
    for (guint i = 0; i < table.count; i++)
        table.accuracy = MAX(table.accuracy, netrel_result_accuracy(netrel_pairs_result(pairs, i)));
    table.fractions = table.accuracy == NETREL_ACCURACY_EXACT && (flags & NETREL_WRITE_FRACTION);

    g_auto(NrStream) stream = nr_stream_make(flags, func, user_data);
    if (flags & NETREL_WRITE_JSON)
        nr_pairs_write_json(&stream, &table);
    else if (flags & NETREL_WRITE_CSV)
        nr_pairs_write_csv(&stream, &table);
    else
        nr_pairs_write_text(&stream, &table);
    return nr_stream_finish(&stream, error);
}
