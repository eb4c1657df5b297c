/* As much of a known ELPA as shows whom its calls will reach: one solver, and the table that calls go through. */
void __elpa_impl_MOD_elpa_eigenvectors_a_h_a_d(void) {}

void (*__elpa_impl_MOD___vtab_elpa_impl_Elpa_impl_t[])(void) = {0, 0, __elpa_impl_MOD_elpa_eigenvectors_a_h_a_d};

int elpa_init(int version) { return version; }
