/* `vantage skyline`: how high the ground stands all round the eye, as CSV or as a chart with the Sun's paths. */
#include "commands/commands.h"

#include "almanac/ridge.h"
#include "base/encode.h"
#include "base/file.h"
#include "scene/skyline.h"
#include "terrain/attach.h"
#include "ui/sun_chart.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BEARINGS = 720 };

static void say_how_good(const Camera *camera, int coarse_bearings) {
    GroundSample ground = terrain_at(camera->terrain, camera->viewpoint.up);
    if (!ground_is_fine(ground))
        error_notice("%s. For a true one, %sgive --terrain", phrase_coarse_ground(ground).text,
                     camera->terrain->is_earth ? "run `vantage fetch terrain --at PLACE` once, or " : "");
    else if (coarse_bearings > 0)
        error_notice("%d of the %d bearings end beyond the fine files, and are less exact", coarse_bearings, BEARINGS);
    const char *credit = ground_credit(camera->terrain, &camera->viewpoint);
    if (credit)
        error_notice("wherever this is shown, credit its ground: %s", credit);
}

/* To the standard output, if `path` is NULL. */
static bool write_table(const View *view, const System *system, const char *path, Error *error) {
    Camera camera = camera_place(view, camera_moment(&view->place, system));
    LatLon place = view->place.camera == CAMERA_STAND ? view->place.at : globe_lat_lon(camera.viewpoint.up);
    Horizon level = globe_horizon(&(Globe){.rotation = dmat_identity()}, place);
    Text table = {0};
    int coarse_bearings = 0;
    text_add(&table, "azimuth_deg,altitude_deg,distance_km\n");
    for (int i = 0; i < BEARINGS; i++) {
        double azimuth = 360.0 * i / BEARINGS;
        Sighting skyline = skyline_toward(&camera, horizon_direction(&level, azimuth, 0));
        text_add(&table, "%.1f,%.3f,%.3f\n", azimuth, skyline.altitude / DEGREE, skyline.distance_m / 1000);
        coarse_bearings += !skyline.is_fine;
    }
    bool ok = terrain_check(system, error);
    if (ok && camera.terrain)
        say_how_good(&camera, coarse_bearings);
    if (ok && path)
        ok = file_write(path, table.items, (size_t)table.count, error);
    else if (ok)
        fputs(table.items, stdout);
    free(table.items);
    return ok;
}

/* The chart is for someone who stands at the view's place; or, in flight, where the eye is. */
static View standing(const View *view, const System *system) {
    View stand = ridge_standing(view);
    if (view->place.camera == CAMERA_FLY) {
        Camera camera = camera_place(view, camera_moment(&view->place, system));
        stand.place.on = camera.observer.anchor;
        stand.place.at = globe_lat_lon(camera.viewpoint.up);
        stand.place.has_elevation = true;
        stand.place.elevation_m = camera.viewpoint.elevation_m;
        stand.place.town[0] = '\0';
    }
    return stand;
}

static bool draw_chart(const SunSurvey *survey, const char *credit, Image *image, Error *error) {
    Context context = {0};
    bool ok = context_open_offscreen(&context, error);
    if (ok) {
        Canvas *canvas = memory_zeroed(1, sizeof *canvas);
        sun_chart_compose(canvas, image->width, image->height, survey, credit);
        ok = canvas_capture(canvas, image, error);
        canvas_free(canvas);
        free(canvas);
    }
    context_close(&context);
    return ok;
}

static bool write_picture(const Image *image, Encoding encoding, const char *path, Error *error) {
    unsigned char *bytes = NULL;
    size_t size;
    bool ok = encode_image(image, encoding, &bytes, &size, error) && file_write_or_print(path, bytes, size, error);
    free(bytes);
    return ok;
}

/* The chart's table again, as text that can be copied. */
static void print_sunshine(const SunSurvey *survey) {
    for (const SunPath *path = survey->paths; path < survey->paths + PATH_KINDS; path++) {
        if (!path->is_found)
            continue;
        const SunshineWords *real = &path->over_skyline, *level = &path->over_level;
        printf("%-15s  %11s  %s to %s %s, %s; level horizon %s to %s, %s\n", path->name.text, path->date.text,
               real->first.text, real->last.text, path->clock.text, real->length.text, level->first.text,
               level->last.text, level->length.text);
    }
}

static bool is_stream(const char *path) { return strcmp(path, "-") == 0 || text_starts(path, "/dev/"); }

static bool write_chart(const View *view, const System *system, Encoding encoding, const char *path, Error *error) {
    View stand = standing(view, system);
    Camera camera = camera_place(&stand, camera_moment(&stand.place, system));
    const char *credit = ground_credit(camera.terrain, &camera.viewpoint);
    SunSurvey *survey = sun_survey_make(&stand, system);
    Image image = {0};
    bool ok = terrain_check(system, error) &&
              image_allocate(&image, view->output.width, view->output.height, 3, error) &&
              draw_chart(survey, credit, &image, error) && write_picture(&image, encoding, path, error);
    if (ok && camera.terrain)
        say_how_good(&camera, 0); /* the chart itself shows which bearings are less exact */
    if (ok && !is_stream(path))
        print_sunshine(survey);
    free(image.pixels);
    free(survey);
    return ok;
}

/* The ending of the name chooses what is written. As in `render`, a pipe or a device gets a PNG. */
static bool write_skyline(const View *view, const System *system, const char *path, Error *error) {
    if (view->place.camera == CAMERA_ORBIT && view->place.hold != ORBIT_AT)
        return error_input(error, "a skyline needs a place: give --at LAT,LON or a town");
    if (!path || text_ends_in(path, ".csv"))
        return write_table(view, system, path, error);
    if (text_ends_in(path, ".jpg") || text_ends_in(path, ".jpeg"))
        return write_chart(view, system, ENCODE_JPEG, path, error);
    if (text_ends_in(path, ".png") || is_stream(path))
        return write_chart(view, system, ENCODE_PNG, path, error);
    return error_input(error, "-o: \"%s\" has no known ending; use .png or .jpg for a chart, or .csv for a table",
                       path);
}

bool command_skyline(Arguments *arguments, Error *error) {
    Setup setup;
    bool ok = arguments_setup_still(arguments, &setup, &(Camera){0}, error) &&
              (!setup.view.place.ride.kind || error_input(error, "a skyline needs ground to stand on: give --at")) &&
              write_skyline(&setup.view, &setup.system, arguments->output, error);
    setup_free(&setup);
    return ok;
}
