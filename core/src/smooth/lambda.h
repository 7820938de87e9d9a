/* Choosing λ, in the problem's units. Each function overwrites the problem's solution. */
#ifndef SPL_SMOOTH_LAMBDA_H
#define SPL_SMOOTH_LAMBDA_H

#include "smooth/problem.h"

/* The λ that gives these degrees of freedom. Fails at "df" if there is none. */
bool spl_lambda_for_df(spl_context *context, spl_smooth_problem *problem, double df,
                       double *lambda);

/* The best λ by a criterion, among those that leave n − df ≥ (n − M)/20. */
bool spl_best_lambda(spl_context *context, spl_smooth_problem *problem, spl_criterion criterion,
                     double *lambda);

#endif
