#include "app/keep.h"

#include "app/child.h"
#include "base/encode.h"
#include "base/file.h"
#include "base/number.h"
#include "base/path.h"
#include "camera/steer.h"
#include "view/instant.h"

#include <stdlib.h>
#include <unistd.h>

enum { FILM_FRAMES = 300, MOST_WORDS = 128 };

/* The window moves to the nearest millisecond, so that its time can be written as a date and still be exact. */
static const View *settled(Session *session) {
    session_arrive(session);
    steer_set_time(&session->view, &session->system, instant_round(&session->system, session->view.days));
    return &session->view;
}

void keep_command(Session *session, Text *out) { words_write_command(out, settled(session), &session->system); }

static bool write_new(Session *session, const char *extension, const void *bytes, size_t size, Error *error) {
    char path[PATH_SIZE];
    if (!file_write_new("vantage", extension, bytes, size, path, error))
        return false;
    error_notice("saved %s", path);
    session_say(session, "Saved %s", path);
    return true;
}

bool keep_view(Session *session, Error *error) {
    Text text = {0};
    bool ok = words_write_file(&text, settled(session), &session->system, error) &&
              write_new(session, "ini", text.items, (size_t)text.count, error);
    free(text.items);
    return ok;
}

bool keep_screenshot(Session *session, Picture *picture, double display_scale, Error *error) {
    View view = *settled(session);
    view.layers &= ~(1U << LAYER_HUD);
    picture_compose(picture,
                    (PictureParams){.view = &view, .system = &session->system, .display_scale = display_scale});
    Target target = {0};
    Image image = {0};
    unsigned char *bytes = NULL;
    size_t size;
    bool ok = image_allocate(&image, view.width, view.height, 3, error) &&
              picture_capture(picture, &target, &image, error) &&
              encode_image(&image, ENCODE_PNG, &bytes, &size, error) && write_new(session, "png", bytes, size, error);
    target_free(&target);
    free(image.pixels);
    free(bytes);
    return ok;
}

bool keep_film(Session *session, const char *name, Error *error) {
    if (session->filming)
        return error_input(error, "%s is still being made", session->film);
    if (*name && (path_is_file(name) ||
                  !(text_ends_in(name, ".mp4") || text_ends_in(name, ".webm") || text_ends_in(name, ".gif"))))
        return error_input(error, "film takes the name of a new .mp4, .webm or .gif file, or nothing");
    if (*name)
        TEXT_SET(session->film, "%s", name);
    else if (!file_write_new("vantage", "mp4", "", 0, session->film, error))
        return false;

    View view = *settled(session);
    const double *span = session->event_span;
    view.rate = view.rate != 0 ? view.rate : session->resume_rate;
    if (span[0] < view.days && view.days < span[1]) {
        steer_set_time(&view, &session->system, span[0]);
        view.rate = (span[1] - span[0]) * SECONDS_PER_DAY / (FILM_FRAMES / 30.0);
    }
    view.width += view.width % 2;
    view.height += view.height % 2;
    Text line = {0};
    char program[PATH_SIZE], *words[MOST_WORDS + 4] = {program};
    path_of_program(program);
    words_write_command(&line, &view, &session->system);
    text_add(&line, " --frames %d -o", FILM_FRAMES);
    int count = words_split(line.items, words + 1, MOST_WORDS, error);
    words[1] = "render";
    words[count + 1] = session->film;
    bool ok = count > 0 && child_start((const char *const *)words, NULL, &session->filming, error);
    free(line.items);
    if (ok)
        session_say(session, "Making %s …", session->film);
    else if (!*name)
        unlink(session->film);
    return ok;
}

bool keep_check_film(Session *session) {
    if (!session->filming || !child_has_ended(session->filming))
        return false;
    Error error;
    if (child_wait(session->filming, "making the film", &error)) {
        error_notice("saved %s", session->film);
        session_say(session, "Saved %s", session->film);
    } else {
        unlink(session->film); /* at most the empty file that held its name */
        error_append(&error, "; is ffmpeg installed? The terminal has the cause");
        session_report(session, &error);
    }
    session->filming = 0;
    return true;
}

bool keep_open(Session *session, const char *path, Error *error) {
    if (path_is_folder(path) && !text_ends_in(path, ".ini") && *path == '/')
        return session_change(session, &session->view, &session->system, &(Choice){SET_SHADERS, path}, 1, error);
    KeyFile file = {0};
    bool has_bodies = false;
    if (path_is_file(path) && keyfile_read(&file, path, error))
        for (int i = 0; i < file.lines.count; i++)
            has_bodies |= !file.lines.items[i].key && !text_same_name(file.lines.items[i].value, "view");
    keyfile_free(&file);
    return session_open(session, &(Choice){has_bodies ? SET_SYSTEM : SET_VIEW, path}, 1, error);
}
