/* Graphviz keeps its parser, its error handler and its layouts in globals. Hold this lock around
 * every use of it, and put back any handler or error level that you set. */
#pragma once

void nr_graphviz_lock(void);
void nr_graphviz_unlock(void);
