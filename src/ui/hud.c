#include "ui/hud.h"

#include "scene/skyline.h"
#include "ui/phrase.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Canvas *canvas;
    Crowd *crowd;
    double x, y;
} Column;

static void add_line(Column *column, double size, Color color, const char *text) {
    double pitch = 1.5 * size * column->canvas->scale;
    double width =
        canvas_text(column->canvas, column->x, column->y + pitch / 2, (Style){size, color, FACE_TEXT, true}, text);
    crowd_add(column->crowd, (Box){column->x, column->y, width, pitch});
    column->y += pitch;
}

static void describe_place(const Scene *scene, const Placement *place, char line[VALUE_SIZE]) {
    const System *system = scene->system;
    const Observer *eye = &scene->camera.observer;
    const char *body = system->bodies[place->camera == CAMERA_FLY ? eye->anchor : place->on].title;
    const Viewpoint *over = &scene->camera.viewpoint;
    Phrase clearance = phrase_length(system, over->clearance_m * system_metre(system));
    if (place->camera == CAMERA_STAND && scene->camera.terrain && over->elevation_m < scene->camera.terrain->highest_m)
        text_format(line, VALUE_SIZE, "%s  ·  %s  ·  %s up, on ground at %ld m", place->town[0] ? place->town : body,
                    phrase_lat_lon(place->at).text, clearance.text, lround(over->elevation_m - over->clearance_m));
    else if (place->camera == CAMERA_STAND)
        text_format(line, VALUE_SIZE, "%s  ·  %s  ·  %s up", place->town[0] ? place->town : body,
                    phrase_lat_lon(place->at).text, clearance.text);
    else if (place->camera == CAMERA_TANGENT)
        text_format(line, VALUE_SIZE, "%s  ·  toward %s", body, phrase_lat_lon(place->toward).text);
    else
        text_format(line, VALUE_SIZE, "%s above %s", clearance.text, body);
}

static void add_status(Column *column, const Scene *scene, const View *view) {
    const Color quiet = faded(INK, 0.78);
    char line[VALUE_SIZE];
    Phrase name = phrase_view(view, scene->system);
    TEXT_SET(line, "%c%s", toupper((unsigned char)name.text[0]), name.text + 1);
    add_line(column, 18, INK, line);
    TEXT_SET(line, "%s  ·  %s", phrase_time(scene->system, view->place.days).text, phrase_rate(view->place.rate).text);
    add_line(column, 13, quiet, line);
    describe_place(scene, &view->place, line);
    add_line(column, 13, quiet, line);
    TEXT_SET(line, "%s camera  ·  %s %.3g°", camera_names[view->place.camera],
             lens_projection(view->place.projection)->title, view->place.fov);
    add_line(column, 13, quiet, line);
    if (view->place.camera == CAMERA_FLY && view->place.flight) {
        TEXT_SET(line, "in flight at speed %.2f", view->place.speed);
        add_line(column, 13, ACCENT, line);
    }
    if (view->place.camera == CAMERA_STAND && scene->camera.has_horizon) {
        double azimuth, altitude;
        bool follows = view->place.follow != NO_BODY;
        horizon_angles(&scene->camera.horizon,
                       follows ? scene->bodies.items[view->place.follow].seen.centre
                               : dvec_scale(scene->camera.pose.n, -1),
                       &azimuth, &altitude);
        TEXT_SET(line, "%s at azimuth %.2f°, altitude %.2f°",
                 follows ? scene->system->bodies[view->place.follow].title : "looking", azimuth, altitude);
        add_line(column, 13, quiet, line);
    }
    if (scene->sun_covered > 0) {
        TEXT_SET(line, "%s %.1f%% covered", scene->system->bodies[scene->sun].title,
                 floor(1000 * scene->sun_covered) / 10);
        add_line(column, 13, ACCENT, line);
    }
}

static void add_ground(Column *column, const Shot *shot, const Placement *place) {
    const Scene *scene = shot->scene;
    const Camera *camera = &scene->camera;
    char line[VALUE_SIZE];
    bool is_fine = false;
    if (camera->terrain && !camera->ground_is_clear && camera->viewpoint.elevation_m < camera->terrain->highest_m) {
        GroundSample ground = terrain_at(camera->terrain, camera->viewpoint.up);
        is_fine = ground_is_fine(ground);
        if (!is_fine)
            add_line(column, 11, faded(INK, 0.7), phrase_coarse_ground(ground).text);
    }
    if (place->camera != CAMERA_STAND || place->follow == NO_BODY || skyline_shows_body(shot, place->follow))
        return;
    TEXT_SET(line, "%s is behind the ground. To see it press Enter, and type: ground clear%s",
             scene->system->bodies[place->follow].title,
             place->follow == scene->sun && is_fine ? ", or: next sun appears" : "");
    add_line(column, 13, ACCENT, line);
}

static void add_facts(Canvas *canvas, Crowd *crowd, const Shot *shot, int index, Rect pane) {
    const Scene *scene = shot->scene;
    const ShotBody *shown = &shot->bodies.items[index];
    const System *system = scene->system;
    const Body *body = &system->bodies[index];
    const SceneBody *placed = &scene->bodies.items[index];
    struct {
        const char *name;
        Phrase value;
    } rows[8] = {{"distance", phrase_length(system, placed->distance)},
                 {"radius", phrase_length(system, body->radius)}};
    int count = 2;
#define ADD_ROW(title, ...) (rows[count].name = (title), TEXT_SET(rows[count].value.text, __VA_ARGS__), count++)
    double azimuth, altitude;
    ADD_ROW("size in the sky", "%s", phrase_angle(2 * sight_angle(body->radius, placed->distance) / DEGREE).text);
    if (placed->light != NO_BODY)
        ADD_ROW("lit", "%.0f%%", 100 * placed->illuminated);
    if (system->dated)
        ADD_ROW("magnitude", "%.1f", placed->magnitude);
    if (body->orbit.period_days != 0)
        ADD_ROW("one orbit", "%s", phrase_span(fabs(body->orbit.period_days) * 86400).text);
    if (scene->camera.has_horizon) {
        horizon_angles(&scene->camera.horizon, placed->seen.centre, &azimuth, &altitude);
        ADD_ROW("azimuth, altitude", "%.1f°, %.1f°", azimuth, altitude);
    }
#undef ADD_ROW

    double scale = canvas->scale, pitch = 20 * scale, pad = 14 * scale;
    Box box = {pane.x + pane.width - 256 * scale, pane.y + 16 * scale, 240 * scale, (count + 2.6) * pitch + pad};
    canvas_panel(canvas, box, 10);
    crowd_add(crowd, box);
    canvas_text(canvas, box.x + pad, box.y + 1.1 * pitch, (Style){.size = 16, .color = INK}, body->title);
    for (int i = 0; i < count; i++) {
        Style style = {.size = 13, .color = INK};
        double y = box.y + (i + 2.3) * pitch;
        canvas_text(canvas, box.x + pad, y, (Style){.size = 13, .color = INK_DIM}, rows[i].name);
        canvas_text(canvas, box.x + box.width - pad - canvas_measure(canvas, style, rows[i].value.text), y, style,
                    rows[i].value.text);
    }
    canvas_text(canvas, box.x + pad, box.y + (count + 2.45) * pitch, (Style){.size = 11, .color = faded(ACCENT, 0.85)},
                "Double-click to go there");
    if (!shown->centre_hidden && shown->pixel_radius < 0.4 * pane.height &&
        box_holds((Box){0, 0, pane.width, pane.height}, shown->pixel[0], shown->pixel[1]))
        canvas_ring(canvas, pane.x + shown->pixel[0], pane.y + shown->pixel[1], shown->pixel_radius + 5 * scale,
                    faded(ACCENT, 0.7));
}

/* A shader's file with the folder that holds it, as "phong/body.frag". */
static const char *short_name(const Source *source) {
    const char *path = source->files.items[0], *start = strrchr(path, '/');
    while (start && start > path && start[-1] != '/')
        start--;
    return start ? start : path;
}

/* Adds the name of a source, which may be NULL. Returns whether it is the user's. */
static bool name_file(Text *line, const Source *source) {
    if (source)
        text_add(line, "%s%s", line->count ? "  ·  " : "", short_name(source));
    return source && !source->is_shipped;
}

static void add_shader_files(Column *column, const Picture *picture) {
    const BodyShaders *shaders = &picture->renderer.shaders[PROGRAM_BODY];
    const DrawList *list = &picture->main.list;
    bool has_mesh = false, has_hull = false, has_terrain = false;
    for (int i = 0; i < list->draws.count; i++) {
        const BodyDraw *draw = &list->draws.items[i];
        Geometry geometry = draw->program == PROGRAM_BODY && draw_has_globe(draw) ? draw->geometry : GEOMETRY_NONE;
        has_terrain |= draw->program == PROGRAM_BODY && draw->terrain_share > 0;
        has_hull |= geometry == GEOMETRY_HULL;
        has_mesh |= geometry != GEOMETRY_HULL && geometry != GEOMETRY_NONE;
    }
    if (shaders->generation == 0 || !(has_mesh || has_hull || has_terrain))
        return;
    Stages mesh = shaders->mesh;
    const Program *post = &picture->renderer.resources.programs[PROGRAM_POST];
    Text line = {0};
    bool is_own = name_file(&line, has_mesh ? mesh.vertex : NULL);
    is_own |= name_file(&line, has_hull ? shaders->hull_vertex : NULL);
    is_own |= name_file(&line, has_terrain ? shaders->terrain_vertex : NULL);
    is_own |= name_file(&line, mesh.control);
    is_own |= name_file(&line, mesh.evaluation);
    is_own |= name_file(&line, mesh.geometry);
    is_own |= name_file(&line, mesh.fragment);
    is_own |= name_file(&line, post->generation ? program_stages(post, 0).fragment : NULL);
    add_line(column, is_own ? 13 : 11, is_own ? ACCENT : faded(INK, 0.6), text_get(&line));
    free(line.items);
}

static void add_named_shaders(Column *column, const Picture *picture) {
    Text line = {0};
    for (int i = PROGRAM_NAMED; i < PROGRAM_COUNT; i++)
        if (picture->renderer.resources.programs[i].generation > 0)
            name_file(&line, program_stages(&picture->renderer.resources.programs[i], 0).fragment);
    if (line.count > 0)
        add_line(column, 13, ACCENT, line.items);
    free(line.items);
}

void hud_add(Canvas *canvas, Crowd *crowd, const Picture *picture, const View *view) {
    const Pane *pane = &picture->main;
    Column column = {canvas, crowd, pane->area.x + 18 * canvas->scale, pane->area.y + 12 * canvas->scale};
    add_status(&column, &pane->scene, view);
    add_ground(&column, &pane->shot, &view->place);
    add_shader_files(&column, picture);
    add_named_shaders(&column, picture);
    if (view->look.selected != NO_BODY)
        add_facts(canvas, crowd, &pane->shot, view->look.selected, pane->area);
}
