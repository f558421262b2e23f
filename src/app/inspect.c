#include "app/commands.h"

#include "scene/report.h"

bool command_setup(Arguments *arguments, bool window, Setup *setup, Error *error) {
    SetupParams params = {.choices = arguments->choices.items,
                          .count = arguments->choices.count,
                          .window = window,
                          .places = &arguments->places};
    if (!setup_make(setup, params, error))
        return false;
    if (setup->note[0])
        error_notice("%s", setup->note);
    return camera_check(&setup->view, &setup->system, error) ||
           (setup->file[0] && error_within(error, "%s: ", setup->file));
}

bool command_inspect(Arguments *arguments, Error *error) {
    Setup setup;
    bool ok = command_setup(arguments, false, &setup, error);
    if (ok) {
        Scene scene = {0};
        scene_of_view(&scene, &setup.view, &setup.system);
        report_print(report_scene(&scene, &setup.view));
        scene_free(&scene);
    }
    setup_free(&setup);
    return ok;
}
