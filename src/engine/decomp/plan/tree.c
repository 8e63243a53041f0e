#include "engine/decomp/plan/tree.h"

#include <math.h>
#include <string.h>

enum {
    JOINS_BETWEEN_CHECKS = 1024
};

static NrTree *tree_new(const NrCostModel *model, guint n_pieces)
{
    NrTree *tree = g_new0(NrTree, 1);
    tree->model = model;
    tree->n_pieces = tree->n_subtrees = n_pieces;
    tree->subtrees = g_new0(NrSubtree, 2 * (gsize)n_pieces);
    return tree;
}

void nr_tree_store(NrTree *tree, guint number, const NrSubtree *subtree)
{
    NrSubtree *stored = &tree->subtrees[number];
    NrSubtree copy = *subtree;
    copy.capacity = stored->capacity;
    copy.border = stored->border;
    if (subtree->n_entries >= copy.capacity) {
        copy.capacity = subtree->n_entries + 1;
        copy.border = g_renew(NrEntry, copy.border, copy.capacity);
    }
    memcpy(copy.border, subtree->border, subtree->n_entries * sizeof(NrEntry));
    *stored = copy;
}

static void store_piece(NrTree *tree, guint number, NrEntry *border, guint n_entries, NrSize size)
{
    size.pieces = 1;
    NrSubtree piece = {{NETREL_NONE, NETREL_NONE}, n_entries, 0, border, size, 0};
    nr_tree_store(tree, number, &piece);
}

NrTree *nr_tree_of_links(const NrCostModel *model)
{
    const NrCore *core = model->core;
    NrTree *tree = tree_new(model, core->problem->n_links);
    g_autofree NrEntry *border = g_new(NrEntry, NR_MAX_LINK_NODES + core->most_components);
    for (guint link = 0; link < tree->n_pieces; link++) {
        guint n_items = nr_core_link_items(core, link, border);
        guint n_entries = 0;
        for (guint i = 0; i < n_items; i++)
            if (nr_core_stays_on_border(core, border[i]))
                border[n_entries++] = border[i];
        NrSize size = {nr_cost_states(model, border, n_entries, 1), core->bits[link], 1};
        store_piece(tree, link, border, n_entries, size);
    }
    return tree;
}

NrTree *nr_tree_of_subtrees(const NrTree *tree, const guint *chosen, guint count)
{
    NrTree *top = tree_new(tree->model, count);
    for (guint i = 0; i < count; i++) {
        const NrSubtree *subtree = &tree->subtrees[chosen[i]];
        store_piece(top, i, subtree->border, subtree->n_entries, subtree->size);
    }
    return top;
}

NrTree *nr_tree_copy(const NrTree *tree)
{
    NrTree *copy = tree_new(tree->model, tree->n_pieces);
    copy->n_subtrees = tree->n_subtrees;
    copy->too_wide = tree->too_wide;
    for (guint subtree = 0; subtree < tree->n_subtrees; subtree++)
        nr_tree_store(copy, subtree, &tree->subtrees[subtree]);
    return copy;
}

void nr_tree_free(NrTree *tree)
{
    if (!tree)
        return;
    for (guint subtree = 0; subtree < tree->n_subtrees; subtree++)
        g_free(tree->subtrees[subtree].border);
    g_free(tree->subtrees);
    g_free(tree);
}

/* Without branches on the items' order, which cannot be predicted: annealing lives here. */
static guint merge_borders(const NrCore *core, const NrSubtree *left, const NrSubtree *right,
                           NrEntry *border)
{
    const NrEntry *first = left->border;
    const NrEntry *first_end = first + left->n_entries;
    const NrEntry *second = right->border;
    const NrEntry *second_end = second + right->n_entries;
    NrEntry *next = border;
    while (first < first_end && second < second_end) {
        guint64 in_first = first->item <= second->item;
        guint64 in_second = second->item <= first->item;
        guint item = MIN(first->item, second->item);
        NrEnds ends = (first->ends & -in_first) + (second->ends & -in_second);
        *next = (NrEntry){item, 0, ends};
        next += (item < NR_FIRST_NODE) | (ends != core->ends[item]);
        first += in_first;
        second += in_second;
    }
    while (first < first_end)
        *next++ = *first++;
    while (second < second_end)
        *next++ = *second++;
    return (guint)(next - border);
}

NrSubtree nr_tree_propose(const NrTree *tree, guint left, guint right, NrEntry *border)
{
    const NrSubtree *first = &tree->subtrees[left];
    const NrSubtree *second = &tree->subtrees[right];
    NrSubtree subtree = {.children = {left, right}, .border = border};
    subtree.n_entries = merge_borders(tree->model->core, first, second, border);
    subtree.size.bits = first->size.bits + second->size.bits;
    subtree.size.pieces = first->size.pieces + second->size.pieces;
    subtree.size.states =
        nr_cost_states(tree->model, border, subtree.n_entries, subtree.size.pieces);
    subtree.cost = nr_cost_join(tree->model, first->size, second->size, subtree.size);
    return subtree;
}

guint nr_tree_join(NrTree *tree, guint left, guint right)
{
    NrEntry border[2 * NR_LONGEST_BORDER];
    NrSubtree subtree = nr_tree_propose(tree, left, right, border);
    if (subtree.n_entries > NR_LONGEST_BORDER) {
        tree->too_wide = TRUE;
        subtree.n_entries = NR_LONGEST_BORDER;
    }
    const NrCostModel *model = tree->model;
    tree->entries += subtree.n_entries;
    if (model->run && tree->n_subtrees % JOINS_BETWEEN_CHECKS == 0)
        tree->too_wide |= tree->entries > model->most_entries || !nr_run_check(model->run, NULL);
    nr_tree_store(tree, tree->n_subtrees, &subtree);
    return tree->n_subtrees++;
}

void nr_tree_estimate_again(NrTree *tree)
{
    tree->entries = 0;
    for (guint count = tree->n_subtrees, subtree = tree->n_subtrees = tree->n_pieces;
         subtree < count; subtree++)
        nr_tree_join(tree, tree->subtrees[subtree].children[0],
                     tree->subtrees[subtree].children[1]);
}

double nr_tree_cost(const NrTree *tree)
{
    double total = tree->too_wide ? INFINITY : 0;
    for (guint subtree = tree->n_pieces; subtree < tree->n_subtrees; subtree++)
        total += tree->subtrees[subtree].cost;
    return total;
}

const NrEntry *nr_tree_nodes(const NrTree *tree, guint subtree, guint *count)
{
    const NrEntry *first = tree->subtrees[subtree].border;
    const NrEntry *end = first + tree->subtrees[subtree].n_entries;
    while (first < end && first->item < NR_FIRST_NODE)
        first++;
    while (end > first && nr_core_is_shared_component(tree->model->core, end[-1].item))
        end--;
    *count = (guint)(end - first);
    return first;
}
