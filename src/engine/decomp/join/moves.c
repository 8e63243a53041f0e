#include "engine/decomp/join/moves.h"

#include <stdlib.h>
#include <string.h>

static gboolean is_new(const NrBorderMap *border_map, guint position)
{
    return position >= border_map->n_shared && position < NR_SLOT_SOURCE;
}

static NrEdit translate(const NrBorderMap *border_map, NrEdit link)
{
    link.from = link.from < NR_SLOT_SOURCE ? border_map->joint_slots[link.from] : link.from;
    link.to = link.to < NR_SLOT_SOURCE ? border_map->joint_slots[link.to] : link.to;
    return link;
}

/* Forgets each leaving node as early as it can, and puts off the links to new nodes. */
static void order_edits(const NrBorderMap *border_map, const NrEdit *links, guint n_links,
                        NrEdit *edits, NrMove *move)
{
    guint8 needed_later[G_MAXUINT8 + 1];
    memset(needed_later, FALSE, border_map->n_nodes);
    for (const NrEdit *link = links; link < links + n_links; link++)
        if (is_new(border_map, link->from) || is_new(border_map, link->to))
            needed_later[link->from] = needed_later[link->to] = TRUE;

    guint count = 0;
    for (guint node = 0; node < border_map->n_shared; node++) {
        for (const NrEdit *link = links; link < links + n_links; link++)
            if (MIN(link->from, link->to) == node && !is_new(border_map, MAX(link->from, link->to)))
                edits[count++] = translate(border_map, *link);
        if (node < border_map->n_leaving && !needed_later[node])
            edits[count++] = (NrEdit){NR_EDIT_FORGET, border_map->joint_slots[node], 0};
    }
    move->n_shrinking = count;
    for (const NrEdit *link = links; link < links + n_links; link++)
        if (is_new(border_map, link->from) || is_new(border_map, link->to))
            edits[count++] = translate(border_map, *link);
    for (guint node = 0; node < border_map->n_leaving; node++)
        if (needed_later[node])
            edits[count++] = (NrEdit){NR_EDIT_FORGET, border_map->joint_slots[node], 0};
    move->n_edits = count;
}

static guint64 translate_shared_components(const NrBorderMap *border_map, const NrTable *smaller,
                                           const guint64 *key)
{
    guint64 shared_components = 0;
    for (const NrBorderMapShared *shared_component = border_map->shared_components;
         shared_component < border_map->shared_components + border_map->n_shared_components;
         shared_component++)
        shared_components |=
            (key[smaller->shape.key_words - 1] >> shared_component->smaller_bit & 1)
            << shared_component->joint_bit;
    return shared_components;
}

guint nr_moves_common_edits(const NrMove *first, const NrMove *second)
{
    guint most = MIN(first->n_shrinking, second->n_shrinking);
    guint count = 0;
    while (count < most && memcmp(&first->edits[count], &second->edits[count], sizeof(NrEdit)) == 0)
        count++;
    return count;
}

static int compare_moves(const void *left, const void *right)
{
    const NrMove *first = left;
    const NrMove *second = right;
    if (first->probed != second->probed)
        return first->probed ? 1 : -1;
    if (first->condition != second->condition)
        return first->condition < second->condition ? -1 : 1;
    guint common = nr_moves_common_edits(first, second);
    if (common < MIN(first->n_shrinking, second->n_shrinking))
        return memcmp(&first->edits[common], &second->edits[common], sizeof(NrEdit));
    if (first->n_shrinking != second->n_shrinking)
        return first->n_shrinking < second->n_shrinking ? -1 : 1;
    return first->row < second->row ? -1 : 1;
}

static gboolean list_moves(NrSolver *solver, const NrBorderMap *border_map, const NrTable *smaller,
                           NrMoves *moves)
{
    NrMove *list = moves->list.data;
    gsize total = 0;
    for (guint32 row = 0; row < moves->count; row++) {
        const guint64 *key = nr_rows_key(&smaller->rows, row);
        guint64 shared_components = translate_shared_components(border_map, smaller, key);
        list[row] = (NrMove){.condition = shared_components & border_map->shared_shared_components,
                             .shared_components = shared_components,
                             .row = row,
                             .outcome = solver->states->outcome(smaller->shape, key)};
        list[row].probed = solver->probing && solver->states->marks_target(smaller->shape, key);
        if (list[row].outcome != NR_OUTCOME_OPEN)
            continue;
        NrEdit links[NR_MAX_DESCRIPTION];
        guint n_links = solver->states->describe(smaller->shape, key, border_map->smaller_slots,
                                                 border_map->n_nodes, links);
        if (!nr_buffer_extend(&solver->budget, &moves->edits,
                              (total + n_links + border_map->n_leaving) * sizeof(NrEdit)))
            return FALSE;
        order_edits(border_map, links, n_links, (NrEdit *)moves->edits.data + total, &list[row]);
        total += list[row].n_edits;
    }
    const NrEdit *edits = moves->edits.data;
    for (guint row = 0; edits && row < moves->count; row++) {
        list[row].edits = edits;
        edits += list[row].n_edits;
    }
    return TRUE;
}

static void divide_by_chance(NrSolver *solver, const NrBorderMapShared *shared_component,
                             NrMoves *moves)
{
    const NrArithmetic *arithmetic = &solver->arithmetic;
    mpq_srcptr fail = solver->core->problem->fail[shared_component->component];
    guint64 reciprocals[2][2];
    mpz_t up;
    mpz_init(up);
    mpz_sub(up, mpq_denref(fail), mpq_numref(fail));
    arithmetic->set(reciprocals[0], 2, mpq_denref(fail), up);
    arithmetic->set(reciprocals[1], 2, mpq_denref(fail), mpq_numref(fail));
    mpz_clear(up);
    const NrMove *list = moves->list.data;
    for (gsize row = 0; row < moves->count; row++) {
        guint64 *weight = moves->weights.words + 2 * row;
        guint64 quotient[2] = {0};
        guint64 *reciprocal =
            reciprocals[list[row].shared_components >> shared_component->joint_bit & 1];
        arithmetic->add_product((NrWeights){quotient, 2, NULL}, (NrWeights){weight, 2, NULL},
                                (NrWeights){reciprocal, 2, NULL}, 1);
        memcpy(weight, quotient, sizeof quotient);
    }
    solver->operations += moves->count;
}

/* With a threshold both tables carry the shared shared components' probabilities, and a product
 * needs them once. */
static gboolean drop_shared_chances(NrSolver *solver, const NrBorderMap *border_map, NrMoves *moves)
{
    gsize bytes = moves->count * moves->weights.width * sizeof(guint64);
    if (!nr_buffer_prepare(&solver->budget, &moves->rescaled, bytes))
        return FALSE;
    moves->weights.words = memcpy(moves->rescaled.data, moves->weights.words, bytes);
    for (const NrBorderMapShared *shared_component = border_map->shared_components;
         shared_component < border_map->shared_components + border_map->n_shared_components;
         shared_component++)
        if (border_map->shared_shared_components >> shared_component->joint_bit & 1)
            divide_by_chance(solver, shared_component, moves);
    return TRUE;
}

gboolean nr_moves_make(NrSolver *solver, const NrBorderMap *border_map, const NrTable *smaller,
                       NrMoves *moves)
{
    moves->count = smaller->rows.count;
    moves->weights = nr_rows_weights(&smaller->rows, NULL);
    if (!nr_buffer_prepare(&solver->budget, &moves->list, moves->count * sizeof(NrMove)) ||
        !list_moves(solver, border_map, smaller, moves))
        return FALSE;
    if (solver->threshold > 0 && border_map->shared_shared_components &&
        !drop_shared_chances(solver, border_map, moves))
        return FALSE;
    qsort(moves->list.data, moves->count, sizeof(NrMove), compare_moves);
    return TRUE;
}

void nr_moves_clear(NrSolver *solver, NrMoves *moves)
{
    nr_buffer_clear(&solver->budget, &moves->list);
    nr_buffer_clear(&solver->budget, &moves->edits);
    nr_buffer_clear(&solver->budget, &moves->rescaled);
}
