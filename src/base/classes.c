#include "base/classes.h"

NrClasses nr_classes_make(const guint *class_of, guint n_items, guint n_classes)
{
    NrClasses classes = {g_new0(guint, n_classes + 1), g_new(guint, n_items + 1)};
    for (guint item = 0; item < n_items; item++)
        if (class_of[item] != NETREL_NONE)
            classes.first[class_of[item]]++;
    for (guint i = 0; i < n_classes; i++)
        classes.first[i + 1] += classes.first[i];
    for (guint item = n_items; item-- > 0;)
        if (class_of[item] != NETREL_NONE)
            classes.items[--classes.first[class_of[item]]] = item;
    return classes;
}

void nr_classes_clear(NrClasses *classes)
{
    g_free(classes->first);
    g_free(classes->items);
}
