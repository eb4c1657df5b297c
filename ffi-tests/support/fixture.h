/* The process grid of a test program, and the counting of its checks. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include <stdbool.h>

typedef struct {
  int context, rows, columns, row, column;
  /* In MPI_COMM_WORLD. */
  int rank, ranks;
} Grid;

/* All ranks, in two rows if there are at least four, and in column-major order. */
extern Grid grid;

/* What PXERBLA was last told, and how often it was called. */
extern struct Complaint {
  int calls, number;
  char routine[16];
} complaint;

void start_tests(void);
/* Returns the exit status. */
int end_tests(void);

/* Names the case for the messages of failed checks. */
void describe(const char *format, ...) __attribute__((format(printf, 1, 2)));
void check(bool holds, const char *format, ...) __attribute__((format(printf, 2, 3)));
#define CHECK(condition) check(condition, "%s:%d: %s", __FILE__, __LINE__, #condition)

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

void Cblacs_get(int context, int what, int *value);
void Cblacs_gridinit(int *context, const char *order, int rows, int columns);
void Cblacs_gridexit(int context);

#endif
