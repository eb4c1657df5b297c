#include "call.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GUARD_BYTES = 64, PADDING_ROWS = 2 };
/* As an integer it is not -1, which would be a query. */
static const unsigned char PATTERN[4] = {0xa5, 0xa5, 0xff, 0xff};

/* The names are looked up millions of times, under Valgrind too, where the C library's functions are slow. */
static const char *after(const char *text, const char *start) {
  while (*start && *text == *start) text++, start++;
  return *start ? NULL : text;
}

/* Each of the names has a blank on either side. */
static bool is_among(const char *name, const char *names) {
  for (; *names; names++) {
    const char *rest = *names == ' ' ? after(names + 1, name) : NULL;
    if (rest && *rest == ' ') return true;
  }
  return false;
}

bool is_matrix(const char *name) { return is_among(name, " a b g h x y z u v vt "); }
bool is_letter(const char *name) { return is_among(name, " form jobz jobu jobv jobvt range uplo "); }
static bool is_real(const char *name) { return is_among(name, " vl vu tol abstol orfac w s gap rwork "); }

/* IU is a corner in the SVDs, and an index elsewhere. */
bool is_corner(const Call *call, const char *name) {
  return strchr("ij", *name) && is_matrix(name + 1) && position(call, name + 1);
}

static bool is_output(const Call *call, const char *name) {
  return is_matrix(name) || is_among(name, " finite nz rank w s work rwork iwork ifail iclustr gap info ") ||
         (!strcmp(name, "m") && !is_family(call, "gesvd")) ||
         (!strcmp(name, "signs") && !is_family(call, "gjevx") && !is_family(call, "gvj"));
}

size_t real_bytes(const Call *call) { return call->is_double ? sizeof(double) : sizeof(float); }
static size_t scalar_bytes(const Call *call) { return real_bytes(call) * (1 + call->is_complex); }

/* The number of the first `extent` indices that a process holds. */
static int local_count(int extent, int block, int process, int processes) {
  int rest = extent % (block * processes) - process * block;
  return extent / (block * processes) * block + (rest < 0 ? 0 : rest > block ? block : rest);
}

/* Each matrix has one row and column beyond its submatrix. */
static int global_size(Layout layout) { return layout.offset + layout.order + 1; }

static int leading(Layout layout) {
  return local_count(global_size(layout), layout.block, grid.row, grid.rows) + PADDING_ROWS;
}

/* Enough for ScaLAPACK too. */
static int workspace_length(Layout layout) {
  int size = global_size(layout) + layout.block + 8;
  return 8 * size * size;
}

static size_t bytes_of(const Call *call, const char *name) {
  Layout layout = call->layout;
  size_t element = is_real(name) ? real_bytes(call) : sizeof(int);
  if (is_letter(name)) return 1;
  if (is_matrix(name))
    return scalar_bytes(call) * leading(layout) *
           local_count(global_size(layout), layout.block, grid.column, grid.columns);
  if (!strncmp(name, "desc", 4)) return 9 * element;
  if (is_among(name, " w s signs ifail ")) return layout.order * element;
  if (is_among(name, " rwork iwork ")) return workspace_length(layout) * element;
  if (!strcmp(name, "work")) return workspace_length(layout) * scalar_bytes(call);
  if (!strcmp(name, "iclustr")) return 2 * grid.ranks * element;
  if (!strcmp(name, "gap")) return grid.ranks * element;
  return element;
}

static void fill_with_pattern(unsigned char *storage, size_t bytes) {
  memcpy(storage, PATTERN, sizeof PATTERN);
  for (size_t done = sizeof PATTERN; done < bytes; done *= 2)
    memcpy(storage + done, storage, done < bytes - done ? done : bytes - done);
}

static void add_argument(Call *call, const char *name) {
  Argument *added = &call->arguments[call->count++];
  strcpy(added->name, name);
  added->bytes = bytes_of(call, name);
  size_t total = added->bytes + 2 * GUARD_BYTES;
  unsigned char *storage = malloc(total);
  fill_with_pattern(storage, total);
  added->pointer = added->data = storage + GUARD_BYTES;
  added->before = (unsigned char *)malloc(total) + GUARD_BYTES;

  Layout layout = call->layout;
  if (!strncmp(name, "desc", 4)) {
    int size = global_size(layout);
    int descriptor[9] = {1, grid.context, size, size, layout.block, layout.block, 0, 0, leading(layout)};
    memcpy(added->data, descriptor, sizeof descriptor);
  } else if (is_among(name, " lwork lrwork liwork ")) {
    set(call, name, workspace_length(layout));
  } else if (is_among(name, " n k ") || (!strcmp(name, "m") && is_family(call, "gesvd"))) {
    set(call, name, layout.order);
  } else if (is_corner(call, name)) {
    set(call, name, layout.offset + 1);
  }
}

Call *new_call(const Routine *routine, Layout layout) {
  Call *call = malloc(sizeof *call);
  *call = (Call){.routine = routine, .layout = layout};
  call->is_double = strchr("dz", routine->name[1]);
  call->is_complex = strchr("cz", routine->name[1]);
  for (const char *rest = routine->arguments; *rest;) {
    char name[sizeof call->arguments->name] = "";
    for (size_t i = 0; i + 1 < sizeof name && *rest && *rest != ' '; i++) name[i] = *rest++;
    while (*rest == ' ') rest++;
    if (*name && (call->is_complex || !is_among(name, " rwork lrwork "))) add_argument(call, name);
  }
  return call;
}

void free_call(Call *call) {
  for (int i = 0; i < call->count; i++) {
    free(call->arguments[i].data - GUARD_BYTES);
    free(call->arguments[i].before - GUARD_BYTES);
  }
  free(call);
}

#define TEN(first)                                                                                            \
  p[first], p[first + 1], p[first + 2], p[first + 3], p[first + 4], p[first + 5], p[first + 6], p[first + 7], \
      p[first + 8], p[first + 9]
#define TEN_POINTERS void *, void *, void *, void *, void *, void *, void *, void *, void *, void *

int invoke(Call *call) {
  /* The surplus arguments are harmless, and serve ScaLAPACK as the lengths of its letters. */
  void *p[40];
  for (int i = 0; i < COUNT(p); i++) p[i] = i < call->count ? call->arguments[i].pointer : (void *)1;
  for (Argument *each = call->arguments; each < call->arguments + call->count; each++)
    memcpy(each->before - GUARD_BYTES, each->data - GUARD_BYTES, each->bytes + 2 * GUARD_BYTES);
  complaint.calls = 0;

  ((void (*)(TEN_POINTERS, TEN_POINTERS, TEN_POINTERS, TEN_POINTERS))call->routine->function)(TEN(0), TEN(10), TEN(20),
                                                                                              TEN(30));

  for (Argument *each = call->arguments; each < call->arguments + call->count; each++) {
    check(!memcmp(each->before - GUARD_BYTES, each->data - GUARD_BYTES, GUARD_BYTES) &&
              !memcmp(each->before + each->bytes, each->data + each->bytes, GUARD_BYTES),
          "wrote beside %s", each->name);
    if (!is_output(call, each->name)) check(is_unchanged(call, each->name), "changed %s", each->name);
  }
  return *integers(call, "info");
}

bool is_family(const Call *call, const char *suffix) {
  const char *name = call->routine->name;
  return !strcmp(name + strlen(name) - strlen(suffix), suffix);
}

const char *input_name(const Call *call) { return position(call, "a") ? "a" : position(call, "h") ? "h" : "g"; }

int position(const Call *call, const char *name) {
  for (int i = 0; i < call->count; i++) {
    const char *rest = after(call->arguments[i].name, name);
    if (rest && !*rest) return i + 1;
  }
  return 0;
}

Argument *argument(Call *call, const char *name) {
  int number = position(call, name);
  if (!number) {
    fprintf(stderr, "%s has no argument %s\n", call->routine->name, name);
    abort();
  }
  return &call->arguments[number - 1];
}

bool is_unchanged_from(Call *call, const char *name, size_t first_byte) {
  if (!position(call, name)) return true;
  const Argument *found = argument(call, name);
  return !memcmp(found->before + first_byte, found->data + first_byte, found->bytes - first_byte);
}

bool is_unchanged(Call *call, const char *name) { return is_unchanged_from(call, name, 0); }

int *integers(Call *call, const char *name) { return (int *)argument(call, name)->data; }

static double load_real(const Call *call, const void *reals, int index) {
  return call->is_double ? ((const double *)reals)[index] : ((const float *)reals)[index];
}

static void store_real(const Call *call, void *reals, int index, double value) {
  if (call->is_double)
    ((double *)reals)[index] = value;
  else
    ((float *)reals)[index] = (float)value;
}

double real_at(Call *call, const char *name, int index) { return load_real(call, argument(call, name)->data, index); }

void set(Call *call, const char *name, double value) {
  if (!position(call, name)) return;
  if (is_real(name))
    store_real(call, argument(call, name)->data, 0, value);
  else if (is_letter(name))
    *argument(call, name)->data = (unsigned char)value;
  else
    *integers(call, name) = (int)value;
}

void set_null(Call *call, const char *name) {
  if (position(call, name)) argument(call, name)->pointer = NULL;
}

void *entry(Call *call, const char *matrix, int row, int column) {
  Layout layout = call->layout;
  row += layout.offset;
  column += layout.offset;
  if (row / layout.block % grid.rows != grid.row || column / layout.block % grid.columns != grid.column) return NULL;
  size_t index = local_count(row, layout.block, grid.row, grid.rows) +
                 leading(layout) * local_count(column, layout.block, grid.column, grid.columns);
  return argument(call, matrix)->data + index * scalar_bytes(call);
}

double complex load(const Call *call, const void *entry) {
  return CMPLX(load_real(call, entry, 0), call->is_complex ? load_real(call, entry, 1) : 0);
}

void store(const Call *call, void *entry, double complex value) {
  if (!entry) return;
  store_real(call, entry, 0, creal(value));
  if (call->is_complex) store_real(call, entry, 1, cimag(value));
}

bool is_kept_outside(Call *call, const char *matrix, bool may_change(int row, int column, int limit), int limit) {
  if (!position(call, matrix)) return true;
  Argument *found = argument(call, matrix);
  for (int column = 0; column < call->layout.order; column++)
    for (int row = 0; row < call->layout.order; row++) {
      unsigned char *allowed = may_change(row, column, limit) ? entry(call, matrix, row, column) : NULL;
      if (allowed) memcpy(found->before + (allowed - found->data), allowed, scalar_bytes(call));
    }
  return is_unchanged(call, matrix);
}
