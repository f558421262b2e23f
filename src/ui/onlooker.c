#include "ui/onlooker.h"

static const Color VOLUME = {0.85, 0.88, 0.95, 0.75}, NEAR = {1, 0.78, 0.38, 1}, FAR = {0.72, 0.58, 1, 1},
                   TANGENT = {0.35, 0.9, 0.9, 1};

/* In eye coordinates, in order round the rectangle. */
static void slice_volume(const Lens *lens, double depth, DVec3 corners[4]) {
    Frustum f = lens->volume;
    double k = lens->ortho ? 1 : depth / f.near;
    for (int i = 0; i < 4; i++)
        corners[i] = dvec(k * (i == 1 || i == 2 ? f.right : f.left), k * (i < 2 ? f.bottom : f.top), -depth);
}

static bool is_tangent(const Scene *scene) { return scene->camera.near > 0 && !scene->lens.clips; }

/* The points that the picture should hold, in the first camera's eye coordinates. Returns how many. */
static int subject(const Scene *inside, DVec3 points[16]) {
    const Lens *lens = &inside->lens;
    const SceneBody *home = &inside->bodies.items[inside->camera.observer.anchor];
    double focus = inside->camera.focus;
    int count = 9;
    points[0] = dvec(0, 0, 0);
    slice_volume(lens, lens->volume.near, points + 1);
    slice_volume(lens,
                 is_tangent(inside)                            ? lens->volume.near
                 : lens->clips || lens->volume.far < 4 * focus ? lens->volume.far
                                                               : 1.3 * focus,
                 points + 5);
    if (is_tangent(inside)) {
        points[count++] = dvec(0, 0.55 * fmin(focus, home->globe.radius), -1.7 * focus);
        points[count++] = dvec(0, -fmin(home->globe.radius, 1.4 * focus), 0.3 * focus);
    }
    for (int i = 0; lens->clips && i < inside->bodies.count && count + 2 <= 16;
         i++) { /* an exercise: show its spheres */
        const SceneBody *body = &inside->bodies.items[i];
        for (int side = -1; side <= 1 && body->distance < 4 * fabs(lens->volume.far); side += 2)
            points[count++] = dvec_along(body->eye_position, dvec(0, 1, 1), side * body->globe.radius);
    }
    return count;
}

void onlooker_build(Scene *outside, const Scene *inside, const View *view, Rect pane) {
    /* From the camera's right, so that it looks from left to right; nearly square on for the tangent camera. */
    double around = (is_tangent(inside) ? 76 : 62) + view->look.onlooker[0],
           above = (is_tangent(inside) ? 8 : 22) + view->look.onlooker[1];
    DMat3 turn = dmat_mul(dmat_ry(around * DEGREE), dmat_rx(-above * DEGREE));
    DVec3 points[16], low = {INFINITY, INFINITY, INFINITY}, high = dvec_scale(low, -1);
    for (int i = subject(inside, points) - 1; i >= 0; i--) {
        DVec3 p = dmat_unapply(turn, points[i]);
        low = dvec(fmin(low.x, p.x), fmin(low.y, p.y), fmin(low.z, p.z));
        high = dvec(fmax(high.x, p.x), fmax(high.y, p.y), fmax(high.z, p.z));
    }
    double half_height =
        0.64 * fmax(high.y - low.y, (high.x - low.x) * pane.height / pane.width) / view->look.onlooker[2];
    const Observer *eye = &inside->camera.observer;
    DMat3 axes = dmat_mul(pose_axes(&inside->camera.pose), turn);
    DVec3 centre = dvec_mix(low, high, 0.5);
    centre.z = high.z + 20 * (half_height + eye->globe.radius);

    const uint32_t kept = 1U << LAYER_RINGS | 1U << LAYER_GRID | 1U << LAYER_AXES | 1U << LAYER_ORBITS;
    View plain = {.place = {.fov = 90, .ortho = true}, .look.layers = view->look.layers & kept};
    Camera camera = camera_beside(&plain, eye->moment, eye->anchor, dvec_add(eye->offset, dmat_apply(axes, centre)),
                                  axes, half_height);
    scene_build(outside, (SceneParams){.view = &plain, .camera = &camera, .width = pane.width, .height = pane.height});
}

/* Draws in the first camera's eye coordinates. */
typedef struct {
    Pen pen;
    Crowd *crowd;
    const Scene *inside;
} Sketch;

static DVec3 carried(const Sketch *sketch, DVec3 point) {
    const Camera *inside = &sketch->inside->camera;
    DVec3 between = dvec_sub(inside->observer.offset, sketch->pen.scene->camera.observer.offset);
    return scene_to_eye(sketch->pen.scene, dvec_add(between, dmat_apply(pose_axes(&inside->pose), point)));
}

static void line(Sketch *sketch, DVec3 from, DVec3 to, Color color, double width) {
    sketch->pen.color = color;
    sketch->pen.width = width;
    pen_line(&sketch->pen, carried(sketch, from), carried(sketch, to));
}

static void mark(Sketch *sketch, DVec3 point, double dot, Color color, const char *text) {
    double pixel[2];
    Canvas *canvas = sketch->pen.canvas;
    if (!pen_locate(&sketch->pen, carried(sketch, point), pixel))
        return;
    if (dot > 0) {
        canvas_dot(canvas, pixel[0], pixel[1], dot + 1.2, (Color){0, 0, 0, 0.8});
        canvas_dot(canvas, pixel[0], pixel[1], dot, color);
    }
    for (int step = 0; step < 3; step++)
        if (labels_put(canvas, sketch->crowd, sketch->pen.pane, pixel, (dot + 3 + 14 * step) * canvas->scale,
                       (Style){13, color, FACE_TEXT, true}, text))
            return;
}

static void add_plane(Sketch *sketch, const DVec3 corners[4], Color color) {
    DVec3 moved[4];
    for (int i = 0; i < 4; i++)
        moved[i] = carried(sketch, corners[i]);
    sketch->pen.color = faded(color, 0.16);
    pen_fill(&sketch->pen, moved);
    for (int i = 0; i < 4; i++)
        line(sketch, corners[i], corners[(i + 1) % 4], color, 1.8);
}

static void add_tangent(Sketch *sketch) {
    const Scene *inside = sketch->inside;
    const SceneBody *globe = &inside->bodies.items[inside->camera.observer.anchor];
    double focus = inside->camera.focus, radius = globe->globe.radius, near = inside->camera.near;
    char text[NAME_SIZE];
    sketch->pen.color = faded(TANGENT, 0.55); /* an outline, for where the map is dark */
    sketch->pen.width = 1.2;
    sketch->pen.hidden_opacity = 1;
    const SceneBody *drawn = &sketch->pen.scene->bodies.items[inside->camera.observer.anchor];
    for (int i = 0; i < 360; i++)
        pen_line(&sketch->pen, dvec_along(drawn->eye_position, dvec_spherical(i * DEGREE, 0), radius),
                 dvec_along(drawn->eye_position, dvec_spherical((i + 1) * DEGREE, 0), radius));
    line(sketch, dvec(0, 0, 0), dvec(0, 0, -1.7 * focus), TANGENT, 2);

    line(sketch, dvec(0, 0, -focus), globe->eye_position, TANGENT, 1.2);
    mark(sketch, dvec(0, 0, -1.3 * focus), 0, TANGENT, "tangent line");
    mark(sketch, dvec_mix(dvec(0, 0, -focus), globe->eye_position, 0.4), 0, TANGENT, "R");
    TEXT_SET(text, "back = %.3g R", focus / radius);
    mark(sketch, dvec(0, 0, -0.5 * focus), 0, TANGENT, text);
    if (inside->lens.ortho)
        return;
    TEXT_SET(text, "the near plane touches the globe: N = %.5f R", near / radius);
    mark(sketch, dvec(0, -fmin(near * tan(inside->camera.fov * DEGREE / 2), radius), -near), 4, NEAR, text);
}

static void add_bodies(Sketch *sketch) {
    static const char *const verdicts[] = {"", ": culled, outside the frustum", ": culled, hidden behind another"};
    const Scene *outside = sketch->pen.scene;
    for (int i = 0; i < outside->bodies.count && sketch->crowd->count < MOST_LABELS / 2; i++) {
        const SceneBody *body = &outside->bodies.items[i];
        Culling culled = sketch->inside->bodies.items[i].culled;
        Canvas *canvas = sketch->pen.canvas;
        double pixel[2], radius = body->pixel_radius + 4 * canvas->scale, arm = 0.7 * radius;
        if (!pen_locate(&sketch->pen, body->eye_position, pixel) || radius > 0.3 * sketch->pen.pane.height)
            continue;
        char text[VALUE_SIZE];
        TEXT_SET(text, "%s%s", outside->system->bodies[i].title, verdicts[culled]);
        if (!labels_put(canvas, sketch->crowd, sketch->pen.pane, pixel, radius + 2,
                        (Style){13, culled ? WARNING : INK, FACE_TEXT, true}, text) &&
            radius < 6 * canvas->scale)
            continue;
        if (culled || body->pixel_radius < 2)
            canvas_ring(canvas, pixel[0], pixel[1], radius, culled ? WARNING : INK_DIM);
        if (culled)
            canvas_line(canvas, pixel[0] - arm, pixel[1] + arm, pixel[0] + arm, pixel[1] - arm, 1.3, WARNING);
    }
}

void onlooker_add(Canvas *canvas, Crowd *crowd, const Scene *outside, const Scene *inside, Rect pane) {
    Sketch sketch = {{.canvas = canvas, .scene = outside, .lens = &outside->lens, .pane = pane, .hidden_opacity = 0.35},
                     crowd,
                     inside};
    crowd->backed = true;
    const Lens *lens = &inside->lens;
    DVec3 near[4], far[4], eye = {0, 0, 0};
    slice_volume(lens, lens->volume.near, near);
    slice_volume(lens, lens->volume.far, far);
    for (int i = 0; i < 4; i++) {
        line(&sketch, near[i], far[i], VOLUME, 1.2);
        if (!lens->ortho)
            line(&sketch, eye, near[i], faded(VOLUME, 0.5), 1);
    }
    add_plane(&sketch, far, FAR);
    add_plane(&sketch, near, NEAR);
    if (is_tangent(inside))
        add_tangent(&sketch);
    else
        line(&sketch, eye, dvec(0, 0, -inside->camera.focus), faded(INK, 0.4), 1);

    const DVec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const Color colors[] = {AXIS_X, AXIS_Y, AXIS_Z};
    double length = 56 * canvas->scale * lens_pixel_size(&outside->lens, 1);
    for (int i = 0; i < 3; i++) {
        line(&sketch, eye, dvec_scale(axes[i], length), colors[i], 2.4);
        mark(&sketch, dvec_scale(axes[i], length), 2.5, colors[i], (char[]){"uvn"[i], '\0'});
    }
    mark(&sketch, eye, 4.5, INK, "eye");
    mark(&sketch, dvec(0, 0, -inside->camera.focus), 3.5, INK, "look-at point");
    mark(&sketch, near[3], 0, NEAR, "near plane");
    mark(&sketch, far[2], 0, FAR, "far plane");
    add_bodies(&sketch);
    crowd->backed = false;
}
