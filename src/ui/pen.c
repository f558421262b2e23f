#include "ui/pen.h"

#include "scene/cull.h"

#include <string.h>

enum { MOST_CORNERS = 12 };

static double outside(Plane plane, DVec3 point) { return dvec_dot(plane.normal, point) - plane.offset; }

static DVec3 crossing(Plane plane, DVec3 inner, DVec3 outer) {
    return dvec_mix(inner, outer, outside(plane, inner) / (outside(plane, inner) - outside(plane, outer)));
}

static bool project(const Pen *pen, DVec3 point, double pixel[2]) {
    bool in_front = lens_project(pen->lens, point, pixel);
    pixel[0] += pen->pane.x;
    pixel[1] += pen->pane.y;
    return in_front;
}

bool pen_locate(const Pen *pen, DVec3 point, double pixel[2]) {
    return project(pen, point, pixel) &&
           box_holds((Box){pen->pane.x, pen->pane.y, pen->pane.width, pen->pane.height}, pixel[0], pixel[1]);
}

DVec3 pen_far_point(const Scene *scene, DVec3 icrs) {
    DVec3 direction = refraction_lift(scene->camera.refraction, dmat_apply(scene->system->sky, icrs));
    return dvec_scale(scene_to_eye(scene, direction),
                      4 * (scene->bodies.items[scene->order.items[0].body].distance + fabs(scene->lens.volume.far)));
}

static bool behind_rings(const Scene *scene, int index, DVec3 point) {
    const SceneBody *placed = &scene->bodies.items[index];
    const Body *body = &scene->system->bodies[index];
    DMat3 from_eye = dmat_inverse(placed->to_eye);
    DVec3 start = dmat_apply(from_eye, dvec_sub(point, placed->eye_position));
    DVec3 way = dmat_apply(from_eye, scene->lens.ortho ? dvec(0, 0, -point.z) : dvec_scale(point, -1));
    double t = -start.y / way.y, radius = dvec_length(dvec_along(start, way, t)) * body->radius;
    return t > 0 && t < 1 && radius > body->ring_inner && radius < body->ring_outer;
}

/* Rings only dim a line. Their outline is not convex, so near them it is tested every few pixels. */
static void stroke(const Pen *pen, DVec3 from, DVec3 to, double opacity) {
    double a[2], b[2];
    if (opacity == 0 || !project(pen, from, a) || !project(pen, to, b))
        return;
    const Scene *scene = pen->scene;
    double length = hypot(b[0] - a[0], b[1] - a[1]);
    for (int i = 0; i < scene->largest.count && length < 1e6; i++) {
        int index = scene->largest.items[i].body;
        const SceneBody *body = &scene->bodies.items[index];
        DVec3 middle = dvec_scale(dvec_add(dvec_unit(from), dvec_unit(to)), 0.5);
        if (!scene_has_rings(scene, index) || body->pixel_radius < 4 ||
            (!pen->lens->ortho && dvec_angle(middle, body->eye_position) >
                                      dvec_angle(from, to) + 2 * sight_angle(body->extent, body->distance)))
            continue;
        if (length > 4) {
            DVec3 half = dvec_mix(from, to, pen->lens->ortho ? 0.5 : from.z / (from.z + to.z));
            stroke(pen, from, half, opacity);
            stroke(pen, half, to, opacity);
            return;
        }
        opacity *= behind_rings(scene, index, dvec_mix(from, to, 0.5)) ? 0.15 : 1;
    }
    canvas_line(pen->canvas, a[0], a[1], b[0], b[1], pen->width, faded(pen->color, opacity));
}

static void stroke_past(const Pen *pen, DVec3 from, DVec3 to, int first_hider) {
    for (int i = first_hider; i < pen->scene->largest.count; i++) {
        double span[2];
        if (!cull_hidden_span(pen->scene, pen->scene->largest.items[i].body, from, to, span))
            continue;
        DVec3 enters = dvec_mix(from, to, span[0]), leaves = dvec_mix(from, to, span[1]);
        if (span[0] > 0)
            stroke_past(pen, from, enters, i + 1);
        stroke(pen, enters, leaves, pen->hidden_opacity);
        if (span[1] < 1)
            stroke_past(pen, leaves, to, i + 1);
        return;
    }
    stroke(pen, from, to, 1);
}

void pen_line(const Pen *pen, DVec3 from, DVec3 to) {
    Plane planes[6];
    for (int i = lens_planes(pen->lens, planes) - 1; i >= 0; i--) {
        bool from_out = outside(planes[i], from) > 0, to_out = outside(planes[i], to) > 0;
        if (from_out && to_out)
            return;
        if (from_out)
            from = crossing(planes[i], to, from);
        else if (to_out)
            to = crossing(planes[i], from, to);
    }
    stroke_past(pen, from, to, 0);
}

void pen_fill(const Pen *pen, const DVec3 corners[4]) {
    Plane planes[6];
    DVec3 kept[MOST_CORNERS] = {corners[0], corners[1], corners[2], corners[3]}, before[MOST_CORNERS];
    int count = 4;
    for (int i = lens_planes(pen->lens, planes) - 1; i >= 0; i--) {
        memcpy(before, kept, sizeof kept);
        int was = count;
        count = 0;
        for (int k = 0; k < was && count < MOST_CORNERS - 1; k++) {
            DVec3 a = before[k], b = before[(k + 1) % was];
            if (outside(planes[i], a) <= 0)
                kept[count++] = a;
            if ((outside(planes[i], a) <= 0) != (outside(planes[i], b) <= 0))
                kept[count++] = crossing(planes[i], a, b);
        }
    }
    double pixels[MOST_CORNERS][2];
    for (int k = 0; k < count; k++)
        project(pen, kept[k], pixels[k]);
    canvas_polygon(pen->canvas, pixels, count, pen->color);
}
