/* The input is a system file. */
#include "support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = fuzz_file("system.ini", data, size);
    const Choice choices[] = {{SET_SYSTEM, path}, {SET_TIME, "3.7d"}, {SET_AT, "10,20"}};
    if (path)
        fuzz_view(choices, 2 + (int)(size % 2));
    return 0;
}
