#include "app/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_DIGITS = 20 };

/* Finds %d or %04d. Any other % is an ordinary character. */
static bool find_number(Output *output, Error *error) {
    for (const char *at = output->name; (at = strchr(at, '%')); at++) {
        size_t digits = strspn(at + 1, "0123456789");
        if (at[1] == '%')
            at++;
        else if (at[1 + digits] == 'd') {
            if (output->number_length)
                return error_input(error, "-o: %s has two places for the frame's number; give one", output->name);
            if (digits > 3 || strtol(at + 1, NULL, 10) > MOST_DIGITS)
                return error_input(error, "-o: %s asks for more than %d digits", output->name, MOST_DIGITS);
            output->number_at = (int)(at - output->name);
            output->number_length = (int)digits + 2;
            output->digits = (int)strtol(at + 1, NULL, 10);
        }
    }
    return true;
}

bool output_plan(Output *output, const char *name, const View *view, Error *error) {
    static const char *const films[] = {".mp4", ".webm", ".gif"};
    *output = (Output){.name = name};
    if (!name || !*name)
        return error_input(error, "render needs -o FILE, such as -o picture.png");
    if (strlen(name) > PATH_SIZE - 2 * MOST_DIGITS)
        return error_input(error, "-o: the name is too long");
    for (int i = 0; i < COUNT(films); i++)
        if (text_ends_in(name, films[i])) {
            output->is_video = true;
            output->format = (VideoFormat)i;
            return true;
        }
    bool piped = strcmp(name, "-") == 0;
    output->encoding = text_ends_in(name, ".jpg") || text_ends_in(name, ".jpeg") ? ENCODE_JPEG : ENCODE_PNG;
    if (output->encoding == ENCODE_PNG && !text_ends_in(name, ".png") && !piped && !text_starts(name, "/dev/"))
        return error_input(error, "-o: %s has no known ending; use .png, .jpg, .mp4, .webm or .gif", name);
    if (!find_number(output, error))
        return false;
    return view->frames == 1 || output->number_length || piped ||
           error_input(
               error,
               "-o: %d frames need a place for their number, as in frame-%%04d.png, or a film: .mp4, .webm or .gif",
               view->frames);
}

static void name_frame(const Output *output, Text *path) {
    for (int i = 0; output->name[i]; i++) {
        if (output->number_length && i == output->number_at) {
            text_add(path, "%0*d", output->digits, output->number);
            i += output->number_length - 1;
            continue;
        }
        text_add_bytes(path, output->name + i, 1);
        i += output->number_length && text_starts(output->name + i, "%%");
    }
}

static bool write_picture(Output *output) {
    unsigned char *bytes = NULL;
    size_t size;
    Text path = {0};
    name_frame(output, &path);
    bool ok = encode_image(&output->frames[1], output->encoding, &bytes, &size, &output->error);
    if (ok && strcmp(output->name, "-") == 0)
        ok = file_write_all(STDOUT_FILENO, bytes, size) ||
             error_system(&output->error, "cannot write to standard output: %s", strerror(errno));
    else if (ok)
        ok = file_write(text_get(&path), bytes, size, &output->error);
    free(bytes);
    free(path.items);
    return ok;
}

static void *write_frame(void *argument) {
    Output *output = argument;
    output->failed =
        !(output->is_video ? video_add(&output->video, &output->frames[1], &output->error) : write_picture(output));
    output->written += !output->failed;
    return NULL;
}

bool output_begin(Output *output, const View *view, double fps, Error *error) {
    for (int i = 0; i < (view->frames > 1 ? 2 : 1); i++)
        if (!image_allocate(&output->frames[i], view->width, view->height, 3, error))
            return false;
    output->begun =
        output->is_video && video_begin(&output->video, output->name, output->format, output->frames, fps, error);
    return output->begun || !output->is_video;
}

static bool catch_up(Output *output, Error *error) {
    if (output->busy)
        pthread_join(output->thread, NULL);
    output->busy = false;
    if (output->failed)
        *error = output->error;
    return !output->failed;
}

bool output_add(Output *output, int number, Error *error) {
    if (!catch_up(output, error))
        return false;
    Image drawn = output->frames[0];
    output->frames[0] = output->frames[1];
    output->frames[1] = drawn;
    output->number = number;
    output->busy = pthread_create(&output->thread, NULL, write_frame, output) == 0;
    if (!output->busy)
        write_frame(output);
    return true;
}

bool output_finish(Output *output, bool ok, Error *error) {
    Error second;
    ok = catch_up(output, ok ? error : &second) && ok;
    if (output->begun) { /* when frames could not be sent, ffmpeg's own end says why */
        bool keep = ok && output->written > 0;
        ok = (video_finish(&output->video, keep, keep || output->failed ? error : &second) || !keep) && ok;
    }
    free(output->frames[0].pixels);
    free(output->frames[1].pixels);
    return ok;
}
