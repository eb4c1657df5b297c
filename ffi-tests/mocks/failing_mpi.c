#define _GNU_SOURCE
#include "failing_mpi.h"

#include <dlfcn.h>
#include <mpi.h>
#include <stdio.h>
#include <string.h>

struct Sabotage sabotage;

static bool is_in_scajac(const void *address) {
  Dl_info found;
  return dladdr(address, &found) && strstr(found.dli_fname, "libscajac");
}

static bool is_fatal(MPI_Comm communicator) {
  MPI_Errhandler handler;
  PMPI_Comm_get_errhandler(communicator, &handler);
  bool answer = handler == MPI_ERRORS_ARE_FATAL;
  PMPI_Errhandler_free(&handler);
  return answer;
}

/* The status of a call. A failure is a true one, so that MPI itself chooses the error handler. */
static int status_of(const char *name, MPI_Comm communicator, const void *caller) {
  if (!sabotage.is_armed) return MPI_SUCCESS;
  if (!is_in_scajac(caller)) {
    if (!strcmp(name, "Comm_free") || !strcmp(name, "Waitall")) return MPI_SUCCESS;
    sabotage.blacs_calls++;
    sabotage.unguarded_blacs_calls += !is_fatal(communicator);
    name = strcmp(name, "creation") ? "BLACS message" : "BLACS creation";
  }
  if (strcmp(name, sabotage.target) || --sabotage.countdown != 0) return MPI_SUCCESS;
  if (strcmp(name, "creation")) fprintf(stderr, "failing %s\n", name);
  return PMPI_Send(NULL, -1, MPI_INT, 0, 0, communicator);
}

#define CALLER __builtin_return_address(0)

#define MESSAGE(name, communicator, parameters, arguments) \
  int MPI_##name parameters {                              \
    int status = status_of(#name, communicator, CALLER);   \
    return status ? status : PMPI_##name arguments;        \
  }

typedef MPI_Datatype Type;

MESSAGE(Bcast, c, (void *x, int n, Type t, int root, MPI_Comm c), (x, n, t, root, c))
MESSAGE(Allreduce, c, (const void *x, void *y, int n, Type t, MPI_Op o, MPI_Comm c), (x, y, n, t, o, c))
MESSAGE(Reduce, c, (const void *x, void *y, int n, Type t, MPI_Op o, int root, MPI_Comm c), (x, y, n, t, o, root, c))
MESSAGE(Allgatherv, c, (const void *x, int n, Type t, void *y, const int *m, const int *at, Type u, MPI_Comm c),
        (x, n, t, y, m, at, u, c))
MESSAGE(Alltoallv, c,
        (const void *x, const int *n, const int *from, Type t, void *y, const int *m, const int *to, Type u,
         MPI_Comm c),
        (x, n, from, t, y, m, to, u, c))
MESSAGE(Send, c, (const void *x, int n, Type t, int to, int tag, MPI_Comm c), (x, n, t, to, tag, c))
MESSAGE(Recv, c, (void *x, int n, Type t, int from, int tag, MPI_Comm c, MPI_Status *s), (x, n, t, from, tag, c, s))
MESSAGE(Isend, c, (const void *x, int n, Type t, int to, int tag, MPI_Comm c, MPI_Request *r), (x, n, t, to, tag, c, r))
MESSAGE(Irecv, c, (void *x, int n, Type t, int from, int tag, MPI_Comm c, MPI_Request *r), (x, n, t, from, tag, c, r))
MESSAGE(Iprobe, c, (int from, int tag, MPI_Comm c, int *found, MPI_Status *s), (from, tag, c, found, s))
MESSAGE(Waitall, MPI_COMM_WORLD, (int n, MPI_Request r[], MPI_Status s[]), (n, r, s))

int MPI_Comm_free(MPI_Comm *communicator) {
  int status = status_of("Comm_free", *communicator, CALLER);
  sabotage.live_communicators--;
  return status ? status : PMPI_Comm_free(communicator);
}

/* The communicator is made first and then taken away, or the other ranks would wait inside MPI. */
#define CREATION(name, parameters, arguments)             \
  int MPI_##name parameters {                             \
    int status = PMPI_##name arguments;                   \
    if (status || *child == MPI_COMM_NULL) return status; \
    status = status_of("creation", parent, CALLER);       \
    if (status) PMPI_Comm_free(child);                    \
    sabotage.live_communicators += !status;               \
    return status;                                        \
  }

CREATION(Comm_dup, (MPI_Comm parent, MPI_Comm *child), (parent, child))
CREATION(Comm_split, (MPI_Comm parent, int colour, int key, MPI_Comm *child), (parent, colour, key, child))
CREATION(Comm_create, (MPI_Comm parent, MPI_Group group, MPI_Comm *child), (parent, group, child))
CREATION(Comm_create_group, (MPI_Comm parent, MPI_Group group, int tag, MPI_Comm *child), (parent, group, tag, child))
