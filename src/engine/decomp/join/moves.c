#include "engine/decomp/join/moves.h"

#include <stdlib.h>
#include <string.h>

static gboolean is_new(const NrSeam *seam, guint position)
{
    return position >= seam->n_shared && position < NR_SLOT_SOURCE;
}

static NrEdit translate(const NrSeam *seam, NrEdit link)
{
    link.from = link.from < NR_SLOT_SOURCE ? seam->joint_slots[link.from] : link.from;
    link.to = link.to < NR_SLOT_SOURCE ? seam->joint_slots[link.to] : link.to;
    return link;
}

/* Forgets each leaving node as early as it can, and puts off the links to new nodes. */
static void order_edits(const NrSeam *seam, const NrEdit *links, guint n_links, NrEdit *edits,
                        NrMove *move)
{
    guint8 needed_later[G_MAXUINT8 + 1];
    memset(needed_later, FALSE, seam->n_nodes);
    for (const NrEdit *link = links; link < links + n_links; link++)
        if (is_new(seam, link->from) || is_new(seam, link->to))
            needed_later[link->from] = needed_later[link->to] = TRUE;

    guint count = 0;
    for (guint node = 0; node < seam->n_shared; node++) {
        for (const NrEdit *link = links; link < links + n_links; link++)
            if (MIN(link->from, link->to) == node && !is_new(seam, MAX(link->from, link->to)))
                edits[count++] = translate(seam, *link);
        if (node < seam->n_leaving && !needed_later[node])
            edits[count++] = (NrEdit){NR_EDIT_FORGET, seam->joint_slots[node], 0};
    }
    move->n_shrinking = count;
    for (const NrEdit *link = links; link < links + n_links; link++)
        if (is_new(seam, link->from) || is_new(seam, link->to))
            edits[count++] = translate(seam, *link);
    for (guint node = 0; node < seam->n_leaving; node++)
        if (needed_later[node])
            edits[count++] = (NrEdit){NR_EDIT_FORGET, seam->joint_slots[node], 0};
    move->n_edits = count;
}

static guint64 translate_causes(const NrSeam *seam, const NrTable *guest, const guint64 *key)
{
    guint64 causes = 0;
    for (const NrSeamCause *cause = seam->causes; cause < seam->causes + seam->n_causes; cause++)
        causes |= (key[guest->shape.key_words - 1] >> cause->guest_bit & 1) << cause->joint_bit;
    return causes;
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

static gboolean list_moves(NrSolver *solver, const NrSeam *seam, const NrTable *guest,
                           NrMoves *moves)
{
    NrMove *list = moves->list.data;
    gsize total = 0;
    for (guint32 row = 0; row < moves->count; row++) {
        const guint64 *key = nr_sheet_key(&guest->rows, row);
        guint64 causes = translate_causes(seam, guest, key);
        list[row] = (NrMove){.condition = causes & seam->shared_causes,
                             .causes = causes,
                             .row = row,
                             .fate = solver->states->fate(guest->shape, key)};
        list[row].probed = solver->probing && solver->states->marks_target(guest->shape, key);
        if (list[row].fate != NR_FATE_OPEN)
            continue;
        NrEdit links[NR_MAX_DESCRIPTION];
        guint n_links =
            solver->states->describe(guest->shape, key, seam->guest_slots, seam->n_nodes, links);
        if (!nr_buffer_extend(&solver->budget, &moves->edits,
                              (total + n_links + seam->n_leaving) * sizeof(NrEdit)))
            return FALSE;
        order_edits(seam, links, n_links, (NrEdit *)moves->edits.data + total, &list[row]);
        total += list[row].n_edits;
    }
    const NrEdit *edits = moves->edits.data;
    for (guint row = 0; edits && row < moves->count; row++) {
        list[row].edits = edits;
        edits += list[row].n_edits;
    }
    return TRUE;
}

static void divide_by_chance(NrSolver *solver, const NrSeamCause *cause, NrMoves *moves)
{
    const NrArithmetic *arithmetic = &solver->arithmetic;
    mpq_srcptr fail = solver->core->problem->fail[cause->component];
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
        guint64 *reciprocal = reciprocals[list[row].causes >> cause->joint_bit & 1];
        arithmetic->add_product((NrWeights){quotient, 2, NULL}, (NrWeights){weight, 2, NULL},
                                (NrWeights){reciprocal, 2, NULL}, 1);
        memcpy(weight, quotient, sizeof quotient);
    }
    solver->operations += moves->count;
}

/* With a threshold both tables carry the shared causes' probabilities, and a product needs them
 * once. */
static gboolean drop_shared_chances(NrSolver *solver, const NrSeam *seam, NrMoves *moves)
{
    gsize bytes = moves->count * moves->weights.width * sizeof(guint64);
    if (!nr_buffer_prepare(&solver->budget, &moves->rescaled, bytes))
        return FALSE;
    moves->weights.words = memcpy(moves->rescaled.data, moves->weights.words, bytes);
    for (const NrSeamCause *cause = seam->causes; cause < seam->causes + seam->n_causes; cause++)
        if (seam->shared_causes >> cause->joint_bit & 1)
            divide_by_chance(solver, cause, moves);
    return TRUE;
}

gboolean nr_moves_make(NrSolver *solver, const NrSeam *seam, const NrTable *guest, NrMoves *moves)
{
    moves->count = guest->rows.count;
    moves->weights = nr_sheet_weights(&guest->rows, NULL);
    if (!nr_buffer_prepare(&solver->budget, &moves->list, moves->count * sizeof(NrMove)) ||
        !list_moves(solver, seam, guest, moves))
        return FALSE;
    if (solver->threshold > 0 && seam->shared_causes && !drop_shared_chances(solver, seam, moves))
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
