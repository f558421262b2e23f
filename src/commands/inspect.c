#include "commands/commands.h"

#include "scene/build.h"
#include "scene/report.h"

bool command_inspect(Arguments *arguments, Error *error) {
    Setup setup;
    bool ok = arguments_setup(arguments, false, &setup, error);
    if (ok) {
        Scene scene = {0};
        Shot shot = {0};
        build_view(&scene, &shot, &setup.view, &setup.system);
        report_print(report_shot(&shot, &setup.view.place));
        shot_free(&shot);
        scene_free(&scene);
    }
    setup_free(&setup);
    return ok;
}
