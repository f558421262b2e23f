#include "scene/lines.h"

#include "elements/orbiter.h"
#include "scene/graticule.h"
#include "scene/sky_track.h"
#include "scene/starfield.h"

#define FLAT_ENOUGH_PIXELS 0.2
#define SMALLEST_ORBIT_PIXELS 5.0
#define SMALLEST_AXES_PIXELS 3.0
#define OPEN_ORBIT_AU 50.0
#define OUTSIDE_AU 0.05
#define LINE_PIXELS 1.2
#define AXIS_PIXELS 1.8
#define STAR_GAP_PIXELS 5.0 /* a constellation's lines stop short, to leave the stars clear */

enum { ORBIT_ARCS = 8, DEEPEST_SPLIT = 36 };
/* A circle as wide as the largest picture takes 500 splits. An orbit that would take more than its share of these is
 * drawn less exactly. */
enum { MOST_SPLITS_OF_ONE = 2048, MOST_SPLITS_OF_ALL = 400000, COARSER = 16 };

typedef struct {
    Segments *segments;
    const Shot *shot;
    double scale;
} Pen;

/* An orbit, measured from its body so that it passes through it exactly. */
typedef struct {
    const Pen *pen;
    DVec3 body; /* from the eye, world axes, without air */
    Ellipse ellipse;
    /* An orbiter's may be any conic. Its angles are then scaled by `anomaly`, and the ellipse is not used. */
    State state;
    double gm, anomaly;
    Color color;
    double tolerance; /* pixels */
    int splits_left;
} Path;

static DVec3 chord_to(const Path *path, double angle) {
    if (path->gm > 0)
        return conic_chord(path->state, path->gm, path->anomaly * angle);
    DVec3 along = dvec_scale(path->ellipse.along, -2 * square(sin(angle / 2))); /* cos - 1, exactly */
    return dvec_along(along, path->ellipse.across, sin(angle));
}

static DVec3 point_on(const Path *path, double angle) {
    const Shot *shot = path->pen->shot;
    DVec3 point = dvec_add(path->body, chord_to(path, angle));
    return shot_to_eye(shot, refraction_lift(camera_refraction(&shot->scene->camera, point), point));
}

/* Splits an arc until its chord is as good as it on screen. What is outside the picture is dropped unsplit. */
static void add_arc(Path *path, double from, double to, DVec3 start, DVec3 end, int depth) {
    const Lens *lens = &path->pen->shot->lens;
    double halfway = (from + to) / 2;
    DVec3 middle = point_on(path, halfway);
    double reach = 1.1 * fmax(dvec_distance(start, middle), dvec_distance(end, middle));
    Plane planes[6];
    for (int i = lens_planes(lens, planes) - 1; i >= 0; i--)
        if (plane_distance(planes[i], middle) > reach)
            return;
    double bulge = dvec_distance(middle, dvec_mix(start, end, 0.5));
    double nearest = fmax(dvec_length(middle) - reach, 1e-3 * reach);
    if (depth < DEEPEST_SPLIT && bulge > path->tolerance * lens_pixel_size(lens, nearest) && path->splits_left-- > 0) {
        add_arc(path, from, halfway, start, middle, depth + 1);
        add_arc(path, halfway, to, middle, end, depth + 1);
        return;
    }
    /* Brighter just behind the body, which shows the way it goes. */
    Color color = faded(path->color, mix(0.5, 1, square(fraction(halfway / TAU))));
    segments_add(path->pen->segments, lens, (Segment){start, end, color, LINE_PIXELS * path->pen->scale});
}

static void add_path(Path *path) {
    Segments *segments = path->pen->segments;
    const int first = segments->count;
    const int budget = lesser(MOST_SPLITS_OF_ONE, MOST_SPLITS_OF_ALL / path->pen->shot->bodies.count);
    path->tolerance = FLAT_ENOUGH_PIXELS;
    do {
        segments->count = first;
        path->splits_left = budget;
        for (int i = -ORBIT_ARCS / 2; i < ORBIT_ARCS / 2; i++) {
            double from = TAU * i / ORBIT_ARCS, to = TAU * (i + 1) / ORBIT_ARCS;
            add_arc(path, from, to, point_on(path, from), point_on(path, to), 0);
        }
        path->tolerance *= COARSER;
    } while (path->splits_left < 0);
}

static void add_orbit(const Pen *pen, int index) {
    const Scene *scene = pen->shot->scene;
    const SceneBody *body = &scene->bodies.items[index];
    Path path = {.pen = pen, .body = body->seen.centre};
    if (!motion_ellipse(moment_later(scene->camera.observer.moment, -body->sight.delay_days), index, &path.ellipse))
        return;
    double size = fmax(dvec_length(path.ellipse.along), dvec_length(path.ellipse.across));
    double pixels = size / lens_pixel_size(&pen->shot->lens, body->distance);
    DVec3 tint = dvec_mix(dvec(0.45, 0.62, 0.9), scene->system->bodies[index].color, 0.45);
    path.color = (Color){tint.x, tint.y, tint.z,
                         (scene->system->bodies[index].is_minor ? 0.25 : 0.62) *
                             smoothstep(SMALLEST_ORBIT_PIXELS, 4 * SMALLEST_ORBIT_PIXELS, pixels)};
    if (pixels > SMALLEST_ORBIT_PIXELS)
        add_path(&path);
}

/* An ellipse is drawn whole. A path that is open, or nearly, is drawn out to some way beyond the planets. */
static void add_conic(const Pen *pen, int row) {
    const System *system = pen->shot->scene->system;
    const Color color = {1, 0.78, 0.38, 0.7};
    Apparition seen = orbiter_see(&pen->shot->scene->camera.observer, row);
    Path path = {.pen = pen, .body = seen.sight.apparent, .state = seen.state, .color = color};
    path.gm = orbiter_primary_gm(system, row);
    double inverse_size = conic_inverse_size(seen.state, path.gm);
    double of_parabola = 2 * sqrt(2 * (dvec_length(seen.state.position) + OPEN_ORBIT_AU * orbiter_au(system))) / PI;
    /* A hyperbola runs out much faster than a parabola does, so it is given no more than two of its own units. */
    path.anomaly = fmin(of_parabola, (inverse_size > 0 ? 1 : 2) / sqrt(fabs(inverse_size)));
    if (seen.is_known)
        add_path(&path);
}

/* From the ground, a satellite that is selected has its track. From anywhere else, what is selected has its orbit. */
static void add_orbiter_lines(const Pen *pen, const View *view) {
    const Scene *scene = pen->shot->scene;
    const Camera *camera = &scene->camera;
    Subject named[MOST_NAMED_ORBITERS];
    for (int i = camera->observer.moment.other ? -1 : view_named_orbiters(view, named) - 1; i >= 0; i--) {
        bool is_selected = subject_same(named[i], view->look.selected);
        bool is_underfoot = camera->rides && subject_same(named[i], view->place.ride);
        bool is_overhead = named[i].kind == KIND_SATELLITE && camera_stands(camera) && !camera->rides &&
                           scene_home(scene) == elements_earth(scene->system) && lens_has_sky(&pen->shot->lens);
        /* From orbit round a planet, a comet's or an asteroid's path about the Sun would only mislead. */
        bool has_orbit = !is_underfoot && (named[i].kind == KIND_SATELLITE || camera->has_horizon ||
                                           camera->focus > OUTSIDE_AU * orbiter_au(scene->system));
        if (is_overhead && is_selected)
            sky_track_add(pen->segments, pen->shot, named[i].row, pen->scale);
        else if (has_orbit && (scene_shows(scene, LAYER_ORBITS) || (is_selected && !camera->has_horizon)))
            add_conic(pen, named[i].row);
    }
}

/* The layer `poles` is about seasons, so it is for the planets alone. */
static bool shows_pole(const Scene *scene, int index) {
    const Body *bodies = scene->system->bodies;
    int parent = bodies[index].parent;
    return scene_shows(scene, LAYER_POLES) && !bodies[index].emits && (parent == NO_BODY || bodies[parent].emits);
}

/* The pole is the axis that the body spins on. */
static void add_axes(const Pen *pen, const ShotBody *body, bool is_only_pole) {
    enum { POLE = 1 };
    const double length = 1.7; /* radii */
    const struct {
        DVec3 way;
        double start;
        Color color;
    } axes[] = {{body->to_eye.x, 0, AXIS_X}, {body->to_eye.y, -1.35, AXIS_Y}, {body->to_eye.z, 0, AXIS_Z}};
    for (int i = 0; i < COUNT(axes); i++) {
        if (is_only_pole && i != POLE)
            continue;
        DVec3 from = dvec_along(body->eye_position, axes[i].way, axes[i].start);
        DVec3 to = dvec_along(body->eye_position, axes[i].way, length);
        segments_add(pen->segments, &pen->shot->lens, (Segment){from, to, axes[i].color, AXIS_PIXELS * pen->scale});
    }
}

static void add_figure(const Pen *pen, const Constellation *figure, Color color) {
    Lens endless = lens_endless(pen->shot->lens);
    double gap = STAR_GAP_PIXELS * pen->scale * lens_pixel_size(&endless, 1);
    for (int i = figure->first_stroke; i < figure->first_stroke + figure->stroke_count; i++) {
        DVec3 from = shot_far_point(pen->shot, table_strokes[i].from);
        DVec3 to = shot_far_point(pen->shot, table_strokes[i].to);
        double inset = fmin(gap / dvec_angle(from, to), 0.3);
        segments_add(pen->segments, &endless,
                     (Segment){dvec_mix(from, to, inset), dvec_mix(to, from, inset), color, LINE_PIXELS * pen->scale});
    }
}

static void add_constellations(const Pen *pen, Subject selected) {
    const Color plain = {0.42, 0.6, 0.85, 0.45}, marked = {1, 0.78, 0.38, 0.75};
    for (int i = 0; i < table_constellation_count; i++) {
        const Constellation *figure = &table_constellations[i];
        bool is_selected = selected.kind == KIND_CONSTELLATION && selected.row == i;
        if ((is_selected || scene_shows(pen->shot->scene, LAYER_CONSTELLATIONS)) &&
            starfield_may_show(pen->shot, figure->middle, figure->radius))
            add_figure(pen, figure, is_selected ? marked : plain);
    }
}

void lines_add(Segments *segments, const Shot *shot, double scale, const View *view) {
    const Pen pen = {segments, shot, scale};
    graticule_add_lines(segments, shot, scale);
    if (lens_has_sky(&shot->lens))
        add_constellations(&pen, view->look.selected);
    add_orbiter_lines(&pen, view);
    for (int i = 0; i < shot->bodies.count; i++) {
        if (scene_shows(shot->scene, LAYER_ORBITS))
            add_orbit(&pen, i);
        bool has_all_three = scene_shows(shot->scene, LAYER_AXES);
        if ((has_all_three || shows_pole(shot->scene, i)) && shot->bodies.items[i].pixel_radius > SMALLEST_AXES_PIXELS)
            add_axes(&pen, &shot->bodies.items[i], !has_all_three);
    }
}
