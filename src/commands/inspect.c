#include "commands/commands.h"

#include "scene/report.h"

bool command_inspect(Arguments *arguments, Error *error) {
    Setup setup;
    bool ok = arguments_setup(arguments, false, &setup, error);
    if (ok) {
        Scene scene = {0};
        scene_of_view(&scene, &setup.view, &setup.system);
        report_print(report_scene(&scene, &setup.view.place));
        scene_free(&scene);
    }
    setup_free(&setup);
    return ok;
}
