/* Runs a fuzz target on the files that are named, so that the tests need no libFuzzer. */
#include "support.h"

#include "base/file.h"

#include <stdlib.h>

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        Text input = {0};
        Error error;
        bool ok = file_read(argv[i], TEXT_FILE_LIMIT, &input, &error);
        if (ok)
            LLVMFuzzerTestOneInput((const uint8_t *)input.items, (size_t)input.count);
        free(input.items);
        if (!ok)
            return (int)error_report(&error);
    }
    return 0;
}
