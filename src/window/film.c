#include "window/film.h"

#include "base/child.h"
#include "base/file.h"
#include "base/number.h"
#include "base/path.h"
#include "camera/steer.h"

#include <stdlib.h>
#include <unistd.h>

enum { FILM_FRAMES = 300, MOST_WORDS = 128 };

bool film_start(Session *session, const char *name, Error *error) {
    if (session->filming)
        return error_input(error, "%s is still being made", session->film);
    if (*name && (path_is_file(name) ||
                  !(text_ends_in(name, ".mp4") || text_ends_in(name, ".webm") || text_ends_in(name, ".gif"))))
        return error_input(error, "film takes the name of a new .mp4, .webm or .gif file, or nothing");
    if (*name)
        TEXT_SET(session->film, "%s", name);
    else if (!file_write_new("vantage", "mp4", "", 0, session->film, error))
        return false;

    View view = *session_settle(session);
    const double *span = session->event_span;
    view.place.rate = view.place.rate != 0 ? view.place.rate : session->resume_rate;
    if (span[0] < view.place.days && view.place.days < span[1]) {
        steer_set_time(&view, &session->system, span[0]);
        view.place.rate = (span[1] - span[0]) * SECONDS_PER_DAY / (FILM_FRAMES / 30.0);
    }
    view.output.width += view.output.width % 2;
    view.output.height += view.output.height % 2;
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

bool film_check(Session *session) {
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
