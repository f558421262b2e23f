#include "scene/light.h"

#include "base/number.h"

/* Every emitter has the Sun's surface brightness: this magnitude at this angular radius. */
#define SUN_MAGNITUDE (-26.74)
#define SUN_ANGLE (695700 / KM_PER_AU)
#define FAINTEST 60.0

/* A disc smaller than this looks for shadows from its parent only, which keeps large systems linear. */
#define SEARCHING_PIXELS 3.0

enum { MOST_COVERS = 8 };

/* How bright a body is at a phase angle, against its full face. */
static double phase_function(const Body *body, double angle) {
    DVec3 law = body->phase_law;
    double x = angle / DEGREE / 100;
    if (dvec_length(law) == 0)
        return fmax((sin(angle) + (PI - angle) * cos(angle)) / PI, 0);
    return pow(10, -0.4 * x * (law.x + x * (law.y + x * law.z))) * smoothstep(PI, PI - 12 * DEGREE, angle);
}

/* The light that a body sends along `toward`, as a share of the light that falls on it. */
static double reflected(const Body *body, const SceneBody *placed, DVec3 toward) {
    double area = 1, radius = placed->globe.radius;
    if (body_has_rings(body)) {
        const double ring_albedo_ratio = 0.77;
        double tilt = dvec_dot(placed->seen.rotation.y, dvec_unit(toward));
        area += ring_albedo_ratio * fabs(tilt) * (square(body->ring_outer) - square(body->ring_inner)) /
                square(body->radius);
    }
    return body->albedo * area * square(radius / fmax(dvec_length(toward), radius)) *
           phase_function(body, dvec_angle(toward, placed->to_light));
}

static Disc disc_of(DVec3 offset, double radius) {
    return (Disc){dvec_unit(offset), sight_angle(radius, dvec_length(offset))};
}

static bool may_shade(const Scene *scene, const SceneBody *body, int other) {
    const SceneBody *caster = &scene->bodies.items[other];
    DVec3 offset = dvec_sub(caster->seen.centre, body->seen.centre);
    double reach = dvec_length(body->to_light), along = dvec_dot(offset, body->to_light) / reach;
    if (caster == body || other == body->light || along <= 0 || along >= reach)
        return false;
    double spread = scene->bodies.items[body->light].globe.radius * along / reach;
    double margin = body->extent + caster->globe.radius + spread;
    /* One that hides under a thousandth of the light is not worth a pass. */
    return caster->globe.radius > 0.03 * spread && dvec_dot(offset, offset) - square(along) < square(1.2 * margin);
}

/* Shadows are laid out as the shaded body itself sees the light and the casters, when its own light left it. */
static void find_casters(const Scene *scene, int index, SceneBody *body) {
    Moment then = moment_later(scene->camera.observer.moment, -body->sight.delay_days);
    Globe globe = body->seen;
    globe.centre = motion_position(then, index);
    Observer there = observer_make(then, index, &globe, dvec(0, 0, 0), true, false);
    body->to_light = sight_of(&there, body->light).apparent;
    int parent = scene->system->bodies[index].parent;
    for (int i = 0; i < scene->bodies.count && scene_shows(scene, LAYER_SHADOWS); i++) {
        if (!may_shade(scene, body, i) || (body->pixel_radius < SEARCHING_PIXELS && i != parent))
            continue;
        DVec3 offset = sight_of(&there, i).apparent;
        Caster caster = {i, offset, globe_outline_radius(&scene->bodies.items[i].seen, body->to_light, offset)};
        int at = body->caster_count < MOST_CASTERS ? body->caster_count++ : MOST_CASTERS;
        for (; at > 0 && caster.radius / dvec_length(offset) >
                             body->casters[at - 1].radius / dvec_length(body->casters[at - 1].offset);
             at--)
            if (at < MOST_CASTERS)
                body->casters[at] = body->casters[at - 1];
        if (at < MOST_CASTERS)
            body->casters[at] = caster;
    }
}

static double shaded_by_parent(const Scene *scene, int index) {
    const SceneBody *body = &scene->bodies.items[index];
    int parent = scene->system->bodies[index].parent;
    if (parent == NO_BODY || !scene_shows(scene, LAYER_SHADOWS) || !may_shade(scene, body, parent))
        return 0;
    Globe caster = scene->bodies.items[parent].seen;
    caster.centre = dvec_sub(caster.centre, body->seen.centre);
    Disc cover = light_outline(&caster, body->to_light);
    return sight_covered(disc_of(body->to_light, scene->bodies.items[body->light].globe.radius), &cover, 1);
}

static double magnitude_of(double flux) { return fmin(SUN_MAGNITUDE - 2.5 * log10(flux), FAINTEST); }

static void light_body(const Scene *scene, int index, SceneBody *placed) {
    const Body *body = &scene->system->bodies[index];
    DVec3 to_eye = dvec_scale(placed->seen.centre, -1);
    Moment then = moment_later(scene->camera.observer.moment, -placed->sight.delay_days);
    placed->light = body->emits ? NO_BODY : motion_light(then, placed->globe.centre, index);
    placed->illuminated = 1;
    if (placed->light == NO_BODY) { /* it shines itself, or is lit from the eye */
        placed->to_light = dvec_scale(scene->camera.pose.n, placed->globe.radius * 1e6);
        double size = square(placed->globe.radius / fmax(placed->distance, placed->globe.radius) / SUN_ANGLE);
        placed->magnitude = magnitude_of(body->emits ? size : size * body->albedo * 1e-8);
        return;
    }
    placed->to_light = dvec_sub(motion_position(then, placed->light), motion_position(then, index));
    const Globe *light = &scene->bodies.items[placed->light].globe;
    if (dvec_length(placed->to_light) < light->radius * 1e-6)
        placed->to_light = dvec(light->radius, 0, 0);
    placed->illuminated = (1 + cos(dvec_angle(to_eye, placed->to_light))) / 2;
    double daylight = square(light->radius / dvec_length(placed->to_light) / SUN_ANGLE);
    placed->magnitude =
        magnitude_of(daylight * reflected(body, placed, to_eye) * (1 - 0.9999 * shaded_by_parent(scene, index)));
}

/* Each body offers its light to its parent, and takes its parent's. */
static void exchange_shine(Scene *scene) {
    for (int i = 0; i < scene->bodies.count; i++)
        for (int way = 0; way < 2; way++) {
            int parent = scene->system->bodies[i].parent, from = way ? i : parent, to = way ? parent : i;
            if (parent == NO_BODY || scene->bodies.items[from].light == NO_BODY)
                break;
            SceneBody *lit = &scene->bodies.items[to];
            DVec3 toward = dvec_sub(lit->globe.centre, scene->bodies.items[from].globe.centre);
            double shine = reflected(&scene->system->bodies[from], &scene->bodies.items[from], toward) *
                           (way ? 1 - shaded_by_parent(scene, from) : 1);
            if (shine > lit->shine) {
                lit->shine = shine;
                lit->shine_direction = dvec_unit(dvec_scale(toward, -1));
            }
        }
}

Disc light_outline(const Globe *seen, DVec3 toward) {
    DVec3 centre = globe_to_unit(seen, seen->centre), ray = globe_to_unit(seen, toward);
    double radius = sight_angle(1, dvec_length(centre)), apart = dvec_angle(centre, ray);
    DVec3 sight = dvec_unit(toward), side = dvec_perpendicular(sight, seen->centre);
    return (Disc){dvec_along(dvec_scale(sight, cos(apart)), side, sin(apart)), radius};
}

/* For the picture: in eye coordinates, through any air. Parallel rays are taken as those to a far eye. */
static Disc drawn_disc(const Scene *scene, int index, int light) {
    const SceneBody *body = &scene->bodies.items[index], *sun = &scene->bodies.items[light];
    if (scene->lens.ortho) {
        DVec3 beside = dvec_sub(body->eye_position, sun->eye_position);
        return disc_of(dvec(beside.x, beside.y, -1e4 * fmax(sun->globe.radius, 1e-3 * body->globe.radius)),
                       body->globe.radius);
    }
    bool airless = index != scene->camera.observer.anchor; /* two bodies in the sky are lifted alike */
    DVec3 toward = airless ? sun->seen.centre : dmat_apply(pose_axes(&scene->camera.pose), sun->eye_position);
    Disc disc = light_outline(&body->seen, toward);
    DVec3 lifted =
        airless ? disc.direction : dvec_sub(disc.direction, dvec_sub(dvec_unit(toward), dvec_unit(sun->seen.centre)));
    return (Disc){dvec_unit(scene_to_eye(scene, lifted)), disc.radius};
}

static bool overlap(Disc a, Disc b) { return dvec_angle(a.direction, b.direction) < a.radius + b.radius; }

static Sunlight find_sunlight(const Scene *scene) {
    const Camera *camera = &scene->camera;
    Sunlight sun = {.body = motion_light(camera->observer.moment, camera->pose.eye, NO_BODY)};
    if (sun.body == NO_BODY)
        return sun;
    const SceneBody *light = &scene->bodies.items[sun.body];
    Disc real = disc_of(light->seen.centre, light->globe.radius), drawn = drawn_disc(scene, sun.body, sun.body);
    Disc covers[MOST_COVERS], hiders[MOST_COVERS];
    int cover_count = 0, hider_count = 0;
    for (int k = scene->order.count - 1; k >= 0; k--) {
        int i = scene->order.items[k].body;
        const SceneBody *body = &scene->bodies.items[i];
        if (i == sun.body)
            continue;
        Disc cover = light_outline(&body->seen, light->seen.centre), hider = drawn_disc(scene, i, sun.body);
        bool underfoot = camera->has_horizon && i == camera->observer.anchor, nearer = body->distance < light->distance;
        if (nearer && !underfoot && cover_count < MOST_COVERS && overlap(real, cover))
            covers[cover_count++] = cover;
        if (scene->lens.ortho)
            nearer = body->eye_position.z > light->eye_position.z && body->eye_position.z < 0;
        if (nearer && hider_count < MOST_COVERS && overlap(drawn, hider))
            hiders[hider_count++] = hider;
    }
    sun.covered = sight_covered(real, covers, cover_count);
    sun.seen = 1 - sight_covered(drawn, hiders, hider_count);
    sun.glare_at = light->eye_position;
    if (hider_count > 0) { /* the glare gathers on the last bright edge: the diamond ring */
        DVec3 away = dvec_sub(drawn.direction, hiders[0].direction);
        double lopsided = smoothstep(0, 1, dvec_length(away) / fmax(fabs(drawn.radius - hiders[0].radius), 1e-9));
        sun.glare_at = dvec_along(sun.glare_at, dvec_unit(away), light->globe.radius * (1 - sun.seen) * lopsided);
    }
    return sun;
}

void light_scene(Scene *scene) {
    for (int i = 0; i < scene->bodies.count; i++)
        light_body(scene, i, &scene->bodies.items[i]);
    exchange_shine(scene);
    for (int i = 0; i < scene->bodies.count; i++) {
        SceneBody *body = &scene->bodies.items[i];
        bool searches = body->pixel_radius >= SEARCHING_PIXELS ||
                        (body->disc_share > 0 && body->light != NO_BODY && shaded_by_parent(scene, i) > 0);
        if (body->light != NO_BODY && body->culled == CULLED_NOT && searches)
            find_casters(scene, i, body);
    }
    scene->sun = find_sunlight(scene);
}
