#include "engine/sdp/bdd.h"

enum {
    FIRST_CAPACITY = 16,
    MAX_SUMS = 1 << 26,
    WORK_PER_PAIRING = 60
};

struct NrPairing {
    guint a, b;
    guint result; /* on the stack: that of the halves with the component up, once it is known */
};

static const guint unknown = G_MAXUINT;
static const gsize bytes_per_sum = sizeof(NrSum) + sizeof(guint) + sizeof(NrPairing);

static guint slot(const NrProducts *products, guint a, guint b, guint c)
{
    guint64 hash = (((guint64)a << 32 | b) + c * 0xff51afd7ed558ccd) * 0x9e3779b97f4a7c15;
    return (guint)(hash >> (64 - g_bit_storage(products->capacity - 1)));
}

static void file(NrProducts *products, guint index)
{
    NrSum *sum = &products->sums[index];
    guint *bucket = &products->buckets[slot(products, sum->up, sum->down, sum->place)];
    sum->next = *bucket;
    *bucket = index;
}

static void resize(NrProducts *products, guint capacity)
{
    products->capacity = capacity;
    g_free(products->buckets);
    g_free(products->known);
    products->sums = g_renew(NrSum, products->sums, capacity);
    products->buckets = g_new0(guint, capacity);
    products->known = g_new0(NrPairing, capacity);
    for (guint index = NR_SUM_ALWAYS + 1; index < products->count; index++)
        file(products, index);
}

NrProducts *nr_products_new(guint n_places, NrMeter *meter)
{
    NrProducts *products = g_new0(NrProducts, 1);
    products->meter = meter;
    products->stack = g_new(NrPairing, n_places + 1);
    resize(products, FIRST_CAPACITY);
    for (; products->count <= NR_SUM_ALWAYS; products->count++)
        products->sums[products->count] = (NrSum){.place = G_MAXUINT};
    return products;
}

void nr_products_free(NrProducts *products)
{
    nr_meter_release(products->meter, (products->capacity - FIRST_CAPACITY) * bytes_per_sum);
    g_free(products->sums);
    g_free(products->buckets);
    g_free(products->known);
    g_free(products->stack);
    g_free(products);
}

static gboolean grow(NrProducts *products)
{
    if (products->capacity >= MAX_SUMS)
        return nr_meter_refuse(products->meter, "%s", products->meter->over_budget);
    if (!nr_meter_reserve(products->meter, products->capacity * bytes_per_sum))
        return FALSE;
    resize(products, 2 * products->capacity);
    return TRUE;
}

guint nr_products_split(NrProducts *products, guint place, guint up, guint down)
{
    if (products->meter->error)
        return NR_SUM_NEVER;
    if (up == down)
        return up;
    for (guint index = products->buckets[slot(products, up, down, place)]; index;) {
        const NrSum *sum = &products->sums[index];
        if (sum->up == up && sum->down == down && sum->place == place)
            return index;
        index = sum->next;
    }
    if (products->count == products->capacity && !grow(products))
        return NR_SUM_NEVER;
    products->sums[products->count] = (NrSum){place, up, down, 0};
    file(products, products->count);
    return products->count++;
}

/* A union has the lower index first and an intersection the higher, so one cache serves both. */
static NrPairing pair(guint a, guint b, gboolean unites)
{
    return (a < b) == unites ? (NrPairing){a, b, unknown} : (NrPairing){b, a, unknown};
}

static guint look_up(const NrProducts *products, NrPairing wanted, gboolean unites)
{
    guint decisive = unites ? NR_SUM_ALWAYS : NR_SUM_NEVER;
    if (wanted.a == decisive || wanted.b == decisive)
        return decisive;
    if (MIN(wanted.a, wanted.b) <= NR_SUM_ALWAYS || wanted.a == wanted.b)
        return MAX(wanted.a, wanted.b);
    const NrPairing *known = &products->known[slot(products, wanted.a, wanted.b, 0)];
    return known->a == wanted.a && known->b == wanted.b ? known->result : unknown;
}

static guint first_place(const NrProducts *products, const NrPairing *whole)
{
    return MIN(products->sums[whole->a].place, products->sums[whole->b].place);
}

static guint half(const NrProducts *products, guint index, guint place, gboolean down)
{
    const NrSum *sum = &products->sums[index];
    if (sum->place != place)
        return index;
    return down ? sum->down : sum->up;
}

static NrPairing halves(const NrProducts *products, const NrPairing *whole, gboolean down)
{
    guint place = first_place(products, whole);
    return pair(half(products, whole->a, place, down), half(products, whole->b, place, down),
                whole->a < whole->b);
}

static guint combine(NrProducts *products, guint a, guint b, gboolean unites)
{
    NrPairing *top = products->stack;
    NrPairing wanted = pair(a, b, unites);
    while (!products->meter->error) {
        guint result = look_up(products, wanted, unites);
        if (result == unknown) {
            *top = wanted;
            wanted = halves(products, top++, FALSE);
            nr_meter_spend(products->meter, WORK_PER_PAIRING);
            continue;
        }
        while (top > products->stack && top[-1].result != unknown) {
            top--;
            result = nr_products_split(products, first_place(products, top), top->result, result);
            products->known[slot(products, top->a, top->b, 0)] =
                (NrPairing){top->a, top->b, result};
        }
        if (top == products->stack)
            return result;
        top[-1].result = result;
        wanted = halves(products, top - 1, TRUE);
    }
    return NR_SUM_NEVER;
}

guint nr_products_unite(NrProducts *products, guint a, guint b)
{
    return combine(products, a, b, TRUE);
}

guint nr_products_intersect(NrProducts *products, guint a, guint b)
{
    return combine(products, a, b, FALSE);
}
