#include "commands/arguments.h"

#include "camera/camera.h"
#include "render/programs.h"

bool arguments_setup(Arguments *arguments, bool window, Setup *setup, Error *error) {
    SetupParams params = {.choices = arguments->choices.items,
                          .count = arguments->choices.count,
                          .window = window,
                          .places = &arguments->places};
    if (!setup_make(setup, params, error))
        return false;
    if (setup->note[0])
        error_notice("%s", setup->note);
    return (camera_check(&setup->view, &setup->system, error) &&
            programs_check_assignments(&setup->view.look, NULL, error)) ||
           (setup->file[0] && error_within(error, "%s: ", setup->file));
}
