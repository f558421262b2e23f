#include "base/model.h"

#include "base/model_import.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* A damaged file can also send Assimp round in circles. */
enum { LONGEST_IMPORT_S = 120 };

/* What the child sends first. The four arrays follow. */
typedef struct {
    bool ok;
    Error error;
    int vertices, indices, parts, packed;
} Header;

static bool send(FILE *out, const void *items, size_t size, int count) {
    return count == 0 || fwrite(items, size, (size_t)count, out) == (size_t)count;
}

static bool receive(FILE *in, void *items, size_t size, int count) {
    return count == 0 || fread(items, size, (size_t)count, in) == (size_t)count;
}

#define SEND(out, array) send(out, (array).items, sizeof *(array).items, (array).count)
#define RECEIVE(in, array, length)                                                                                     \
    (ARRAY_RESERVE(array, length), (array).count = (length), receive(in, (array).items, sizeof *(array).items, length))

static _Noreturn void import_and_send(const char *path, int descriptor) {
    Model model = {0};
    Header header = {0};
    FILE *out = fdopen(descriptor, "wb");
    close(STDERR_FILENO); /* its last words would only confuse */
    alarm(LONGEST_IMPORT_S);
    header.ok = model_import(path, &model, &header.error);
    header.vertices = model.vertices.count;
    header.indices = model.indices.count;
    header.parts = model.parts.count;
    header.packed = model.packed.count;
    bool ok = out && send(out, &header, sizeof header, 1) &&
              (!header.ok || (SEND(out, model.vertices) && SEND(out, model.indices) && SEND(out, model.parts) &&
                              SEND(out, model.packed)));
    _exit(ok && fflush(out) == 0 ? 0 : 1);
}

static bool receive_model(FILE *in, Model *model, Error *error) {
    Header header;
    bool has_header = receive(in, &header, sizeof header, 1);
    if (has_header && !header.ok) {
        *error = header.error;
        return false;
    }
    return (has_header && RECEIVE(in, model->vertices, header.vertices) &&
            RECEIVE(in, model->indices, header.indices) && RECEIVE(in, model->parts, header.parts) &&
            RECEIVE(in, model->packed, header.packed)) ||
           error_input(error, "it is damaged: the reader crashed, ran out of memory, or took over %d s",
                       LONGEST_IMPORT_S);
}

/* In a process of its own, so that a file which is caught half saved cannot take the window down. */
static bool import_apart(const char *path, Model *model, Error *error) {
    int ends[2];
    if (pipe(ends) != 0)
        return error_system(error, "%s", strerror(errno));
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        import_and_send(path, ends[1]);
    }
    close(ends[1]);
    FILE *in = child > 0 ? fdopen(ends[0], "rb") : NULL;
    bool ok = in ? receive_model(in, model, error) : error_system(error, "%s", strerror(errno));
    if (in)
        fclose(in);
    else
        close(ends[0]);
    if (child > 0)
        waitpid(child, NULL, 0);
    return ok;
}

bool model_read(const char *path, Model *model, Error *error) {
    struct stat status;
    if (stat(path, &status) != 0)
        return error_input(error, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode) || status.st_size == 0)
        return error_input(error, "%s is %s", path, S_ISREG(status.st_mode) ? "empty" : "not a file");
    if (status.st_size > MODEL_FILE_LIMIT)
        return error_input(error, "%s is larger than %d MiB, the limit for a model", path, MODEL_FILE_LIMIT >> 20);
    return import_apart(path, model, error) || error_within(error, "cannot read the model %s: ", path);
}

bool model_check(const char *path, Error *error) {
    Model model = {0};
    bool ok = model_read(path, &model, error);
    model_free(&model);
    return ok;
}

void model_free(Model *model) {
    free(model->vertices.items);
    free(model->indices.items);
    free(model->parts.items);
    free(model->packed.items);
    *model = (Model){0};
}
