/* Every error exit of every routine: wrong on all ranks, wrong on one, and different on one.
 * With the argument "scalapack", the codes are also compared with ScaLAPACK's p?sygvx and p?gesvd. */
#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "support/problem.h"

enum { ORDER = 6, SIZE = ORDER + 3 };
static const Layout LAYOUT = {.order = ORDER, .block = 2, .offset = 2};

typedef enum { WRONG, DIFFERENT, MISSING } Kind;

typedef struct {
  Kind kind;
  const char *name;
  double value;
  /* RANGE, if the argument is read only for one. */
  char range;
  /* The entry of a descriptor, or the element of SIGNS. */
  int index;
  /* The argument to blame, if it is another. */
  const char *blamed;
} Fault;

static const Fault FAULTS[] = {
    {WRONG, "ibtype", .value = 0},
    {WRONG, "ibtype", .value = 4},
    {WRONG, "jobz", .value = 'X'},
    {WRONG, "jobu", .value = 'A'},
    {WRONG, "jobv", .value = 0},
    {WRONG, "jobvt", .value = 'A'},
    {WRONG, "range", .value = 0xc9},
    {WRONG, "uplo", .value = 'N'},
    {WRONG, "m", .value = -1},
    {WRONG, "m", .value = ORDER + 2},
    {WRONG, "m", .value = INT_MAX},
    {WRONG, "n", .value = -1},
    {WRONG, "n", .value = ORDER + 2},
    {WRONG, "n", .value = INT_MAX},
    {WRONG, "k", .value = INT_MIN},
    {WRONG, "k", .value = INT_MAX},
    {WRONG, "vu", .value = -1, .range = 'V'},
    {WRONG, "il", .value = 0, .range = 'I'},
    {WRONG, "il", .value = ORDER + 1, .range = 'I'},
    {WRONG, "iu", .value = 1, .range = 'I'},
    {WRONG, "iu", .value = ORDER + 1, .range = 'I'},
    {WRONG, "lwork", .value = ORDER - 1},
    {WRONG, "lwork", .value = -2},
    {WRONG, "lrwork", .value = 1},
    {WRONG, "liwork", .value = 0},
    {DIFFERENT, "ibtype", .value = 2},
    {DIFFERENT, "jobz", .value = 'N'},
    {DIFFERENT, "jobu", .value = 'N'},
    {DIFFERENT, "jobv", .value = 'N'},
    {DIFFERENT, "jobvt", .value = 'N'},
    {DIFFERENT, "range", .value = 'A', .range = 'I', .blamed = "uplo"},
    {DIFFERENT, "uplo", .value = 'U', .blamed = "range"},
    {DIFFERENT, "m", .value = ORDER + 1},
    {DIFFERENT, "n", .value = ORDER + 1},
    {DIFFERENT, "k", .value = ORDER - 1},
    {DIFFERENT, "vl", .value = 1e-3, .range = 'V'},
    {DIFFERENT, "vu", .value = 100, .range = 'V'},
    {DIFFERENT, "abstol", .value = 1e-3},
    {DIFFERENT, "lwork", .value = -1, .blamed = "n"},
};

/* Those that ScaLAPACK has no code for. */
static const Fault FURTHER_FAULTS[] = {
    {WRONG, "vl", .value = NAN, .range = 'V'},
    {WRONG, "vu", .value = NAN, .range = 'V'},
    {DIFFERENT, "vu", .value = INFINITY, .range = 'V'},
    {DIFFERENT, "il", .value = 1, .range = 'I'},
    {DIFFERENT, "iu", .value = ORDER, .range = 'I'},
    {WRONG, "form", .value = 'X'},
    {DIFFERENT, "form", .value = 'D'},
    {WRONG, "tol", .value = NAN},
    {DIFFERENT, "tol", .value = 1e-3},
    {WRONG, "signs", .value = 0},
    {WRONG, "signs", .value = 2, .index = ORDER - 1},
    {DIFFERENT, "signs", .value = -1, .index = 3},
    {MISSING, "vl", .range = 'V'},
    {MISSING, "vu", .range = 'V'},
    {MISSING, "il", .range = 'I'},
    {MISSING, "iu", .range = 'I'},
};

static const char *const NEVER_NULL[] = {"ibtype", "jobz",   "jobu", "jobv", "jobvt", "range", "uplo",  "n",  "k",
                                         "signs",  "finite", "m",    "w",    "s",     "rank",  "lwork", "tol", "form"};

static const Fault DESCRIPTOR_FAULTS[] = {
    {WRONG, .index = TYPE, .value = 2},
    {WRONG, .index = CONTEXT, .value = -1},
    {WRONG, .index = ROWS, .value = 0},
    {WRONG, .index = COLUMNS, .value = -1},
    {WRONG, .index = ROW_BLOCK, .value = 0},
    {WRONG, .index = COLUMN_BLOCK, .value = -1},
    {WRONG, .index = ROW_SOURCE, .value = -1},
    {WRONG, .index = COLUMN_SOURCE, .value = 99},
    {WRONG, .index = LEADING, .value = 0},
    {WRONG, .index = LEADING, .value = 1},
    {DIFFERENT, .index = ROWS, .value = SIZE - 1},
    {DIFFERENT, .index = COLUMNS, .value = SIZE - 1},
    {DIFFERENT, .index = ROW_BLOCK, .value = 3},
    {DIFFERENT, .index = COLUMN_BLOCK, .value = 3},
    {DIFFERENT, .index = COLUMN_SOURCE, .value = 1},
};

static bool is_descriptor(const char *name) { return !strncmp(name, "desc", 4); }

/* The descriptor that names the grid is the first. */
static bool names_the_grid(const Call *call, const char *name) {
  return is_descriptor(name) && !strcmp(name + 4, input_name(call));
}

/* -INFO, with ScaLAPACK's oddities. */
static int expected_number(const Call *call, Fault fault) {
  const char *name = fault.blamed && position(call, fault.blamed) ? fault.blamed : fault.name;
  if ((is_family(call, "evd") || is_family(call, "gesvd")) && !strcmp(fault.name, "lwork")) name = fault.name;
  if (position(call, "tol") && is_letter(fault.name)) name = fault.name;
  int number = position(call, name);
  bool is_about_z = name[strlen(name) - 1] == 'z' && number >= position(call, "z");
  if (is_family(call, "gvx") && !strcmp(name, "n") && strcmp(fault.name, "lwork")) number = 4;
  if (is_family(call, "evr") && is_about_z) number += 2;
  if (!is_descriptor(name) || fault.kind == MISSING) return number;
  if (is_family(call, "syevd") && names_the_grid(call, name) && fault.index == CONTEXT) return 602;
  return 100 * number + fault.index + 1;
}

static bool applies(const Call *call, Fault fault) {
  bool is_unchecked = (is_family(call, "heevd") && !strcmp(fault.name, "liwork")) ||
                      (is_family(call, "gjf") && !strcmp(fault.name, "signs") && fault.kind != MISSING);
  bool is_output = !strcmp(fault.name, "m") && !is_family(call, "gesvd") && fault.kind != MISSING;
  return position(call, fault.name) && !is_output && (!fault.range || position(call, "range")) && !is_unchecked;
}

static Call *faulty_call(const Routine *routine, Fault fault, bool is_faulty_here) {
  Call *call = new_problem(routine, LAYOUT);
  if (!applies(call, fault)) {
    free_call(call);
    return NULL;
  }
  if (fault.range == 'I') select_by_index(call, 1, 3);
  if (fault.range == 'V') select_by_value(call, 1, 3);
  if (is_faulty_here && fault.kind == MISSING)
    set_null(call, fault.name);
  else if (is_faulty_here && fault.index > 0)
    integers(call, fault.name)[fault.index] = (int)fault.value;
  else if (is_faulty_here)
    set(call, fault.name, fault.value);
  return call;
}

static void expect_refusal(Call *call, int number) {
  int info = invoke(call);
  check(info == -number, "INFO = %d instead of %d", info, -number);
  char name[16];
  snprintf(name, sizeof name, is_family(call, "gvx") ? "%s " : "%s", call->routine->name);
  for (char *letter = name; *letter; letter++) *letter = (char)toupper(*letter);
  CHECK(complaint.calls == 1 && complaint.number == number && !strcmp(complaint.routine, name));
  for (int i = 0; i < call->count - 1; i++)
    check(is_unchanged(call, call->arguments[i].name), "changed %s", call->arguments[i].name);
  free_call(call);
}

static void try_fault(const Routine *routine, Fault fault) {
  for (int only_last = fault.kind == DIFFERENT; only_last <= (grid.ranks > 1); only_last++) {
    describe("%s, %s[%d] = %s%g on %s", routine->name, fault.name, fault.index,
             fault.kind == MISSING ? "null, not " : "", fault.value, only_last ? "one rank" : "all ranks");
    Call *call = faulty_call(routine, fault, !only_last || grid.rank == grid.ranks - 1);
    if (!call) return;
    /* A rank that cannot tell its grid has nobody to agree with. */
    bool leaves_grid = names_the_grid(call, fault.name) && (fault.kind == MISSING || fault.index == CONTEXT);
    expect_refusal(call, expected_number(call, fault));
    if (leaves_grid) return;
  }
}

/* The argument that is blamed when a square submatrix overruns its matrix along an axis. */
static const char *extent_name(const Routine *routine, char matrix, int axis) {
  if (strstr(routine->name, "gesvd")) {
    /* ScaLAPACK gives min(M, N) the position 1 unless M < N. */
    if (matrix == (axis == 0 ? 'v' : 'u')) return "jobu";
    return axis == 0 ? "m" : "n";
  }
  bool takes_factor = !strncmp(routine->name + 2, "gj", 2);
  return takes_factor && (matrix == 'v' || (axis == 1 && matrix != 'z')) ? "k" : "n";
}

/* `listed` is its descriptor in the routine's list of arguments. */
static void try_matrix(const Routine *routine, const char *listed) {
  char matrix[3], descriptor[8], corners[2][4];
  sscanf(listed, "desc%2s", matrix);
  snprintf(descriptor, sizeof descriptor, "desc%s", matrix);
  for (int axis = 0; axis < 2; axis++) snprintf(corners[axis], sizeof corners[axis], "%c%s", "ij"[axis], matrix);
  try_fault(routine, (Fault){MISSING, .name = matrix});
  try_fault(routine, (Fault){MISSING, .name = descriptor});
  for (int i = 0; i < COUNT(DESCRIPTOR_FAULTS); i++) {
    Fault fault = DESCRIPTOR_FAULTS[i];
    fault.name = descriptor;
    try_fault(routine, fault);
  }
  for (int axis = 0; axis < 2; axis++) {
    const char *corner = corners[axis];
    try_fault(routine, (Fault){MISSING, .name = corner});
    try_fault(routine, (Fault){WRONG, corner, .value = 0});
    try_fault(routine, (Fault){WRONG, corner, .value = SIZE + 1});
    try_fault(routine, (Fault){WRONG, corner, .value = INT_MAX});
    try_fault(routine, (Fault){WRONG, corner, .value = SIZE, .blamed = extent_name(routine, *matrix, axis)});
    try_fault(routine, (Fault){DIFFERENT, corner, .value = 1});
  }
}

static void try_routine(const Routine *routine) {
  for (int i = 0; i < COUNT(FAULTS); i++) try_fault(routine, FAULTS[i]);
  for (int i = 0; i < COUNT(FURTHER_FAULTS); i++) try_fault(routine, FURTHER_FAULTS[i]);
  for (int i = 0; i < COUNT(NEVER_NULL); i++) try_fault(routine, (Fault){MISSING, .name = NEVER_NULL[i]});
  for (const char *found = routine->arguments; (found = strstr(found, "desc")); found++) try_matrix(routine, found);

  describe("%s, two faults on different ranks", routine->name);
  Call *call = new_problem(routine, LAYOUT);
  if (grid.rank == 0) set(call, "n", -1);
  if (grid.rank == grid.ranks - 1) set(call, call->arguments[0].name, 0);
  expect_refusal(call, 1);

  describe("%s, a fault in a query", routine->name);
  call = new_problem(routine, LAYOUT);
  set(call, "lwork", -1);
  set(call, call->arguments[0].name, 0);
  expect_refusal(call, 1);
}

/* Only p?sygvx looks at DESCZ when no vectors are wanted. */
static void try_unused_descriptor(const Routine *routine) {
  describe("%s, a wrong DESCZ that is not used", routine->name);
  Call *call = new_problem(routine, LAYOUT);
  ask_for_no_vectors(call);
  integers(call, "descz")[ROW_BLOCK] = 0;
  CHECK(invoke(call) == (is_family(call, "gvx") ? -2605 : 0));
  free_call(call);
}

static void try_wide_svd(const Routine *routine) {
  describe("%s, K > N", routine->name);
  Call *call = new_problem(routine, LAYOUT);
  set(call, "n", ORDER - 1);
  expect_refusal(call, 4);
}

/* Too few columns in U or rows in VT, for a tall and a wide matrix. */
static void try_short_factors(const Routine *routine, bool is_ours) {
  for (int is_wide = 0; is_wide < 2; is_wide++)
    for (int is_vt = 0; is_vt < 2; is_vt++) {
      describe("%s, %s, a short %s", routine->name, is_wide ? "wide" : "tall", is_vt ? "VT" : "U");
      Call *call = new_problem(routine, LAYOUT);
      set(call, is_wide ? "m" : "n", ORDER - 1);
      integers(call, is_vt ? "descvt" : "descu")[is_vt ? ROWS : COLUMNS] = LAYOUT.offset + ORDER - 2;
      int number = is_wide ? 3 : 1;
      if (is_ours) {
        expect_refusal(call, number);
        continue;
      }
      int info = invoke(call);
      check(info == -number, "ScaLAPACK's INFO = %d instead of %d", info, -number);
      free_call(call);
    }
}

/* The expectations above are themselves put to ScaLAPACK. */
static void ask_scalapack(const Routine *routine) {
  for (int i = 0; i < COUNT(FAULTS); i++) {
    Fault fault = FAULTS[i];
    describe("ScaLAPACK's %s, %s = %g", routine->name, fault.name, fault.value);
    if (fault.value == INT_MAX || (fault.kind == DIFFERENT && grid.ranks == 1)) continue;
    Call *call = faulty_call(routine, fault, fault.kind == WRONG || grid.rank == grid.ranks - 1);
    if (!call) continue;
    /* With vectors, ScaLAPACK blames JOBU for the negative min(M, N) before it gets to N. */
    if (is_family(call, "gesvd") && !strcmp(fault.name, "n") && fault.value < 0) ask_for_no_vectors(call);
    int info = invoke(call), number = expected_number(call, fault);
    check(info == -number, "INFO = %d instead of %d", info, -number);
    free_call(call);
  }
}

int main(int count, char **words) {
  start_tests();
  bool compares = count > 1 && !strcmp(words[1], "scalapack");
  for (int i = 0; i < ROUTINES; i++) {
    const Routine *routine = &scajac_routines[i];
    try_routine(routine);
    if (strstr(routine->arguments, "descz")) try_unused_descriptor(routine);
    if (strstr(routine->name, "gjsvd")) try_wide_svd(routine);
    bool is_gesvd = strstr(routine->name, "gesvd");
    if (is_gesvd) try_short_factors(routine, true);
    if (compares && is_gesvd) try_short_factors(&scalapack_routines[i], false);
    if (compares && (is_gesvd || strstr(routine->name, "gvx"))) ask_scalapack(&scalapack_routines[i]);
  }
  return end_tests();
}
