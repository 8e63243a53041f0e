/* A share of the pairs as bytes: a little-endian GVariant. */
#include "analysis/pairs.h"
#include "engine/evaluate.h"

#include <netrel/error.h>
#include <netrel/version.h>

/* Accuracy, method and verifier; Q and R, or the bounds; the code and words of a stop, or -1. */
#define RESULT_TYPE "(uuussis)"
/* The library's version, the share's number and its results. */
#define SHARE_TYPE "(sua" RESULT_TYPE ")"

enum {
    BASE = 16
};

/* Between this machine's byte order and the stored one. */
static GVariant *reorder(GVariant *value)
{
    return G_BYTE_ORDER == G_LITTLE_ENDIAN ? g_variant_ref(value) : g_variant_byteswap(value);
}

static char *fraction_text(mpq_srcptr value)
{
    gsize room =
        mpz_sizeinbase(mpq_numref(value), BASE) + mpz_sizeinbase(mpq_denref(value), BASE) + 3;
    return mpq_get_str(g_malloc(room), BASE, value);
}

static GVariant *pack_result(const NetrelResult *result)
{
    gboolean bounded = result->accuracy == NETREL_ACCURACY_BOUNDED;
    g_autofree char *first = fraction_text(bounded ? result->lower : result->unreliability);
    g_autofree char *second = fraction_text(bounded ? result->upper : result->reliability);
    const GError *stop = result->stop_reason;
    return g_variant_new(RESULT_TYPE, result->accuracy, result->method, result->verified_by, first,
                         second, stop ? stop->code : -1, stop ? stop->message : "");
}

GBytes *netrel_pairs_evaluate_share(const NetrelNetwork *network, guint share,
                                    const NetrelOptions *options, GError **error)
{
    g_return_val_if_fail(share < netrel_pairs_share_count(network), NULL);
    g_autoptr(GArray) pairs = nr_pairs_evaluate_share(network, share, options, error);
    if (!pairs)
        return NULL;
    GVariantBuilder results;
    g_variant_builder_init(&results, G_VARIANT_TYPE("a" RESULT_TYPE));
    for (guint i = 0; i < pairs->len; i++)
        g_variant_builder_add_value(&results, pack_result(g_array_index(pairs, NrPair, i).result));
    g_autoptr(GVariant) packed =
        g_variant_ref_sink(g_variant_new(SHARE_TYPE, netrel_version(), share, &results));
    g_autoptr(GVariant) stored = reorder(packed);
    return g_variant_get_data_as_bytes(stored);
}

static gboolean read_probability(mpq_ptr value, const char *text)
{
    return mpq_set_str(value, text, BASE) == 0 && mpq_sgn(value) >= 0 &&
           mpz_sgn(mpq_denref(value)) > 0 && mpz_cmp(mpq_numref(value), mpq_denref(value)) <= 0;
}

/* NULL when it makes no sense. */
static NetrelResult *unpack_result(GVariant *results, guint index)
{
    guint accuracy = 0, method = 0, verifier = 0;
    int stop = 0;
    g_autofree char *first = NULL;
    g_autofree char *second = NULL;
    g_autofree char *reason = NULL;
    g_variant_get_child(results, index, RESULT_TYPE, &accuracy, &method, &verifier, &first, &second,
                        &stop, &reason);
    if (accuracy > NETREL_ACCURACY_BOUNDED || MAX(method, verifier) > NETREL_METHOD_DECOMP)
        return NULL;
    g_autoptr(NetrelResult) result = nr_result_new(accuracy, method);
    result->verified_by = verifier;
    if (stop >= 0)
        result->stop_reason = g_error_new_literal(NETREL_ERROR, stop, reason);
    gboolean bounded = accuracy == NETREL_ACCURACY_BOUNDED;
    if (!read_probability(bounded ? result->lower : result->unreliability, first) ||
        !read_probability(bounded ? result->upper : result->reliability, second))
        return NULL;
    return g_steal_pointer(&result);
}

/* Fills in the results of PAIRS. */
static gboolean unpack_share(GBytes *bytes, guint share, GArray *pairs)
{
    g_autoptr(GVariant) stored =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(SHARE_TYPE), bytes, FALSE));
    if (!g_variant_is_normal_form(stored))
        return FALSE;
    g_autoptr(GVariant) packed = reorder(stored);
    g_autofree char *version = NULL;
    guint number = 0;
    g_autoptr(GVariant) results = NULL;
    g_variant_get(packed, "(su@*)", &version, &number, &results);
    if (!g_str_equal(version, netrel_version()) || number != share ||
        g_variant_n_children(results) != pairs->len)
        return FALSE;
    for (guint i = 0; i < pairs->len; i++) {
        NrPair *pair = &g_array_index(pairs, NrPair, i);
        pair->result = unpack_result(results, i);
        if (!pair->result)
            return FALSE;
    }
    return TRUE;
}

NetrelPairs *netrel_pairs_from_shares(const NetrelNetwork *network, GBytes *const *shares,
                                      GError **error)
{
    NrPairing pairing = nr_pairing_of(network);
    g_autoptr(GPtrArray) unpacked = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint share = 0; share < pairing.n_shares; share++) {
        GArray *pairs = nr_pairing_share(&pairing, network, share);
        g_ptr_array_add(unpacked, pairs);
        if (!unpack_share(shares[share], share, pairs)) {
            g_set_error(error, NETREL_ERROR, NETREL_ERROR_INPUT,
                        "share %u of the pairs is damaged, or is from another network or version; "
                        "compute it again",
                        share);
            return NULL;
        }
    }
    return nr_pairs_new(unpacked);
}
