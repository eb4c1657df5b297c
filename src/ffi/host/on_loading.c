/* For the libraries that can be preloaded. The others run no code before their first call. */
void scajac_look_around(void);

__attribute__((constructor)) static void on_loading(void) { scajac_look_around(); }
