/* What a node is to the question that is asked. */
#pragma once

typedef enum {
    NR_ROLE_NONE,
    NR_ROLE_SOURCE,
    NR_ROLE_TARGET,
} NrRole;
