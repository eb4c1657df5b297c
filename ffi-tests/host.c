/* Calls pdsyev on one process, with a descriptor of the type Integer, and prints INFO. It may first load a plug-in. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <scajac.h>
#include <stdio.h>

typedef void *P;

int main(int count, char **words) {
  if (count > 1 && !dlopen(words[1], RTLD_NOW | RTLD_LOCAL)) return puts(dlerror()), 1;
  void (*pdsyev)(P, P, P, P, P, P, P, P, P, P, P, P, P, P, P);
  *(void **)&pdsyev = dlsym(RTLD_DEFAULT, "pdsyev_");
  Integer one = 1, descriptor[9] = {1, SCAJAC_ALONE, 1, 1, 1, 1, 0, 0, 1}, info = 0;
  double a = 2, w, z, work;
  pdsyev("V", "L", &one, &a, &one, &one, descriptor, &w, &z, &one, &one, descriptor, &work, &one, &info);
  printf("INFO = %d\n", (int)info);
  return 0;
}
