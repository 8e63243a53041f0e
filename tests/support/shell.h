/* Runs the built program from a shell, as its users do. */
#pragma once

#include <glib.h>
#include <json.h>

/* A test's fixture: it enters a new folder that holds bridge.rel, with netrel on the PATH. */
void shell_set_up(void);
void shell_tear_down(void);

typedef struct {
    const char *script;
    int status;
    const char *out; /* patterns for all of each stream, with * and ?; NULL for an empty one */
    const char *err;
} Example;

void check_example(const Example *example);

/* TEXT, which must be exactly one JSON object. */
json_object *parse_json(const char *text);
/* The same of what SCRIPT prints, which must end with STATUS. */
json_object *shell_json(const char *script, int status);
/* The member as compact JSON, or NULL without one. It belongs to OBJECT. */
const char *json_member(json_object *object, const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_object, json_object_put)
