/* One problem for all routines, with answers in closed form.
 *
 * G is lower bidiagonal, with 1 on the diagonal and a number of modulus 1 below it. J = I,
 * A = G G^H and B = 4 I, but p?gesvd gets G as its A.
 * With t = (2k + 1) pi / (2n + 1), singular value k of G is 2 sin(t / 2). */
#ifndef PROBLEM_H
#define PROBLEM_H

#include "call.h"

/* A valid call for all eigenvalues and vectors, from the lower triangle. */
Call *new_problem(const Routine *routine, Layout layout);
/* The same for p?sygvs, without a mass on the first unknown. Several ranks eliminate that by ScaLAPACK's routines, on a
 * BLACS context of their own. The eigenvalues are those of the next lower order, and `check_massless` checks them. */
Call *new_massless_problem(const Routine *routine, Layout layout);
void check_massless(Call *call);

/* These ask for `count` eigenvalues from number `first`, counted from 0. */
void select_by_index(Call *call, int first, int count);
void select_by_value(Call *call, int first, int count);
void ask_for_no_vectors(Call *call);

/* Checks the values and vectors of a call that has succeeded. */
void check_results(Call *call, int first, int count);
/* Makes the call, and checks its results and that it wrote nothing else. */
void expect_solution(Call *call, int first, int count);

#endif
