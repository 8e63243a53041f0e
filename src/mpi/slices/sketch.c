#include "mpi/slices/sketch.h"

static guint *nones(guint count)
{
    guint *numbers = g_new(guint, count);
    for (guint i = 0; i < count; i++)
        numbers[i] = NETREL_NONE;
    return numbers;
}

NrSketch *nr_sketch_new(const NrTree *tree, const NrModules *modules, gboolean is_mesh)
{
    NrSketch *sketch = g_new(NrSketch, 1);
    *sketch = (NrSketch){is_mesh, tree->n_subtrees, g_new(guint, tree->n_subtrees),
                         g_malloc_n(tree->n_subtrees, sizeof *sketch->children),
                         nones(modules->reduction->first_gate)};
    sketch->order[0] = tree->n_subtrees - 1;
    for (guint i = 0, count = 1; i < count; i++)
        for (guint subtree = sketch->order[i], side = 0; side < 2; side++) {
            sketch->children[subtree][side] = tree->subtrees[subtree].children[side];
            if (subtree >= tree->n_pieces)
                sketch->order[count++] = tree->subtrees[subtree].children[side];
        }
    for (guint module = 0; module < modules->problem->n_components; module++) {
        g_autoptr(GArray) members = nr_modules_members(modules, module);
        for (guint i = 0; i < members->len; i++)
            sketch->link_of[g_array_index(members, guint, i)] = tree->model->core->owner[module];
    }
    return sketch;
}

void nr_sketch_free(NrSketch *sketch)
{
    if (!sketch)
        return;
    g_free(sketch->order);
    g_free(sketch->children);
    g_free(sketch->link_of);
    g_free(sketch);
}

/* Only a component that is the link's alone tells where it was. */
static guint place_of(const NrSketch *sketch, const NrCore *core, const NrModules *modules,
                      const NrLink *link)
{
    for (guint i = 0; i < link->n_components; i++) {
        guint module = nr_link_components(core->problem, link)[i];
        if (!nr_core_is_shared(core, module)) {
            g_autoptr(GArray) members = nr_modules_members(modules, module);
            return sketch->link_of[g_array_index(members, guint, 0)];
        }
    }
    return NETREL_NONE;
}

static guint join_if_both(NrTree *tree, guint left, guint right)
{
    return MAX(left, right) == NETREL_NONE ? MIN(left, right) : nr_tree_join(tree, left, right);
}

NrTree *nr_sketch_follow(const NrSketch *sketch, const NrCostModel *model, const NrModules *modules)
{
    const NrProblem *problem = model->core->problem;
    g_autoptr(NrTree) tree = nr_tree_of_links(model);
    g_autofree guint *heir = nones(sketch->n_subtrees);
    for (guint link = 0; link < problem->n_links; link++) {
        guint place = place_of(sketch, model->core, modules, &problem->links[link]);
        if (place == NETREL_NONE)
            return NULL;
        heir[place] = join_if_both(tree, heir[place], link);
    }
    for (guint i = sketch->n_subtrees; i-- > 0;) {
        const guint *children = sketch->children[sketch->order[i]];
        if (children[0] != NETREL_NONE)
            heir[sketch->order[i]] = join_if_both(tree, heir[children[0]], heir[children[1]]);
    }
    return tree->too_wide ? NULL : g_steal_pointer(&tree);
}
