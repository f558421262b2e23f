#include "ui/hud.h"

#include "ui/phrase.h"

#include <ctype.h>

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
    if (place->camera == CAMERA_STAND)
        text_format(line, VALUE_SIZE, "%s  ·  %s  ·  %s up", place->town[0] ? place->town : body,
                    phrase_lat_lon(place->at).text, phrase_length(system, place->height_m * system_metre(system)).text);
    else if (place->camera == CAMERA_TANGENT)
        text_format(line, VALUE_SIZE, "%s  ·  toward %s", body, phrase_lat_lon(place->toward).text);
    else
        text_format(line, VALUE_SIZE, "%s above %s",
                    phrase_length(system, globe_clearance(&eye->globe, eye->offset)).text, body);
}

static void add_status(Column column, const Scene *scene, const View *view) {
    const Color quiet = faded(INK, 0.78);
    char line[VALUE_SIZE];
    Phrase name = phrase_view(view, scene->system);
    TEXT_SET(line, "%c%s", toupper((unsigned char)name.text[0]), name.text + 1);
    add_line(&column, 18, INK, line);
    TEXT_SET(line, "%s  ·  %s", phrase_time(scene->system, view->place.days).text, phrase_rate(view->place.rate).text);
    add_line(&column, 13, quiet, line);
    describe_place(scene, &view->place, line);
    add_line(&column, 13, quiet, line);
    TEXT_SET(line, "%s camera  ·  %s %.3g°", camera_names[view->place.camera],
             view->place.ortho ? "orthographic" : "field", view->place.fov);
    add_line(&column, 13, quiet, line);
    if (view->place.camera == CAMERA_FLY && view->place.flight) {
        TEXT_SET(line, "in flight at speed %.2f", view->place.speed);
        add_line(&column, 13, ACCENT, line);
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
        add_line(&column, 13, quiet, line);
    }
    if (scene->sun.covered > 0) {
        TEXT_SET(line, "%s %.1f%% covered", scene->system->bodies[scene->sun.body].title,
                 floor(1000 * scene->sun.covered) / 10);
        add_line(&column, 13, ACCENT, line);
    }
}

static void add_facts(Canvas *canvas, Crowd *crowd, const Scene *scene, int index, Rect pane) {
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
    double size = 2 * sight_angle(body->radius, placed->distance) / DEGREE, azimuth, altitude;
    ADD_ROW("size in the sky",
            size >= 1          ? "%.1f°"
            : size >= 1 / 60.0 ? "%.1f′"
                               : "%.1f″",
            size * (size >= 1          ? 1
                    : size >= 1 / 60.0 ? 60
                                       : 3600));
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
    if (!placed->centre_hidden && placed->pixel_radius < 0.4 * pane.height &&
        box_holds((Box){0, 0, pane.width, pane.height}, placed->pixel[0], placed->pixel[1]))
        canvas_ring(canvas, pane.x + placed->pixel[0], pane.y + placed->pixel[1], placed->pixel_radius + 5 * scale,
                    faded(ACCENT, 0.7));
}

void hud_add(Canvas *canvas, Crowd *crowd, const Scene *scene, const View *view, Rect pane) {
    add_status((Column){canvas, crowd, pane.x + 18 * canvas->scale, pane.y + 12 * canvas->scale}, scene, view);
    if (view->look.selected != NO_BODY)
        add_facts(canvas, crowd, scene, view->look.selected, pane);
}
