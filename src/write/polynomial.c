/* What `netrel polynomial` prints. */
#include "write/facts.h"
#include "write/json.h"
#include "write/number.h"

#include <string.h>

enum {
    /* Text shows all of a polynomial in this many components, and else the leading terms. */
    SHORT_POLYNOMIAL = 12,
    LEADING_TERMS = 5,
};

typedef mpz_srcptr (*Column)(const NetrelPolynomial *polynomial, guint k);

/* "q^2", "-3 q", or after another term " + q^2" and " - 3 q". */
static void append_term(GString *out, mpz_srcptr coefficient, guint power, gboolean is_first)
{
    if (mpz_sgn(coefficient) < 0)
        g_string_append(out, is_first ? "-" : " - ");
    else if (!is_first)
        g_string_append(out, " + ");
    if (power == 0 || mpz_cmpabs_ui(coefficient, 1) != 0) {
        mpz_t size;
        nr_append_integer(
            out, mpz_roinit_n(size, mpz_limbs_read(coefficient), (mp_size_t)mpz_size(coefficient)));
        g_string_append(out, power > 0 ? " " : "");
    }
    if (power > 0)
        g_string_append_printf(out, power > 1 ? "q^%u" : "q", power);
}

static void append_terms(GString *out, const NetrelPolynomial *polynomial, guint most_terms)
{
    guint n_terms = 0;
    for (guint k = 0; k <= netrel_polynomial_component_count(polynomial); k++) {
        mpz_srcptr coefficient = netrel_polynomial_coefficient(polynomial, k);
        if (mpz_sgn(coefficient) != 0 && n_terms++ < most_terms)
            append_term(out, coefficient, k, n_terms == 1);
    }
    if (n_terms == 0)
        g_string_append(out, "0");
    else if (n_terms > most_terms)
        g_string_append_printf(out, " + ... (%u terms in all)", n_terms);
}

/* The size of the smallest cuts; m + 1 where there is none. */
static guint least_order(const NetrelPolynomial *polynomial)
{
    guint k = 0;
    while (k <= netrel_polynomial_component_count(polynomial) &&
           mpz_sgn(netrel_polynomial_failing_sets(polynomial, k)) == 0)
        k++;
    return k;
}

static void add_trend(GArray *facts, const NetrelPolynomial *polynomial, guint order)
{
    mpz_srcptr count = netrel_polynomial_failing_sets(polynomial, order);
    GString *text = g_string_assign(nr_fact_add(facts, "For small q"), "Q is about ");
    append_term(text, count, order, TRUE);
    g_string_append(text, ", from ");
    nr_append_integer(text, count);
    g_string_append_printf(text, " cut%s of order %u", mpz_cmp_ui(count, 1) == 0 ? "" : "s", order);
}

/* The sizes from FIRST to LAST, each with its failing sets and all its sets. */
static void append_sizes(GString *out, const NetrelPolynomial *polynomial, guint first, guint last)
{
    static const char heading[] = "Failing sets";
    int width = (int)strlen(heading);
    g_autoptr(GString) cell = g_string_new(NULL);
    for (guint k = first; k <= last; k++) {
        nr_append_integer(g_string_truncate(cell, 0),
                          netrel_polynomial_failing_sets(polynomial, k));
        width = MAX(width, (int)cell->len);
    }
    g_string_append_printf(out, "\nFailed  %*s  Out of\n", width, heading);
    mpz_t all;
    mpz_init(all);
    for (guint k = first; k <= last; k++) {
        nr_append_integer(g_string_truncate(cell, 0),
                          netrel_polynomial_failing_sets(polynomial, k));
        g_string_append_printf(out, "%6u  %*s  ", k, width, cell->str);
        mpz_bin_uiui(all, netrel_polynomial_component_count(polynomial), k);
        nr_append_integer(out, all);
        g_string_append_c(out, '\n');
    }
    mpz_clear(all);
}

static void write_text(GString *out, const NetrelNetwork *network,
                       const NetrelPolynomial *polynomial)
{
    guint count = netrel_polynomial_component_count(polynomial);
    guint shown = count <= SHORT_POLYNOMIAL ? count + 1 : LEADING_TERMS;
    guint order = least_order(polynomial);
    g_autoptr(GArray) facts = nr_facts_new();
    nr_facts_add_network(facts, network, TRUE);
    g_string_printf(nr_fact_add(facts, "Components"), "%u, each failing with probability q", count);
    append_terms(g_string_assign(nr_fact_add(facts, "Polynomial"), "Q = "), polynomial, shown);
    if (order > 0 && order <= count)
        add_trend(facts, polynomial, order);
    g_string_printf(nr_fact_add(facts, "Method"), "%s, exact",
                    netrel_method_name(netrel_polynomial_method(polynomial)));
    nr_append_facts(out, facts);
    if (order > count)
        return;
    guint last = MIN(count, order + shown - 1);
    append_sizes(out, polynomial, order, last);
    if (last < count)
        g_string_append(out, "\n--json and --csv give every size and every coefficient.\n");
}

static void write_csv(NrStream *stream, const NetrelPolynomial *polynomial)
{
    g_string_append(stream->out, "k,failing_sets,coefficient\n");
    for (guint k = 0; k <= netrel_polynomial_component_count(polynomial) && nr_stream_offer(stream);
         k++) {
        g_string_append_printf(stream->out, "%u,", k);
        nr_append_integer(stream->out, netrel_polynomial_failing_sets(polynomial, k));
        g_string_append_c(stream->out, ',');
        nr_append_integer(stream->out, netrel_polynomial_coefficient(polynomial, k));
        g_string_append_c(stream->out, '\n');
    }
}

/* As strings, since most readers of JSON would round long numbers. */
static void write_column(NrStream *stream, NrJson *json, const char *key,
                         const NetrelPolynomial *polynomial, Column column)
{
    guint count = netrel_polynomial_component_count(polynomial);
    g_autoptr(GString) digits = g_string_new(NULL);
    nr_json_array(json, key, count <= SHORT_POLYNOMIAL ? NR_JSON_INLINE : NR_JSON_LINES);
    for (guint k = 0; k <= count && nr_stream_offer(stream); k++) {
        nr_append_integer(g_string_truncate(digits, 0), column(polynomial, k));
        nr_json_string(json, NULL, digits->str);
    }
    nr_json_close(json);
}

static void write_json(NrStream *stream, const NetrelPolynomial *polynomial)
{
    NrJson json = nr_json_begin(stream->out);
    nr_json_string(&json, "method", netrel_method_name(netrel_polynomial_method(polynomial)));
    nr_json_count(&json, "components", netrel_polynomial_component_count(polynomial));
    write_column(stream, &json, "failing_sets", polynomial, netrel_polynomial_failing_sets);
    write_column(stream, &json, "coefficients", polynomial, netrel_polynomial_coefficient);
    nr_json_end(&json);
}

gboolean netrel_write_polynomial(const NetrelNetwork *network, const NetrelPolynomial *polynomial,
                                 NetrelWriteFlags flags, NetrelWriteFunc func, gpointer user_data,
                                 GError **error)
{
    g_auto(NrStream) stream = nr_stream_make(flags, func, user_data);
    if (flags & NETREL_WRITE_JSON)
        write_json(&stream, polynomial);
    else if (flags & NETREL_WRITE_CSV)
        write_csv(&stream, polynomial);
    else
        write_text(stream.out, network, polynomial);
    return nr_stream_finish(&stream, error);
}
