/* Valid calls of every routine: results, what stays untouched, null pointers and workspace. */
#include <limits.h>
#include <string.h>

#include "support/problem.h"

static const Layout UNALIGNED = {.order = 11, .block = 3, .offset = 2};
static const char *const LENGTHS[] = {"lwork", "lrwork", "liwork"};

static Call *begin(const Routine *routine, Layout layout, const char *name) {
  describe("%s, %s, order %d", routine->name, name, layout.order);
  return new_problem(routine, layout);
}

static void finish(Call *call, int first, int count) {
  expect_solution(call, first, count);
  free_call(call);
}

static void set_all_null(Call *call, const char *const *names, int count) {
  for (int i = 0; i < count; i++) set_null(call, names[i]);
}

static void whole_spectrum(const Routine *routine) {
  const Layout layouts[] = {UNALIGNED, {0, 2, 0}, {1, 1, 0}, {2, 1, 1}, {9, 7, 0}};
  for (int i = 0; i < COUNT(layouts); i++) finish(begin(routine, layouts[i], "whole spectrum"), 0, layouts[i].order);

  Call *call = begin(routine, UNALIGNED, "no vectors");
  ask_for_no_vectors(call);
  finish(call, 0, UNALIGNED.order);
}

static void subsets(const Routine *routine) {
  Call *call = begin(routine, UNALIGNED, "indices, with a Z of just that width");
  select_by_index(call, 3, 4);
  const char *const descriptors[] = {"descz", "descx", "descy"};
  for (int i = 0; i < COUNT(descriptors); i++)
    if (position(call, descriptors[i])) integers(call, descriptors[i])[COLUMNS] = UNALIGNED.offset + 4;
  finish(call, 3, 4);

  for (int count = 0; count <= 5; count += 5) {
    call = begin(routine, UNALIGNED, "an interval");
    select_by_value(call, 2, count);
    finish(call, 2, count);
  }

  call = begin(routine, (Layout){0, 2, 0}, "no indices");
  select_by_index(call, 0, 0);
  finish(call, 0, 0);

  call = begin(routine, UNALIGNED, "an unbounded interval");
  set(call, "range", 'V');
  set(call, "vl", -1 / 0.0);
  set(call, "vu", 1 / 0.0);
  finish(call, 0, UNALIGNED.order);
}

static void null_pointers(const Routine *routine) {
  const char *const unused[] = {"vl", "vu", "il", "iu", "abstol", "orfac", "nz", "z", "iz", "jz", "descz",
                                "u", "ju", "descu", "v", "iv", "jv", "descv", "vt", "ivt", "jvt", "descvt",
                                "x", "ix", "jx", "descx", "y", "iy", "jy", "descy", "ifail", "iclustr", "gap"};
  Call *call = begin(routine, UNALIGNED, "null for all that is unused");
  ask_for_no_vectors(call);
  set_all_null(call, unused, COUNT(unused));
  finish(call, 0, UNALIGNED.order);

  const char *const arrays[] = {"a", "b", "g", "h", "x", "y", "z", "u", "v", "vt", "w", "s", "signs", "ifail"};
  call = begin(routine, (Layout){3, 4, 0}, "null for empty local parts");
  if (grid.rank != 0) set_all_null(call, arrays, 10);
  finish(call, 0, 3);

  call = begin(routine, (Layout){0, 4, 0}, "null for empty arrays");
  set_all_null(call, arrays, COUNT(arrays));
  finish(call, 0, 0);
}

/* Asks with the length `asking`, and sets all lengths to the answers. */
static void query(Call *call, const char *asking) {
  for (int i = 0; i < COUNT(LENGTHS); i++) set(call, LENGTHS[i], 0);
  set(call, asking, -1);
  CHECK(invoke(call) == 0);
  for (int i = 0; i < call->count - 1; i++) {
    const char *name = call->arguments[i].name;
    size_t answer_bytes = !strcmp(name, "work")    ? real_bytes(call) * (1 + call->is_complex)
                          : !strcmp(name, "rwork") ? real_bytes(call)
                          : !strcmp(name, "iwork") ? sizeof(int)
                                                   : 0;
    check(is_unchanged_from(call, name, answer_bytes), "the query changed %s", name);
  }
  set(call, "lwork", real_at(call, "work", 0));
  if (position(call, "rwork")) set(call, "lrwork", real_at(call, "rwork", 0));
  if (position(call, "iwork")) set(call, "liwork", *integers(call, "iwork"));
}

static void queries(const Routine *routine) {
  for (int i = 0; i < COUNT(LENGTHS); i++) {
    Call *call = begin(routine, UNALIGNED, LENGTHS[i]);
    if (position(call, LENGTHS[i])) query(call, LENGTHS[i]);
    finish(call, 0, UNALIGNED.order);
  }

  const char *const untouched[] = {"a", "b", "z", "u", "vt", "w", "s", "nz", "ifail", "iclustr", "gap"};
  Call *call = begin(routine, UNALIGNED, "a query with the largest order and no arrays");
  set_all_null(call, untouched, COUNT(untouched));
  if (!is_family(call, "gesvd")) set_null(call, "m");
  set(call, "n", INT_MAX - UNALIGNED.offset);
  for (int i = 0; i < call->count; i++)
    if (!strncmp(call->arguments[i].name, "desc", 4)) {
      int *descriptor = call->arguments[i].pointer;
      descriptor[ROWS] = descriptor[COLUMNS] = descriptor[LEADING] = INT_MAX;
    }
  query(call, "lwork");
  CHECK(real_at(call, "work", 0) >= 3 && real_at(call, "work", 0) <= INT_MAX);
  free_call(call);
}

/* ScaLAPACK's least demand of any workspace, and its only one below 3, is p?heev's 2 N. */
static void least_workspace(const Routine *routine) {
  for (int order = 1; order <= 7; order += 6) {
    Call *call = begin(routine, (Layout){order, 1, 0}, "the least workspace");
    for (int i = 0; i < COUNT(LENGTHS); i++) set(call, LENGTHS[i], order);
    finish(call, 0, order);
  }
}

static void not_definite(const Routine *routine) {
  Call *call = begin(routine, UNALIGNED, "B is not definite");
  store(call, entry(call, "b", 6, 6), -1);
  CHECK(invoke(call) == 16 && *integers(call, "ifail") == 7 && complaint.calls == 0);
  CHECK(is_unchanged(call, "m") && is_unchanged(call, "nz") && is_unchanged(call, "w"));
  CHECK(is_unchanged(call, "z") && is_unchanged(call, "a"));
  free_call(call);
}

static void indefinite(const Routine *routine) {
  Call *call = begin(routine, UNALIGNED, "B is indefinite");
  store(call, entry(call, "b", 6, 6), -1);
  CHECK(invoke(call) == 16 && complaint.calls == 0);
  CHECK(*integers(call, "finite") == 0 && *integers(call, "m") == 0);
  CHECK(is_unchanged(call, "w") && is_unchanged(call, "z"));
  free_call(call);
}

static void rectangular_queries(const Routine *routine) {
  const int shapes[][2] = {{11, 4}, {4, 11}, {2, 1}, {0, 0}};
  for (int i = 0; i < COUNT(shapes); i++) {
    Call *call = begin(routine, UNALIGNED, "a query for another shape");
    int rows = shapes[i][0], columns = shapes[i][1], longer = rows > columns ? rows : columns;
    set(call, "m", rows);
    set(call, "n", columns);
    query(call, "lwork");
    CHECK(real_at(call, "work", 0) == (longer > 3 ? longer : 3));
    if (call->is_complex) CHECK(real_at(call, "rwork", 0) == 1 + 4 * longer);
    free_call(call);
  }
}

static void not_finite(const Routine *routine) {
  Call *call = begin(routine, UNALIGNED, "infinity on one rank");
  store(call, entry(call, input_name(call), 7, 2), 1 / 0.0);
  CHECK(invoke(call) == 8 && complaint.calls == 0);
  CHECK(is_unchanged(call, "w") && is_unchanged(call, "s") && is_unchanged(call, "z"));
  CHECK(is_unchanged(call, "u") && is_unchanged(call, "vt"));
  if (position(call, "m") && !is_family(call, "gesvd")) CHECK(*integers(call, "m") == 0);
  if (position(call, "finite")) CHECK(*integers(call, "finite") == 0);
  if (position(call, "rank")) CHECK(*integers(call, "rank") == 0);
  free_call(call);
}

int main(void) {
  start_tests();
  for (const Routine *routine = scajac_routines; routine < scajac_routines + ROUTINES; routine++) {
    whole_spectrum(routine);
    null_pointers(routine);
    not_finite(routine);
    if (strstr(routine->arguments, "range")) subsets(routine);
    if (strstr(routine->name, "gvx")) not_definite(routine);
    if (strstr(routine->name, "gvs")) indefinite(routine);
    if (strstr(routine->name, "gesvd")) rectangular_queries(routine);
    if (strstr(routine->arguments, "lwork")) {
      queries(routine);
      least_workspace(routine);
    }
  }
  return end_tests();
}
