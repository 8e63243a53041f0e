/* Counting and listing the products of a sum in factored form. */
#include "engine/formula/products.h"

#include "base/rational.h"
#include "engine/formula/sums.h"

enum {
    WORK_PER_STEP = 20,
    BYTES_PER_COUNT = 48 /* beside its digits */
};

/* For each sum, the highest that has it as a term and is part of the whole; 0 for none. */
static guint *find_last_uses(const NrProducts *products)
{
    guint *last_use = g_new0(guint, products->sums->len);
    last_use[products->root] = G_MAXUINT;
    for (guint i = products->root; i > NR_BDD_TRUE; i--)
        for (guint saying = 0; last_use[i] && saying < NR_N_SAYINGS; saying++) {
            guint term = nr_sum_at(products, i)->terms[saying];
            last_use[term] = MAX(last_use[term], i);
        }
    return last_use;
}

static gsize size_of_count(mpz_srcptr count)
{
    return BYTES_PER_COUNT + mpz_size(count) * sizeof(mp_limb_t);
}

gboolean nr_products_count(const NrProducts *products, NrWorkBudget *budget, mpz_ptr count)
{
    g_autofree guint *last_use = find_last_uses(products);
    mpz_t *counts = nr_integers_new(products->sums->len);
    mpz_set_ui(counts[NR_BDD_TRUE], 1);
    gsize reserved_before = budget->reserved;
    gboolean go_on = TRUE;
    for (guint i = NR_BDD_TRUE + 1; go_on && i <= products->root; i++) {
        if (!last_use[i])
            continue;
        const guint *terms = nr_sum_at(products, i)->terms;
        for (guint saying = 0; saying < NR_N_SAYINGS; saying++)
            mpz_add(counts[i], counts[i], counts[terms[saying]]);
        for (guint saying = 0; saying < NR_N_SAYINGS; saying++) {
            guint term = terms[saying];
            if (term <= NR_BDD_TRUE || last_use[term] != i || mpz_sgn(counts[term]) == 0)
                continue;
            nr_work_budget_release(budget, size_of_count(counts[term]));
            mpz_clear(counts[term]);
            mpz_init(counts[term]);
        }
        go_on = nr_work_budget_reserve(budget, size_of_count(counts[i])) &&
                nr_work_budget_spend(budget, WORK_PER_STEP + size_of_count(counts[i]));
    }
    mpz_set(count, counts[products->root]);
    nr_integers_free(counts, products->sums->len);
    nr_work_budget_release(budget, budget->reserved - reserved_before);
    return go_on;
}

/* A sum on the way to the present product. */
typedef struct {
    const NrSum *sum;
    guint n_taken; /* of its terms; the last of those is the present one */
} Step;

typedef struct {
    guint n_words;
    guint64 *said[NR_N_SAYINGS]; /* the components of the present product */
    guint *down, *up;
} Literals;

static gboolean emit(const Literals *literals, NetrelProductFunc func, gpointer data)
{
    NetrelProduct product = {
        literals->down,
        literals->up,
        nr_bits_list(literals->said[NR_SAYS_DOWN], literals->n_words, literals->down),
        nr_bits_list(literals->said[NR_SAYS_UP], literals->n_words, literals->up),
    };
    return func(&product, data);
}

gboolean nr_products_foreach(const NrProducts *products, NrWorkBudget *budget,
                             NetrelProductFunc func, gpointer data)
{
    gsize n_words = nr_bits_words(products->n_components);
    g_autofree guint64 *sets = g_new0(guint64, NR_N_SAYINGS * n_words);
    g_autofree guint *down = g_new(guint, products->n_components + 1);
    g_autofree guint *up = g_new(guint, products->n_components + 1);
    g_autofree Step *steps = g_new(Step, products->n_components + 1);
    Literals literals = {(guint)n_words, {sets, sets + n_words, sets + 2 * n_words}, down, up};
    guint depth = 0;
    for (guint next = products->root;;) {
        if (next > NR_BDD_TRUE)
            steps[depth++] = (Step){nr_sum_at(products, next), 0};
        else if (next == NR_BDD_TRUE && !emit(&literals, func, data))
            return TRUE;
        if (depth == 0)
            return TRUE;
        if (!nr_work_budget_spend(budget, WORK_PER_STEP + n_words))
            return FALSE;
        Step *step = &steps[depth - 1];
        if (step->n_taken > 0)
            nr_bits_flip(literals.said[step->n_taken - 1], step->sum->component);
        if (step->n_taken == NR_N_SAYINGS) {
            depth--;
            next = NR_BDD_FALSE;
            continue;
        }
        nr_bits_flip(literals.said[step->n_taken], step->sum->component);
        next = step->sum->terms[step->n_taken++];
    }
}

const guint *netrel_product_down(const NetrelProduct *product, guint *count)
{
    *count = product->n_down;
    return product->down;
}

const guint *netrel_product_up(const NetrelProduct *product, guint *count)
{
    *count = product->n_up;
    return product->up;
}
