#include "routines.h"

#define DECLARE(name, arguments) void name##_(void);
FOR_EACH_DRIVER(DECLARE)

#define ENTRY(name, arguments) {#name, arguments, name##_},
const Routine scalapack_routines[DRIVERS] = {FOR_EACH_DRIVER(ENTRY)};
