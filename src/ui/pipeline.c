#include "ui/pipeline.h"

static const Style HEADING = {.size = 12, .color = {1, 0.78, 0.38, 1}},
                   NOTE = {.size = 12, .color = {0.66, 0.71, 0.79, 1}};

/* Keeps rounding error from showing as -0.0. */
static double tidy(double degrees) { return fabs(degrees) < 0.05 ? 0 : degrees; }

/* As many digits as fit in `room` characters, right-aligned at `right`. */
static void add_number(Canvas *canvas, double right, double y, double size, int room, double value) {
    char text[NAME_SIZE];
    double magnitude = fabs(value);
    if (magnitude < 1e-12 || (value == round(value) && magnitude < 1e5))
        TEXT_SET(text, "%.0f", magnitude < 1e-12 ? 0 : value);
    else if (magnitude >= 1e-3 && magnitude < pow(10, room - 2))
        TEXT_SET(text, "%.*f", (int)clamp(room - 3 - floor(log10(fmax(magnitude, 1))), 0, 5), value);
    else {
        int exponent = (int)floor(log10(fmin(magnitude, 1e300)));
        TEXT_SET(text, "%.*fe%d", room - 6 - (exponent < 0), value / pow(10, exponent), exponent);
    }
    Style style = {size, faded(INK, magnitude < 1e-12 ? 0.45 : 1), FACE_MONO, false};
    canvas_text(canvas, right - canvas_measure(canvas, style, text), y, style, text);
}

static void add_matrix(Canvas *canvas, double x, double y, const char *title, const DMat4 *matrix) {
    double scale = canvas->scale;
    canvas_text(canvas, x, y, HEADING, title);
    canvas_box(canvas, (Box){x - 2 * scale, y + 11 * scale, 208 * scale, 74 * scale}, 5, faded(INK, 0.06));
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            add_number(canvas, x + (column + 1) * 50 * scale, y + (23 + 17 * row) * scale, 10, 7,
                       matrix->at[row][column]);
}

static void add_steps(Canvas *canvas, double x, double y, const Scene *scene, Pick pick) {
    const SceneBody *body = &scene->bodies.items[pick.body];
    DMat4 projection = lens_matrix(&scene->lens);
    DVec3 world = dvec_add(body->globe.centre, dmat_apply(globe_shape(&body->globe), pick.point));
    DVec3 eye = dvec_add(body->eye_position, dmat_apply(body->to_eye, pick.point));
    DVec4 clip = dmat4_apply(&projection, eye);
    double w = fabs(clip.w) > 1e-200 ? clip.w : 1e-200, scale = canvas->scale;
    DVec3 device = dvec(clip.x / w, clip.y / w, clip.z / w);
    bool inside = w > 0 && fmax(fabs(device.x), fmax(fabs(device.y), fabs(device.z))) <= 1;
    const struct {
        const char *name, *how;
        double values[4];
        int count;
    } steps[] = {
        {"model", "on the unit sphere", {pick.point.x, pick.point.y, pick.point.z, 1}, 4},
        {"world", "× model", {world.x, world.y, world.z, 1}, 4},
        {"eye", scene->system->dated ? "× view, as the light arrives" : "× view", {eye.x, eye.y, eye.z, 1}, 4},
        {"clip", "× projection", {clip.x, clip.y, clip.z, clip.w}, 4},
        {"normalised device",
         inside ? "÷ w: inside the volume" : "÷ w: outside the volume",
         {device.x, device.y, device.z},
         3},
        {"window",
         "from the top left; depth",
         {(1 + device.x) / 2 * scene->lens.width, (1 - device.y) / 2 * scene->lens.height, (1 + device.z) / 2},
         3},
    };
    for (int i = 0; i < COUNT(steps); i++, y += 20 * scale) {
        canvas_text(canvas, x, y, (Style){.size = 12, .color = INK}, steps[i].name);
        for (int k = 0; k < steps[i].count; k++)
            add_number(canvas, x + (196 + 86 * k) * scale, y, 12, 10, steps[i].values[k]);
        canvas_text(canvas, x + 472 * scale, y, NOTE, steps[i].how);
    }
}

void pipeline_add(Canvas *canvas, Box box, const Scene *scene, Rect pane, Pick point) {
    const SceneBody *body = &scene->bodies.items[point.body];
    const char *title = scene->system->bodies[point.body].title;
    double scale = canvas->scale, x = box.x + 16 * scale, yaw, pitch, roll, pixel[2];
    char text[VALUE_SIZE];
    canvas_box(canvas, box, 0, (Color){0.07, 0.08, 0.11, 1});

    DMat4 model = dmat4_affine(globe_shape(&body->globe), body->globe.centre);
    DMat4 view = pose_view_matrix(&scene->camera.pose), projection = lens_matrix(&scene->lens);
    TEXT_SET(text, "Model matrix of %.16s", title);
    add_matrix(canvas, x, box.y + 20 * scale, text, &model);
    add_matrix(canvas, x + 217 * scale, box.y + 20 * scale, "View matrix", &view);
    add_matrix(canvas, x + 434 * scale, box.y + 20 * scale, "Projection matrix", &projection);

    pose_angles(&scene->camera.pose, scene->system->plane, &yaw, &pitch, &roll);
    TEXT_SET(text, "yaw %.1f°    pitch %.1f°    roll %.1f°        near %.5g    far %.5g", tidy(yaw), tidy(pitch),
             tidy(roll), scene->lens.volume.near, scene->lens.volume.far);
    canvas_text(canvas, x, box.y + 126 * scale, HEADING, "Camera");
    canvas_text(canvas, x + 64 * scale, box.y + 126 * scale, (Style){.size = 12, .color = INK}, text);

    TEXT_SET(text, point.on_surface ? "The point of %s under the pointer" : "The centre of %s", title);
    canvas_text(canvas, x, box.y + 156 * scale, HEADING, text);
    add_steps(canvas, x, box.y + 179 * scale, scene, point);
    if (lens_project(&scene->lens, dvec_add(body->eye_position, dmat_apply(body->to_eye, point.point)), pixel) &&
        box_holds((Box){0, 0, pane.width, pane.height}, pixel[0], pixel[1]))
        canvas_ring(canvas, pane.x + pixel[0], pane.y + pixel[1], 4 * scale, ACCENT);
}
