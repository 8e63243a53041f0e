#include "engine/targets/one_by_one.h"

#include "engine/frequency.h"

#include <math.h>

typedef struct {
    NrProblem *problem; /* aimed at the node in hand */
    const NrTargetQuery *query;
    NrRun *run;
    NrTargetAnswers *answers;
} Job;

static gboolean is_loaded(const Job *job, guint index)
{
    return job->answers->savings && mpq_sgn(job->query->loads[index]) > 0;
}

static void use_gradient(const Job *job, guint index, const NrGradient *gradient)
{
    NrTargetAnswers *answers = job->answers;
    if (answers->frequencies) {
        nr_gradient_frequency(gradient, job->query->frequencies, answers->frequencies[index]);
        mpq_canonicalize(answers->frequencies[index]);
    }
    if (is_loaded(job, index))
        nr_savings_add(answers->savings, job->query->loads[index], gradient,
                       nr_result_relative_error(answers->results->pdata[index]));
}

static gboolean answer(const Job *job, guint index, GError **error)
{
    NetrelResult **result = (NetrelResult **)&job->answers->results->pdata[index];
    nr_problem_set_target(job->problem, job->query->nodes[index]);
    if (!job->answers->frequencies && !is_loaded(job, index)) {
        *result = nr_evaluate(job->problem, job->run, error);
        return *result != NULL;
    }
    g_autoptr(GError) failure = NULL;
    g_autoptr(NrGradient) gradient = nr_evaluate_gradient(job->problem, job->run, result, &failure);
    if (gradient) {
        use_gradient(job, index, gradient);
    } else if (*result) {
        nr_target_answers_note_stop(job->answers, failure);
        nr_target_answers_drop_savings(job->answers);
        nr_target_answers_drop_frequencies(job->answers);
    } else {
        g_propagate_error(error, g_steal_pointer(&failure));
    }
    return *result != NULL;
}

gboolean nr_answer_one_by_one(const NrProblem *problem, const NrTargetQuery *query, NrRun *run,
                              NrTargetAnswers *answers, GError **error)
{
    g_autoptr(NrProblem) aimed = nr_problem_copy(problem, 0, 0);
    Job job = {aimed, query, run, answers};
    for (guint index = 0; index < query->count; index++) {
        g_autoptr(GError) stop_reason = NULL;
        if (nr_settles_for_bounds(nr_run_options(run)) && !nr_run_check(run, &stop_reason)) {
            nr_target_answers_note_stop(answers, stop_reason);
            nr_target_answers_drop_savings(answers);
            return TRUE;
        }
        if (!answer(&job, index, error))
            return FALSE;
    }
    return TRUE;
}
