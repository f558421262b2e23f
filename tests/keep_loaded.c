/* Linked in under AddressSanitizer only. An OpenGL driver that is unloaded at exit takes its own pointers with it, and
 * what they held would be reported as our leaks. */
#include <dlfcn.h>

int dlclose(void *handle) { /* NOLINT(readability-inconsistent-declaration-parameter-name): libc's is reserved */
    (void)handle;
    return 0;
}
