#include "engine/sdp_products.h"

enum {
    FIRST_CAPACITY = 16,
    MAX_SUMS = 1 << 26,
    WORK_PER_UNION = 60
};

struct NrUnion {
    guint a, b;
    guint result; /* on the stack: that of the halves with the component up, once it is known */
};

static const guint unknown = G_MAXUINT;
static const gsize bytes_per_sum = sizeof(NrSum) + sizeof(guint) + sizeof(NrUnion);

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
    products->known = g_new0(NrUnion, capacity);
    for (guint index = NR_SUM_ALWAYS + 1; index < products->count; index++)
        file(products, index);
}

NrProducts *nr_products_new(guint n_places, NrMeter *meter)
{
    NrProducts *products = g_new0(NrProducts, 1);
    products->meter = meter;
    products->stack = g_new(NrUnion, n_places + 1);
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

static NrUnion union_of(guint a, guint b)
{
    return (NrUnion){MIN(a, b), MAX(a, b), unknown};
}

static guint look_up(const NrProducts *products, NrUnion wanted)
{
    if (wanted.a == NR_SUM_ALWAYS)
        return NR_SUM_ALWAYS;
    if (wanted.a == NR_SUM_NEVER || wanted.a == wanted.b)
        return wanted.b;
    const NrUnion *known = &products->known[slot(products, wanted.a, wanted.b, 0)];
    return known->a == wanted.a && known->b == wanted.b ? known->result : unknown;
}

static guint first_place(const NrProducts *products, const NrUnion *whole)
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

static NrUnion halves(const NrProducts *products, const NrUnion *whole, gboolean down)
{
    guint place = first_place(products, whole);
    return union_of(half(products, whole->a, place, down), half(products, whole->b, place, down));
}

guint nr_products_unite(NrProducts *products, guint a, guint b)
{
    NrUnion *top = products->stack;
    NrUnion wanted = union_of(a, b);
    while (!products->meter->error) {
        guint result = look_up(products, wanted);
        if (result == unknown) {
            *top = wanted;
            wanted = halves(products, top++, FALSE);
            nr_meter_spend(products->meter, WORK_PER_UNION);
            continue;
        }
        while (top > products->stack && top[-1].result != unknown) {
            top--;
            result = nr_products_split(products, first_place(products, top), top->result, result);
            products->known[slot(products, top->a, top->b, 0)] = (NrUnion){top->a, top->b, result};
        }
        if (top == products->stack)
            return result;
        top[-1].result = result;
        wanted = halves(products, top - 1, TRUE);
    }
    return NR_SUM_NEVER;
}
