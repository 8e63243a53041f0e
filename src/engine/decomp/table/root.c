#include "engine/decomp/table/root.h"

#include "base/bits.h"

/* The slots of COUNT nodes from FIRST on, as bits. */
static guint64 slots_of(const NrTable *root, guint first, guint count)
{
    guint64 slots = 0;
    for (const NrEntry *entry = root->border; entry < root->border + root->n_entries; entry++)
        if (entry->item >= first && entry->item < first + count)
            slots |= nr_bit(entry->slot);
    return slots;
}

/* Lets the source reach the verdict of one more vote that has enough ballots reached. */
static gboolean pass_a_vote(const NrSolver *solver, const NrTable *root, guint64 *key)
{
    if (solver->states->outcome(root->shape, key) != NR_OUTCOME_OPEN)
        return FALSE;
    const NrVotes *votes = &solver->core->votes;
    guint64 reached = nr_reached_slots(root->shape, key);
    for (const NrVote *vote = votes->votes; vote < votes->votes + votes->count; vote++) {
        guint64 verdict = slots_of(root, vote->verdict, 1);
        guint64 ballots = reached & slots_of(root, vote->verdict + 1, vote->n_ballots);
        if (!(reached & verdict) && nr_bits_count(&ballots, 1) >= vote->need) {
            const NrEdit arc = {NR_EDIT_ARC, NR_SLOT_SOURCE, (guint8)nr_lowest_bit(verdict)};
            solver->states->apply(root->shape, key, 1, &arc, 1, NULL);
            return TRUE;
        }
    }
    return FALSE;
}

NrOutcome nr_root_outcome(const NrSolver *solver, const NrTable *root, gsize row)
{
    const guint64 *stored = nr_rows_key(&root->rows, row);
    NrOutcome outcome = solver->states->outcome(root->shape, stored);
    if (outcome != NR_OUTCOME_OPEN)
        return outcome;
    g_assert(solver->core->votes.count > 0);
    g_autofree guint64 *key = g_memdup2(stored, root->rows.key_words * sizeof *key);
    while (pass_a_vote(solver, root, key))
        ;
    const NrOutside nothing = {.source_enclosed = TRUE, .target_enclosed = TRUE};
    solver->states->apply(root->shape, key, 1, NULL, 0, &nothing);
    return solver->states->outcome(root->shape, key);
}
