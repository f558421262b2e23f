/* `vantage render`: frame k is the view at its time plus k steps, and nothing else. */
#include "commands/commands.h"

#include "base/number.h"
#include "commands/writer.h"
#include "ui/phrase.h"
#include "ui/picture.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define FILM_FPS 30.0

/* The one mutable global: a signal handler has nowhere else to write. */
static volatile sig_atomic_t interruption;

static void note_signal(int number) { interruption = number; }

static void show_progress(int done, int frames, double elapsed) {
    enum { WIDTH = 30 };
    int filled = (int)((double)WIDTH * done / frames);
    fprintf(stderr, "\r[%.*s%*s] %d/%d, %s left\033[K", filled, "##############################", WIDTH - filled, "",
            done, frames, phrase_span(ceil(elapsed / done * (frames - done))).text);
}

static bool draw_frames(const Setup *setup, double step_days, Writer *writer, Error *error) {
    View view = setup->view;
    Picture *picture = picture_create(view.look.shaders, true);
    Context context = {0};
    Target target = {0};
    bool ok = true, shows_progress = view.output.frames > 1 && isatty(STDERR_FILENO);
    double start = watch_seconds(), last_shown = 0;
    for (int i = 0; ok && i < view.output.frames && !interruption; i++) {
        view.place.days = setup->view.place.days + (view.output.skip + i) * step_days;
        picture_compose(picture, (PictureParams){.view = &view, .system = &setup->system});
        if (i == 0) { /* only now, so that the maps decode meanwhile */
            if (!(ok = context_open_offscreen(&context, error)))
                break;
            renderer_start(&picture->renderer);
            if (view.look.shaders[0]) /* a mistake in any of the user's shaders is reported, drawn or not */
                renderer_refresh(&picture->renderer, true);
        }
        ok = picture_capture(picture, &target, &writer->frames[0], error);
        const Error *fault = renderer_error(&picture->renderer);
        if (fault)
            *error = *fault;
        ok = ok && !fault && writer_add(writer, view.output.skip + i, error);
        if (shows_progress && (watch_seconds() - last_shown > 0.1 || i + 1 == view.output.frames))
            show_progress(i + 1, view.output.frames, (last_shown = watch_seconds()) - start);
    }
    if (shows_progress)
        fputc('\n', stderr);
    if (picture->renderer.started)
        target_free(&target);
    picture_free(picture);
    context_close(&context);
    return ok;
}

static bool render(const Setup *setup, const char *name, Error *error) {
    const View *view = &setup->view;
    double fps = view->output.fps > 0 ? view->output.fps : FILM_FPS;
    double step_days = view->output.has_step ? view->output.step_days : view->place.rate / fps / SECONDS_PER_DAY;
    double last = view->place.days + (view->output.skip + view->output.frames - 1) * step_days;
    if (system_clamp_days(&setup->system, last) != last)
        return error_input(error, "frame %d would fall beyond %s, where this system's time ends",
                           view->output.skip + view->output.frames - 1,
                           phrase_time(&setup->system, system_clamp_days(&setup->system, last)).text);
    Writer writer;
    if (!writer_plan(&writer, name, &view->output, error))
        return false;
    struct sigaction gently = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &gently, NULL);
    sigaction(SIGTERM, &gently, NULL);
    bool ok = writer_finish(
        &writer, writer_begin(&writer, &view->output, fps, error) && draw_frames(setup, step_days, &writer, error),
        error);
    if (ok && interruption) {
        error_notice("interrupted; %d of %d frames were written", writer.written, view->output.frames);
        signal(interruption, SIG_DFL);
        raise(interruption); /* so that a shell's loop stops too */
    }
    return ok;
}

bool command_render(Arguments *arguments, Error *error) {
    Setup setup;
    bool ok = arguments_setup(arguments, false, &setup, error) && render(&setup, arguments->output, error);
    setup_free(&setup);
    return ok;
}
