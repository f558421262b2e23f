#include "ui/lines.h"

#define FLAT_ENOUGH_PIXELS 0.2
#define SMALLEST_ORBIT_PIXELS 5.0

enum { ORBIT_ARCS = 8, DEEPEST_SPLIT = 36 };

/* An orbit, measured from its body so that it passes through it exactly. */
typedef struct {
    Pen pen;
    DVec3 body; /* from the eye, world axes, without air */
    Ellipse ellipse;
} Path;

static DVec3 point_on(const Path *path, double angle) {
    const Scene *scene = path->pen.scene;
    DVec3 point = dvec_along(dvec_along(path->body, path->ellipse.along, -2 * square(sin(angle / 2))),
                             path->ellipse.across, sin(angle));
    return scene_to_eye(scene, refraction_lift(scene->camera.refraction, point));
}

/* Splits an arc until its chord is as good as it on screen. What is outside the picture is dropped unsplit. */
static void add_arc(const Path *path, double from, double to, DVec3 start, DVec3 end, int depth) {
    const Lens *lens = path->pen.lens;
    DVec3 middle = point_on(path, (from + to) / 2);
    double reach = 1.1 * fmax(dvec_distance(start, middle), dvec_distance(end, middle));
    Plane planes[6];
    for (int i = lens_planes(lens, planes) - 1; i >= 0; i--)
        if (dvec_dot(planes[i].normal, middle) - planes[i].offset > reach)
            return;
    double bulge = dvec_distance(middle, dvec_mix(start, end, 0.5));
    if (depth < DEEPEST_SPLIT &&
        bulge > FLAT_ENOUGH_PIXELS * lens_pixel_size(lens, fmax(dvec_length(middle) - reach, 1e-3 * reach))) {
        add_arc(path, from, (from + to) / 2, start, middle, depth + 1);
        add_arc(path, (from + to) / 2, to, middle, end, depth + 1);
        return;
    }
    /* Brighter just behind the body, which shows the way it goes. */
    Pen pen = path->pen;
    pen.color.alpha *= mix(0.5, 1, square(fraction((from + to) / 2 / TAU)));
    pen_line(&pen, start, end);
}

static void add_orbit(Pen pen, int index) {
    const Scene *scene = pen.scene;
    const SceneBody *body = &scene->bodies.items[index];
    Path path = {.pen = pen, .body = body->seen.centre};
    if (!motion_ellipse(moment_later(scene->camera.observer.moment, -body->sight.delay_days), index, &path.ellipse))
        return;
    double size = fmax(dvec_length(path.ellipse.along), dvec_length(path.ellipse.across));
    double pixels = size / lens_pixel_size(pen.lens, body->distance);
    DVec3 tint = dvec_mix(dvec(0.45, 0.62, 0.9), scene->system->bodies[index].color, 0.45);
    path.pen.color =
        (Color){tint.x, tint.y, tint.z, 0.62 * smoothstep(SMALLEST_ORBIT_PIXELS, 4 * SMALLEST_ORBIT_PIXELS, pixels)};
    for (int i = -ORBIT_ARCS / 2; i < ORBIT_ARCS / 2 && pixels > SMALLEST_ORBIT_PIXELS; i++) {
        double from = TAU * i / ORBIT_ARCS, to = TAU * (i + 1) / ORBIT_ARCS;
        add_arc(&path, from, to, point_on(&path, from), point_on(&path, to), 0);
    }
}

static void add_axes(Pen pen, const SceneBody *body) {
    const DVec3 axes[] = {body->to_eye.x, body->to_eye.y, body->to_eye.z};
    const Color colors[] = {AXIS_X, AXIS_Y, AXIS_Z};
    pen.width = 1.8;
    for (int i = 0; i < 3; i++) {
        pen.color = colors[i];
        pen_line(&pen, dvec_along(body->eye_position, axes[i], i == 1 ? -1.35 : 0),
                 dvec_along(body->eye_position, axes[i], 1.7));
    }
}

static void add_figures(Pen pen, const Catalogue *catalogue) {
    const double gap = 5 * pen.canvas->scale * lens_pixel_size(&pen.scene->sky_lens, 1); /* to leave the stars clear */
    Lens endless = pen.scene->sky_lens;
    endless.clips = false;
    pen.lens = &endless;
    pen.color = (Color){0.42, 0.6, 0.85, 0.45};
    for (int i = 0; i < catalogue->strokes.count; i++) {
        DVec3 from = pen_far_point(pen.scene, catalogue->strokes.items[i].from),
              to = pen_far_point(pen.scene, catalogue->strokes.items[i].to);
        double inset = fmin(gap / dvec_angle(from, to), 0.3);
        pen_line(&pen, dvec_mix(from, to, inset), dvec_mix(to, from, inset));
    }
}

void lines_add(Canvas *canvas, const Scene *scene, Rect pane, Renderer *renderer) {
    Pen pen = {.canvas = canvas, .scene = scene, .lens = &scene->lens, .pane = pane, .width = 1.2};
    if (scene_shows(scene, LAYER_CONSTELLATIONS) && !scene->lens.ortho)
        add_figures(pen, renderer_catalogue(renderer));
    for (int i = 0; i < scene->bodies.count; i++) {
        if (scene_shows(scene, LAYER_ORBITS))
            add_orbit(pen, i);
        if (scene_shows(scene, LAYER_AXES) && scene->bodies.items[i].pixel_radius > 3)
            add_axes(pen, &scene->bodies.items[i]);
    }
}
