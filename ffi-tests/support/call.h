/* A call of any routine in any precision, with each argument by name and between guard zones. */
#ifndef CALL_H
#define CALL_H

#include <complex.h>
#include <stdbool.h>
#include <stddef.h>

#include "routines.h"
#include "fixture.h"

enum { MOST_ARGUMENTS = 36 };
/* The entries of a descriptor, from 0. */
enum { TYPE, CONTEXT, ROWS, COLUMNS, ROW_BLOCK, COLUMN_BLOCK, ROW_SOURCE, COLUMN_SOURCE, LEADING };

typedef struct {
  char name[8];
  /* What is passed, which a test may replace. */
  void *pointer;
  /* The storage, and a copy of it from just before the call. */
  unsigned char *data, *before;
  size_t bytes;
} Argument;

typedef struct {
  int order, block;
  /* The rows and the columns that precede each submatrix. */
  int offset;
} Layout;

typedef struct {
  const Routine *routine;
  bool is_double, is_complex;
  Layout layout;
  int count;
  Argument arguments[MOST_ARGUMENTS];
} Call;

/* Allocates every argument, filled with a pattern that is NaN or a large negative integer. */
Call *new_call(const Routine *routine, Layout layout);
void free_call(Call *call);

/* Returns INFO, after checking the guard zones and that the inputs are as they were. */
int invoke(Call *call);

bool is_family(const Call *call, const char *suffix);
/* From 1, or 0 if the routine has no such argument. */
int position(const Call *call, const char *name);
Argument *argument(Call *call, const char *name);
bool is_unchanged(Call *call, const char *name);
bool is_unchanged_from(Call *call, const char *name, size_t first_byte);
/* The matrix whose descriptor names the grid. */
const char *input_name(const Call *call);
bool is_matrix(const char *name);
bool is_letter(const char *name);
/* Such as IA or JA. */
bool is_corner(const Call *call, const char *name);

int *integers(Call *call, const char *name);
size_t real_bytes(const Call *call);
double real_at(Call *call, const char *name, int index);

/* These do nothing if the routine has no such argument. Letters are set as integers. */
void set(Call *call, const char *name, double value);
void set_null(Call *call, const char *name);

/* An entry of a submatrix, by indices from 0, or null if another rank holds it. */
void *entry(Call *call, const char *matrix, int row, int column);
double complex load(const Call *call, const void *entry);
void store(const Call *call, void *entry, double complex value);
/* Whether the call changed nothing but the entries that `may_change` allows. */
bool is_kept_outside(Call *call, const char *matrix, bool may_change(int row, int column, int limit), int limit);

#endif
