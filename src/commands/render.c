/* `vantage render`: frame k is the view at its time plus k steps, and nothing else. */
#include "commands/commands.h"

#include "base/number.h"
#include "commands/writer.h"
#include "terrain/attach.h"
#include "ui/overlay.h"
#include "ui/phrase.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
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

static bool open_context(Context *context, Picture *picture, PictureParams first_frame, Error *error) {
    picture_compose(picture, first_frame); /* so that its maps decode meanwhile */
    if (!context_open_offscreen(context, error))
        return false;
    renderer_start(&picture->renderer);
    if (first_frame.view->look.shaders[0]) /* a mistake in any of the user's shaders is reported, drawn or not */
        renderer_refresh(&picture->renderer, true);
    return true;
}

static bool draw_frames(const Setup *setup, double step_days, double fps, Writer *writer, Error *error) {
    View view = setup->view;
    const Output *output = &view.output;
    PictureParams params = {.view = &view, .system = &setup->system};
    Picture *picture = picture_create(view.look.shaders, true);
    Overlay *overlay = memory_zeroed(1, sizeof *overlay);
    Context context = {0};
    Target target = {0};
    view.place.days = setup->view.place.days + output->skip * step_days;
    bool ok = open_context(&context, picture, params, error);

    bool shows_progress = output->frames > 1 && isatty(STDERR_FILENO);
    double start = watch_seconds(), last_shown = 0;
    for (int i = 0; ok && i < output->frames && !interruption; i++) {
        view.place.days = setup->view.place.days + (output->skip + i) * step_days;
        params.seconds = (output->skip + i) / fps;
        ok = overlay_capture(overlay, picture, params, &target, &writer->frames[0], error);
        const Error *fault = renderer_error(&picture->renderer);
        if (fault)
            *error = *fault;
        ok = ok && !fault && terrain_check(&setup->system, error) && writer_add(writer, output->skip + i, error);
        if (shows_progress && (watch_seconds() - last_shown > 0.1 || i + 1 == output->frames)) {
            last_shown = watch_seconds();
            show_progress(i + 1, output->frames, last_shown - start);
        }
    }
    if (shows_progress)
        fputc('\n', stderr);
    if (picture->renderer.started)
        target_free(&target);
    overlay_free(overlay);
    free(overlay);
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
        &writer, writer_begin(&writer, &view->output, fps, error) && draw_frames(setup, step_days, fps, &writer, error),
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
