#include "read/formats/json/geometry.h"

#include "base/number.h"
#include "base/spelling.h"

#include <math.h>

static gboolean read_position(NrJsonValue position, double point[2])
{
    NrJsonCursor item = nr_json_enter(position);
    for (guint axis = 0; axis < 2; axis++) {
        char *end = NULL;
        if (!nr_json_next(&item))
            return FALSE;
        /* Adding zero turns -0 into 0. */
        point[axis] = g_ascii_strtod(item.value.text, &end) + 0.0;
        if (end != item.value.text + item.value.length || !isfinite(point[axis]))
            return FALSE;
    }
    return TRUE;
}

gboolean nr_line_walk_begin(NrLineWalk *walk, NrJsonValue geometry)
{
    const NrJsonValue type = nr_json_member(geometry, "type");
    const gboolean is_single = nr_json_is_word(type, "LineString");
    if (!is_single && !nr_json_is_word(type, "MultiLineString"))
        return FALSE;
    const NrJsonCursor outer = nr_json_enter(nr_json_member(geometry, "coordinates"));
    const NrJsonCursor empty = nr_json_enter((NrJsonValue){NULL, 0});
    *walk =
        (NrLineWalk){.parts = is_single ? empty : outer, .positions = is_single ? outer : empty};
    return TRUE;
}

gboolean nr_line_walk_next(NrLineWalk *walk)
{
    for (walk->begins_part = FALSE; !nr_json_next(&walk->positions); walk->begins_part = TRUE) {
        if (!nr_json_next(&walk->parts))
            return FALSE;
        walk->positions = nr_json_enter(walk->parts.value);
    }
    walk->is_broken = !read_position(walk->positions.value, walk->point);
    return !walk->is_broken;
}

gboolean nr_read_point(NrJsonValue geometry, double point[2])
{
    return nr_json_is_word(nr_json_member(geometry, "type"), "Point") &&
           read_position(nr_json_member(geometry, "coordinates"), point);
}

char *nr_point_name(const double point[2])
{
    char x[G_ASCII_DTOSTR_BUF_SIZE];
    char y[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strconcat(nr_spell_double(point[0], x), ",", nr_spell_double(point[1], y), NULL);
}
