#include "engine/sdp/bdd.h"

enum {
    FIRST_CAPACITY = 16,
    MAX_SUMS = 1 << 26,
    WORK_PER_PAIRING = 60
};

struct NrBddPair {
    guint a, b;
    guint result; /* on the stack: that of the halves with the component up, once it is known */
};

static const guint unknown = G_MAXUINT;
static const gsize bytes_per_sum = sizeof(NrBddNode) + sizeof(guint) + sizeof(NrBddPair);

static guint slot(const NrBdd *bdd, guint a, guint b, guint c)
{
    guint64 hash = (((guint64)a << 32 | b) + c * 0xff51afd7ed558ccd) * 0x9e3779b97f4a7c15;
    return (guint)(hash >> (64 - g_bit_storage(bdd->capacity - 1)));
}

static void file(NrBdd *bdd, guint index)
{
    NrBddNode *sum = &bdd->sums[index];
    guint *bucket = &bdd->buckets[slot(bdd, sum->up, sum->down, sum->place)];
    sum->next = *bucket;
    *bucket = index;
}

static void resize(NrBdd *bdd, guint capacity)
{
    bdd->capacity = capacity;
    g_free(bdd->buckets);
    g_free(bdd->known);
    bdd->sums = g_renew(NrBddNode, bdd->sums, capacity);
    bdd->buckets = g_new0(guint, capacity);
    bdd->known = g_new0(NrBddPair, capacity);
    for (guint index = NR_BDD_TRUE + 1; index < bdd->count; index++)
        file(bdd, index);
}

NrBdd *nr_bdd_new(guint n_places, NrWorkBudget *budget)
{
    NrBdd *bdd = g_new0(NrBdd, 1);
    bdd->budget = budget;
    bdd->stack = g_new(NrBddPair, n_places + 1);
    resize(bdd, FIRST_CAPACITY);
    for (; bdd->count <= NR_BDD_TRUE; bdd->count++)
        bdd->sums[bdd->count] = (NrBddNode){.place = G_MAXUINT};
    return bdd;
}

void nr_bdd_free(NrBdd *bdd)
{
    nr_work_budget_release(bdd->budget, (bdd->capacity - FIRST_CAPACITY) * bytes_per_sum);
    g_free(bdd->sums);
    g_free(bdd->buckets);
    g_free(bdd->known);
    g_free(bdd->stack);
    g_free(bdd);
}

static gboolean grow(NrBdd *bdd)
{
    if (bdd->capacity >= MAX_SUMS)
        return nr_work_budget_refuse(bdd->budget, "%s", bdd->budget->over_limit);
    if (!nr_work_budget_reserve(bdd->budget, bdd->capacity * bytes_per_sum))
        return FALSE;
    resize(bdd, 2 * bdd->capacity);
    return TRUE;
}

guint nr_bdd_node(NrBdd *bdd, guint place, guint up, guint down)
{
    if (bdd->budget->error)
        return NR_BDD_FALSE;
    if (up == down)
        return up;
    for (guint index = bdd->buckets[slot(bdd, up, down, place)]; index;) {
        const NrBddNode *sum = &bdd->sums[index];
        if (sum->up == up && sum->down == down && sum->place == place)
            return index;
        index = sum->next;
    }
    if (bdd->count == bdd->capacity && !grow(bdd))
        return NR_BDD_FALSE;
    bdd->sums[bdd->count] = (NrBddNode){place, up, down, 0};
    file(bdd, bdd->count);
    return bdd->count++;
}

/* A union has the lower index first and an intersection the higher, so one cache serves both. */
static NrBddPair pair(guint a, guint b, gboolean unites)
{
    return (a < b) == unites ? (NrBddPair){a, b, unknown} : (NrBddPair){b, a, unknown};
}

static guint look_up(const NrBdd *bdd, NrBddPair wanted, gboolean unites)
{
    guint decisive = unites ? NR_BDD_TRUE : NR_BDD_FALSE;
    if (wanted.a == decisive || wanted.b == decisive)
        return decisive;
    if (MIN(wanted.a, wanted.b) <= NR_BDD_TRUE || wanted.a == wanted.b)
        return MAX(wanted.a, wanted.b);
    const NrBddPair *known = &bdd->known[slot(bdd, wanted.a, wanted.b, 0)];
    return known->a == wanted.a && known->b == wanted.b ? known->result : unknown;
}

static guint first_place(const NrBdd *bdd, const NrBddPair *whole)
{
    return MIN(bdd->sums[whole->a].place, bdd->sums[whole->b].place);
}

static guint half(const NrBdd *bdd, guint index, guint place, gboolean down)
{
    const NrBddNode *sum = &bdd->sums[index];
    if (sum->place != place)
        return index;
    return down ? sum->down : sum->up;
}

static NrBddPair halves(const NrBdd *bdd, const NrBddPair *whole, gboolean down)
{
    guint place = first_place(bdd, whole);
    return pair(half(bdd, whole->a, place, down), half(bdd, whole->b, place, down),
                whole->a < whole->b);
}

static guint combine(NrBdd *bdd, guint a, guint b, gboolean unites)
{
    NrBddPair *top = bdd->stack;
    NrBddPair wanted = pair(a, b, unites);
    while (!bdd->budget->error) {
        guint result = look_up(bdd, wanted, unites);
        if (result == unknown) {
            *top = wanted;
            wanted = halves(bdd, top++, FALSE);
            nr_work_budget_spend(bdd->budget, WORK_PER_PAIRING);
            continue;
        }
        while (top > bdd->stack && top[-1].result != unknown) {
            top--;
            result = nr_bdd_node(bdd, first_place(bdd, top), top->result, result);
            bdd->known[slot(bdd, top->a, top->b, 0)] = (NrBddPair){top->a, top->b, result};
        }
        if (top == bdd->stack)
            return result;
        top[-1].result = result;
        wanted = halves(bdd, top - 1, TRUE);
    }
    return NR_BDD_FALSE;
}

guint nr_bdd_or(NrBdd *bdd, guint a, guint b)
{
    return combine(bdd, a, b, TRUE);
}

guint nr_bdd_and(NrBdd *bdd, guint a, guint b)
{
    return combine(bdd, a, b, FALSE);
}
