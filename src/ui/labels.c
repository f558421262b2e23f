#include "ui/labels.h"

#include "scene/cull.h"

void crowd_add(Crowd *crowd, Box box) {
    if (crowd->count < MOST_LABELS)
        crowd->boxes[crowd->count++] = box;
}

static bool claim(Crowd *crowd, Rect pane, Box box) {
    if (crowd->count == MOST_LABELS || box.x < pane.x || box.y < pane.y || box.x + box.width > pane.x + pane.width ||
        box.y + box.height > pane.y + pane.height)
        return false;
    for (const Box *other = crowd->boxes; other < crowd->boxes + crowd->count; other++)
        if (box.x < other->x + other->width && other->x < box.x + box.width && box.y < other->y + other->height &&
            other->y < box.y + box.height)
            return false;
    crowd_add(crowd, box);
    return true;
}

/* With its box's corner `side` (each -1, 0 or 1) from the point. */
static bool put_at(Canvas *canvas, Crowd *crowd, Rect pane, double x, double y, const int side[2], Style style,
                   const char *text) {
    double margin = 3 * canvas->scale, width = canvas_measure(canvas, style, text) + 2 * margin,
           height = 1.35 * style.size * canvas->scale;
    Box box = {x + width * (side[0] - 1) / 2, y + height * (side[1] - 1) / 2, width, height};
    if (!claim(crowd, pane, box))
        return false;
    if (crowd->backed)
        canvas_box(canvas, box, 4, (Color){0, 0, 0, 0.62});
    canvas_text(canvas, box.x + margin, box.y + height / 2, style, text);
    return true;
}

bool labels_put(Canvas *canvas, Crowd *crowd, Rect pane, const double pixel[2], double gap, Style style,
                const char *text) {
    static const int sides[][2] = {{1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
    for (int i = 0; i < COUNT(sides); i++)
        if (put_at(canvas, crowd, pane, pixel[0] + sides[i][0] * gap * 0.72, pixel[1] + sides[i][1] * gap * 0.72,
                   sides[i], style, text))
            return true;
    return false;
}

static bool deserves_label(const Scene *scene, int index, double scale) {
    const SceneBody *body = &scene->bodies.items[index];
    bool from_ground = scene->exposure.closeness > 0.5;
    if (from_ground && index == scene->sun.body && scene->sun.covered > 0) /* an eclipse goes by the Sun's name */
        return globe_hit(&scene->camera.observer.globe, scene->camera.observer.offset, body->seen.centre) < 0;
    if (body->centre_hidden || body->culled != CULLED_NOT || body->pixel_radius > 0.42 * scene->lens.height ||
        (from_ground && body->illuminated < 0.004))
        return false;
    int parent = scene->system->bodies[index].parent;
    const SceneBody *primary = parent == NO_BODY ? NULL : &scene->bodies.items[parent];
    if (primary && primary->in_front && body->pixel_radius < 2 &&
        hypot(primary->pixel[0] - body->pixel[0], primary->pixel[1] - body->pixel[1]) < 10 * scale)
        return false;
    /* From the ground, name what can be seen; from space, a label is how a far planet is found. */
    return !from_ground || body->pixel_radius > 1.5 || body->magnitude < scene->exposure.star_limit - 0.5;
}

static void label_bodies(const Pen *pen, Crowd *crowd) {
    const Scene *scene = pen->scene;
    double scale = pen->canvas->scale, pixel[2];
    for (int pass = 0; pass < 2; pass++) /* discs before points */
        for (int i = 0; i < scene->bodies.count && crowd->count < MOST_LABELS / 2; i++) {
            const SceneBody *body = &scene->bodies.items[i];
            if ((body->pixel_radius > 2) != (pass == 0) || !deserves_label(scene, i, scale) ||
                !pen_locate(pen, body->eye_position, pixel))
                continue;
            double stretch = scene->lens.ortho ? 1 : fmin(pow(body->distance / -body->eye_position.z, 1.5), 3);
            bool crowned = i == scene->sun.body && scene->exposure.corona > 0;
            double gap = body->pixel_radius * stretch *
                             (crowned                     ? 2
                              : scene_has_rings(scene, i) ? 1.4
                                                          : 1) +
                         (crowned ? 20 : 6) * scale;
            if (labels_put(pen->canvas, crowd, pen->pane, pixel, gap, (Style){13, faded(INK, 0.88), FACE_TEXT, true},
                           scene->system->bodies[i].title) &&
                body->pixel_radius < 1 && body->magnitude > scene->exposure.star_limit - 0.5)
                canvas_ring(pen->canvas, pixel[0], pixel[1], 3 * scale, faded(INK_DIM, 0.6));
        }
}

static void label_compass(const Pen *pen, Crowd *crowd) {
    static const char *const points[] = {"N", "NE", "E", "SE", "S", "SW", "W", "NW"};
    const Scene *scene = pen->scene;
    const Observer *eye = &scene->camera.observer;
    double dip = acos(fmin(1 / dvec_length(globe_to_unit(&eye->globe, eye->offset)), 1)) / DEGREE, pixel[2],
           scale = pen->canvas->scale;
    for (int i = 0; i < COUNT(points) && dip < 25; i++) {
        if (!pen_locate(pen, scene_to_eye(scene, horizon_direction(&scene->camera.horizon, 45 * i, -dip)), pixel))
            continue;
        Style style = {i % 2 ? 12 : 15, faded(ACCENT, i % 2 ? 0.75 : 0.95), FACE_TEXT, true};
        if (put_at(pen->canvas, crowd, pen->pane, pixel[0], pixel[1] + 7 * scale, (int[]){0, 1}, style, points[i]))
            canvas_line(pen->canvas, pixel[0], pixel[1], pixel[0], pixel[1] + 6 * scale, 1.2, style.color);
    }
}

static bool locate_in_sky(const Pen *pen, DVec3 icrs, double pixel[2]) {
    DVec3 point = pen_far_point(pen->scene, icrs);
    return pen_locate(pen, point, pixel) && !cull_hides_point(pen->scene, point, NO_BODY);
}

static void label_stars(const Pen *pen, Crowd *crowd, const Catalogue *catalogue) {
    double faintest = pen->scene->exposure.star_limit - 4.8, pixel[2];
    for (const Star *star = catalogue->stars.items;
         star && star < catalogue->stars.items + catalogue->stars.count && star->magnitude < faintest; star++)
        if (*star->name && locate_in_sky(pen, star->direction, pixel))
            labels_put(pen->canvas, crowd, pen->pane, pixel, 4 * pen->canvas->scale,
                       (Style){11, faded(INK_DIM, 0.75), FACE_TEXT, false}, star->name);
}

static void label_constellations(const Pen *pen, Crowd *crowd, const Catalogue *catalogue) {
    double pixel[2];
    for (int i = 0; i < catalogue->constellations.count; i++) {
        const Constellation *figure = &catalogue->constellations.items[i];
        if (locate_in_sky(pen, figure->middle, pixel))
            put_at(pen->canvas, crowd, pen->pane, pixel[0], pixel[1], (int[]){0, -1},
                   (Style){12, {0.5, 0.68, 0.92, 0.8}, FACE_TEXT, false}, figure->name);
    }
}

void labels_add(Canvas *canvas, Crowd *crowd, const Scene *scene, Rect pane, Renderer *renderer) {
    Pen pen = {.canvas = canvas, .scene = scene, .lens = &scene->lens, .pane = pane};
    bool names = scene_shows(scene, LAYER_LABELS), stands = scene->camera.has_horizon && scene->camera.near == 0;
    if (names)
        label_bodies(&pen, crowd);
    if (scene->lens.ortho)
        return;
    if (names && stands)
        label_compass(&pen, crowd);
    if (names && stands && scene_shows(scene, LAYER_STARS) && scene->exposure.star_limit > 3.3)
        label_stars(&pen, crowd, renderer_catalogue(renderer));
    if (scene_shows(scene, LAYER_CONSTELLATIONS))
        label_constellations(&pen, crowd, renderer_catalogue(renderer));
}
