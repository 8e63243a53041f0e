#include "write/report/picture/skeleton.h"

#include <math.h>

typedef struct {
    guint node;
    guint degree;        /* 1 or 2 once it is removed */
    guint neighbours[2]; /* the first two */
} Joint;

/* Adds the bone unless it is a loop or JOINED has it already. */
static gboolean join(NrSkeleton *skeleton, GHashTable *joined, guint a, guint b)
{
    if (a == b || !g_hash_table_add(joined, GUINT_TO_POINTER(MIN(a, b) << 16 | MAX(a, b))))
        return FALSE;
    NrBone bone = {{a, b}};
    g_array_append_val(skeleton->bones, bone);
    return TRUE;
}

static Joint *joints_of(const NrSkeleton *skeleton)
{
    Joint *joints = g_new0(Joint, skeleton->n_nodes);
    for (guint i = 0; i < skeleton->bones->len; i++) {
        const guint *ends = g_array_index(skeleton->bones, NrBone, i).ends;
        for (guint end = 0; end < 2; end++) {
            Joint *joint = &joints[ends[end]];
            joint->node = ends[end];
            if (joint->degree < 2)
                joint->neighbours[joint->degree] = ends[!end];
            joint->degree++;
        }
    }
    return joints;
}

static void drop_loose_bones(NrSkeleton *skeleton)
{
    guint kept = 0;
    for (guint i = 0; i < skeleton->bones->len; i++) {
        NrBone bone = g_array_index(skeleton->bones, NrBone, i);
        if (!skeleton->removed[bone.ends[0]] && !skeleton->removed[bone.ends[1]])
            g_array_index(skeleton->bones, NrBone, kept++) = bone;
    }
    g_array_set_size(skeleton->bones, kept);
}

/* Removes no two neighbours, so each can be put back beside nodes that are placed by then. */
static void thin(NrSkeleton *skeleton, const NetrelNetwork *network, GHashTable *joined)
{
    g_autofree Joint *joints = joints_of(skeleton);
    g_autofree guint8 *pinned = g_new0(guint8, skeleton->n_nodes);
    pinned[netrel_network_target(network)] = TRUE;
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        pinned[netrel_network_source(network, i)] = TRUE;
    for (guint node = 0; node < skeleton->n_nodes; node++) {
        const Joint *joint = &joints[node];
        if (pinned[node] || joint->degree == 0 || joint->degree > 2)
            continue;
        if (joint->degree == 2 &&
            !join(skeleton, joined, joint->neighbours[0], joint->neighbours[1]))
            continue;
        skeleton->removed[node] = TRUE;
        g_array_append_vals(skeleton->removals, joint, 1);
        pinned[joint->neighbours[0]] = pinned[joint->neighbours[joint->degree - 1]] = TRUE;
    }
    drop_loose_bones(skeleton);
}

NrSkeleton *nr_skeleton_new(const NetrelNetwork *network, guint rounds)
{
    NrSkeleton *skeleton = g_new(NrSkeleton, 1);
    skeleton->n_nodes = netrel_network_node_count(network);
    skeleton->removed = g_new0(guint8, skeleton->n_nodes);
    skeleton->bones = g_array_new(FALSE, FALSE, sizeof(NrBone));
    skeleton->removals = g_array_new(FALSE, FALSE, sizeof(Joint));
    g_autoptr(GHashTable) joined = g_hash_table_new(NULL, NULL);
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        join(skeleton, joined, netrel_network_link_from(network, link),
             netrel_network_link_to(network, link));
    for (guint round = 0; round < rounds; round++)
        thin(skeleton, network, joined);
    return skeleton;
}

void nr_skeleton_free(NrSkeleton *skeleton)
{
    g_array_unref(skeleton->removals);
    g_array_unref(skeleton->bones);
    g_free(skeleton->removed);
    g_free(skeleton);
}

/* Where a node's links point. */
typedef struct {
    NrPoint sum; /* of their directions */
    double last_angle;
    guint leaves;
} Crowding;

static void note_link(Crowding *crowding, const NrPoint *points, guint node, guint toward)
{
    double angle = atan2(points[toward].y - points[node].y, points[toward].x - points[node].x);
    crowding[node].sum.x += cos(angle);
    crowding[node].sum.y += sin(angle);
    crowding[node].last_angle = angle;
}

/* A leaf points away from its stem's other links, or sideways; a hub's further leaves spiral. */
static NrPoint leaf_place(Crowding *stem, NrPoint at, double length)
{
    double angle = hypot(stem->sum.x, stem->sum.y) < 0.1 ? stem->last_angle + G_PI / 2
                                                         : atan2(-stem->sum.y, -stem->sum.x);
    if (stem->leaves >= 2) {
        angle = stem->last_angle + NR_GOLDEN_ANGLE;
        length *= sqrt(1 + stem->leaves / 8.0);
    }
    stem->leaves++;
    return (NrPoint){at.x + length * cos(angle), at.y + length * sin(angle)};
}

void nr_skeleton_flesh_out(const NrSkeleton *skeleton, NrPoint *points)
{
    g_autofree Crowding *crowding = g_new0(Crowding, skeleton->n_nodes);
    double mean_length = skeleton->bones->len ? 0 : 1;
    for (guint i = 0; i < skeleton->bones->len; i++) {
        const guint *ends = g_array_index(skeleton->bones, NrBone, i).ends;
        note_link(crowding, points, ends[0], ends[1]);
        note_link(crowding, points, ends[1], ends[0]);
        mean_length += nr_distance(points[ends[0]], points[ends[1]]) / skeleton->bones->len;
    }
    for (guint i = skeleton->removals->len; i-- > 0;) {
        const Joint *joint = &g_array_index(skeleton->removals, Joint, i);
        guint a = joint->neighbours[0];
        guint b = joint->neighbours[1];
        if (joint->degree == 2) {
            points[joint->node] =
                (NrPoint){(points[a].x + points[b].x) / 2, (points[a].y + points[b].y) / 2};
            note_link(crowding, points, joint->node, b);
        } else {
            points[joint->node] = leaf_place(&crowding[a], points[a], 0.3 * mean_length);
            note_link(crowding, points, a, joint->node);
        }
        note_link(crowding, points, joint->node, a);
    }
}
