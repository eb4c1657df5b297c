/* The routines and their argument lists, written here a second time to check the generated ones. */
#ifndef ROUTINES_H
#define ROUTINES_H

typedef struct {
  const char *name;
  /* Real routines leave out rwork and lrwork. */
  const char *arguments;
  void (*function)(void);
} Routine;

#define GJEVX "jobz range n k g ig jg descg signs vl vu il iu m w z iz jz descz info"
#define GJSVD "jobu jobv n k g ig jg descg signs s u iu ju descu v iv jv descv info"
#define GJF "uplo n a ia ja desca g ig jg descg signs rank info"
#define EV "jobz uplo n a ia ja desca w z iz jz descz work lwork rwork lrwork info"
#define EVD "jobz uplo n a ia ja desca w z iz jz descz work lwork rwork lrwork iwork liwork info"
#define EVR                                                                                   \
  "jobz range uplo n a ia ja desca vl vu il iu m nz w z iz jz descz work lwork rwork lrwork " \
  "iwork liwork info"
#define EXPERT_TAIL                                                                           \
  "vl vu il iu abstol m nz w orfac z iz jz descz work lwork rwork lrwork iwork liwork ifail " \
  "iclustr gap info"
#define EVX "jobz range uplo n a ia ja desca " EXPERT_TAIL
#define GVX "ibtype jobz range uplo n a ia ja desca b ib jb descb " EXPERT_TAIL
#define GVS "jobz range uplo n a ia ja desca b ib jb descb tol vl vu il iu finite m w z iz jz descz info"
#define GVJ "jobz range uplo n h ih jh desch signs tol vl vu il iu m w z iz jz descz info"
#define BSEVX "form jobz range uplo n a ia ja desca b ib jb descb tol vl vu il iu m w x ix jx descx y iy jy descy info"
#define GESVD "jobu jobvt m n a ia ja desca s u iu ju descu vt ivt jvt descvt work lwork rwork info"

#define FOUR(X, real, complex, arguments) \
  X(ps##real, arguments) X(pd##real, arguments) X(pc##complex, arguments) X(pz##complex, arguments)

#define FOR_EACH_DRIVER(X)   \
  FOUR(X, sygvx, hegvx, GVX) \
  FOUR(X, syevx, heevx, EVX) \
  FOUR(X, syevd, heevd, EVD) \
  FOUR(X, syevr, heevr, EVR) \
  FOUR(X, syev, heev, EV)    \
  FOUR(X, gesvd, gesvd, GESVD)

#define FOR_EACH_ROUTINE(X)    \
  FOR_EACH_DRIVER(X)           \
  FOUR(X, gjevx, gjevx, GJEVX) \
  FOUR(X, gjsvd, gjsvd, GJSVD) \
  FOUR(X, sygvs, hegvs, GVS)   \
  FOUR(X, sygvj, hegvj, GVJ)   \
  FOUR(X, bsevx, bsevx, BSEVX) \
  FOUR(X, sygjf, hegjf, GJF)

enum { DRIVERS = 24, ROUTINES = 48 };

/* The drivers come first, in the same order in both. */
extern const Routine scajac_routines[ROUTINES], scalapack_routines[DRIVERS];
const Routine *scajac_routine(const char *name);

#endif
