#include "engine/targets/each_target.h"

#include "engine/targets/one_by_one.h"

NrTargetAnswers *nr_evaluate_each_target(const NrProblem *problem, const NrTargetQuery *query,
                                         NrRun *run, GError **error)
{
    g_autoptr(NrTargetAnswers) answers = nr_target_answers_new(problem, query);
    if (!nr_answer_one_by_one(problem, query, run, answers, error))
        return NULL;
    nr_target_answers_finish(answers);
    return g_steal_pointer(&answers);
}
