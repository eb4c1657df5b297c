#include <scajac.h>
#include <stdlib.h>
#include <string.h>

#include "routines.h"

#define ENTRY(name, arguments) {#name, arguments, (void (*)(void))scajac_##name##_},
const Routine scajac_routines[ROUTINES] = {FOR_EACH_ROUTINE(ENTRY)};

const Routine *scajac_routine(const char *name) {
  for (int i = 0; i < ROUTINES; i++)
    if (!strcmp(scajac_routines[i].name, name)) return &scajac_routines[i];
  abort();
}
