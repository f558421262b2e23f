#include "scene/comet_glow.h"

#include <stdlib.h>

/* By eye. The display's value squared, for the light of one star of magnitude 0 in a steradian. */
#define DISPLAY_GAIN 0.014
/* The exposure is metered this share of the picture's height from the nucleus, and is shortened where the coma there
 * would be brighter than this. */
#define METERED_SHARE 0.05
#define METERED_LIGHT 3.5
#define METERING_POWER 1.4
#define FAINTEST_SHOWN 1e-5 /* of its light */

/* The point gives up its light to the coma as that grows between these radii, in pixels. */
#define COMA_FROM_PIXELS 0.5
#define COMA_WHOLE_PIXELS 8.0
#define CONDENSATION_SHARE 0.08
#define CORE_RADII 0.01
#define COMA_REACH_RADII 6.0 /* as in shaders/comet.frag */

#define SPLAT_REACH 3.0       /* standard deviations, as in shaders/comet_map.frag */
#define LEAST_BLUR_PIXELS 0.6 /* anything finer would flicker */
#define PARALLEL_RAYS_AU 1000.0
#define WIDEST_MAP (178 * DEGREE) /* the point opposite the head is infinitely far up the map */
#define AIR_MARGIN (1 * DEGREE)   /* the air lifts nothing by as much */
/* The rows of the map are evenly spaced within this many radii of the coma, and grow apart beyond. */
#define EVEN_ROWS_RADII 0.5
#define WIDEST_EVEN_ROWS 0.3 /* radians */

#define LEAST_SPLAT_TEXELS 1.5 /* in its standard deviation, for it to stay smooth when its level is enlarged */
#define FAINTEST_SPLAT 1e-5    /* forty of these would make one grey level */

const CometMapSize comet_map_sizes[COMET_MAP_LEVELS] = {{640, 128}, {320, 128}, {160, 96}, {80, 64}, {40, 32}};

static Comet comet_of(const Shot *shot, int row, const Apparition *seen) {
    const System *system = shot->scene->system;
    const Catalogue *catalogue = &system->elements->catalogue;
    double days = shot->scene->camera.observer.moment.days - seen->sight.delay_days, au = orbiter_au(system);
    return (Comet){.state = {dvec_scale(seen->state.position, 1 / au), dvec_scale(seen->state.velocity, 1 / au)},
                   .days = days,
                   .orbit = &catalogue->osculating.items[catalogue_nearest_set(catalogue, row, days)]};
}

/* What one pixel spans at the head, in au. */
static double pixel_at_head(const Shot *shot, const Apparition *seen) {
    return lens_pixel_size(&shot->lens, dvec_length(seen->sight.apparent)) / orbiter_au(shot->scene->system);
}

static double coma_share(double radius_pixels) {
    return 1 - mix_log(1, CONDENSATION_SHARE,
                       smoothstep(log(COMA_FROM_PIXELS), log(COMA_WHOLE_PIXELS), log(radius_pixels)));
}

double comet_point_magnitude(const Shot *shot, int row, const Apparition *seen) {
    Comet comet = comet_of(shot, row, seen);
    /* Where twilight hides the coma, the point stands for the whole head. */
    double share = 1 - shot->exposure.deep_sky * coma_share(comet_coma(&comet).radius / pixel_at_head(shot, seen));
    /* A trace of it is kept, which can be pointed at. */
    return fmin(seen->magnitude - 2.5 * log10(share), fmax(seen->magnitude, shot->exposure.star_limit));
}

/* A bright head that fills the picture is given a shorter exposure, so that it is not burnt out. */
static double shortening(Coma coma, double picture_height) {
    double miss = hypot(METERED_SHARE * picture_height, CORE_RADII * coma.radius);
    double light = DISPLAY_GAIN * coma.light / (TAU * miss * (coma.radius + miss));
    return pow(1 + light / METERED_LIGHT, -METERING_POWER);
}

/* The share of its light that shows against twilight, and as it nears the limit. */
static double share_shown(const Exposure *exposure, double magnitude) {
    double excess = exposure->star_limit - magnitude;
    return exposure->deep_sky * square(smoothstep(-COMET_SPARE_MAGNITUDES, COMET_SPARE_MAGNITUDES, excess));
}

/* The covariance of a puff's density, along two unit vectors. */
static double covariance(const Puff *puff, DVec3 a, DVec3 b) {
    double sum = square(puff->thickness) * dvec_dot(a, b);
    for (int i = 0; i < COUNT(puff->smears); i++)
        sum += dvec_dot(puff->smears[i], a) * dvec_dot(puff->smears[i], b);
    return sum;
}

static double reach_along(const Puff *puff, DVec3 way) { return SPLAT_REACH * sqrt(covariance(puff, way, way)); }

/* The least standard deviation of a Gaussian in a plane: the root of its covariance's lesser eigenvalue. */
static double narrowest(double xx, double xy, double yy) {
    return sqrt(fmax((xx + yy) / 2 - hypot((xx - yy) / 2, xy), 0));
}

/* Where a puff lies in the sky, in radians: round the head from the x axis, and out from the head. */
typedef struct {
    double bearing, half_width;
    double nearest, farthest;
    double detail; /* the bearings that its narrowest standard deviation spans */
} Sector;

/* It is found from a box that holds the puff, with sides across the ray to the puff and along it. */
static Sector sector_of(const Puff *puff, double distance) {
    DVec3 from_eye = dvec_add(puff->centre, dvec(0, 0, distance));
    double off_axis = hypot(from_eye.x, from_eye.y), angle = atan2(off_axis, from_eye.z);
    Sector sector = {.bearing = atan2(from_eye.y, from_eye.x), .half_width = PI, .farthest = PI};
    DVec3 outward = dvec(cos(sector.bearing), sin(sector.bearing), 0), round = dvec(-outward.y, outward.x, 0);
    double inner = off_axis - reach_along(puff, outward), wide = reach_along(puff, round);
    if (inner > 0)
        sector.half_width = atan2(wide, inner);
    double width =
        narrowest(covariance(puff, outward, outward), covariance(puff, outward, round), covariance(puff, round, round));
    sector.detail = width / (off_axis + reach_along(puff, outward) / SPLAT_REACH);

    DVec3 ray = dvec_unit(from_eye);
    double depth = dvec_length(from_eye) - reach_along(puff, ray);
    if (depth > 0) {
        double tall = atan2(reach_along(puff, dvec_cross(round, ray)), depth), sideways = cos(atan2(wide, depth));
        sector.nearest = angle - tall < PI / 2 ? fmax(angle - tall, 0) : acos(cos(angle - tall) * sideways);
        sector.farthest = angle + tall < PI / 2 ? acos(cos(angle + tall) * sideways) : fmin(angle + tall, PI);
    }
    return sector;
}

static double map_row(const CometGlow *glow, double angle) {
    return asinh(tan(fmin(angle, WIDEST_MAP) / 2) / glow->map_unit);
}

/* The whitening is the inverse of Cholesky's factor of the covariance, which Gram and Schmidt's steps give. */
static Splat splat_of(const Puff *puff, double gain) {
    DVec3 rows[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Splat splat = {0};
    for (int i = 0; i < COUNT(rows); i++) {
        for (int earlier = 0; earlier < i; earlier++)
            rows[i] = dvec_along(rows[i], rows[earlier], -covariance(puff, rows[i], rows[earlier]));
        rows[i] = dvec_scale(rows[i], 1 / sqrt(covariance(puff, rows[i], rows[i])));
        dvec_to_floats(rows[i], splat.whitening[i]);
    }
    double density = gain * rows[0].x * rows[1].y * rows[2].z / TAU;
    dvec_to_floats(puff->centre, splat.centre);
    splat.light[0] = (float)(density * puff->dust);
    splat.light[1] = (float)(density * puff->ions);
    return splat;
}

static int level_for(Sector sector) {
    int level = COMET_MAP_LEVELS - 1;
    while (level > 0 && sector.detail < LEAST_SPLAT_TEXELS * TAU / comet_map_sizes[level].columns)
        level--;
    return level;
}

static void widen_outline(CometGlow *glow, Sector sector) {
    const double step = TAU / COMET_BEARINGS;
    int first = (int)floor((sector.bearing - sector.half_width) / step);
    int last = (int)ceil((sector.bearing + sector.half_width) / step);
    for (int i = first; i <= last; i++) {
        double *reach = &glow->outline[(i + 2 * COMET_BEARINGS) % COMET_BEARINGS];
        *reach = fmax(*reach, sector.farthest);
    }
}

/* One that crosses a side of the map is drawn again at the other. */
static void add_splats(CometGlow *glow, const Puff *puff, double gain) {
    DVec3 ray = dvec_unit(dvec_add(puff->centre, dvec(0, 0, glow->distance)));
    Splat splat = splat_of(puff, gain);
    if ((splat.light[0] + splat.light[1]) * sqrt(covariance(puff, ray, ray)) < FAINTEST_SPLAT)
        return;
    Sector sector = sector_of(puff, glow->distance);
    widen_outline(glow, sector);
    splat.bounds[1] = (float)(map_row(glow, sector.nearest) / glow->map_height);
    splat.bounds[3] = (float)(map_row(glow, sector.farthest) / glow->map_height);
    double middle = sector.half_width < PI ? 0.5 + sector.bearing / TAU : 0.5;
    for (int turn = -1; turn <= 1; turn++) {
        splat.bounds[0] = (float)(middle + turn - sector.half_width / TAU);
        splat.bounds[2] = (float)(middle + turn + sector.half_width / TAU);
        if (splat.bounds[0] < 1 && splat.bounds[2] > 0)
            *ARRAY_PUSH(glow->splats[level_for(sector)]) = splat;
    }
}

static void place_head(CometGlow *glow, const Shot *shot, const Apparition *seen) {
    bool has_sky = lens_has_sky(&shot->lens);
    DVec3 ray = dvec_unit(seen->sight.apparent);
    if (!has_sky) {
        DVec3 to_eye = shot->lens.projection->to_eye(shot_to_eye(shot, seen->sight.apparent), 1);
        ray = dvec_unit(dmat_apply(pose_axes(&shot->scene->camera.pose), dvec_scale(to_eye, -1)));
    }
    DVec3 down_tail = dvec_perpendicular(ray, dvec_unit(seen->state.position));
    glow->head = seen->sight.apparent;
    glow->axes = (DMat3){down_tail, dvec_cross(ray, down_tail), ray};
    glow->distance = has_sky ? dvec_length(glow->head) / orbiter_au(shot->scene->system) : PARALLEL_RAYS_AU;
}

/* Turns the puffs into the glow's axes, blurs them to the size of a pixel, and finds how far they reach. */
static void place_puffs(CometGlow *glow, double pixel_angle) {
    glow->reach = COMA_REACH_RADII * glow->coma.radius < glow->distance
                      ? asin(COMA_REACH_RADII * glow->coma.radius / glow->distance)
                      : PI;
    for (int i = 0; i < COMET_BEARINGS; i++)
        glow->outline[i] = glow->reach;
    for (int i = 0; i < glow->puffs.count; i++) {
        Puff *puff = &glow->puffs.items[i];
        puff->centre = dmat_unapply(glow->axes, puff->centre);
        for (int s = 0; s < COUNT(puff->smears); s++)
            puff->smears[s] = dmat_unapply(glow->axes, puff->smears[s]);
        double pixel = pixel_angle * dvec_distance(puff->centre, dvec(0, 0, -glow->distance));
        puff->thickness = hypot(puff->thickness, LEAST_BLUR_PIXELS * pixel);
        glow->reach = fmax(glow->reach, sector_of(puff, glow->distance).farthest);
    }
}

static bool may_be_in_picture(const CometGlow *glow, const Shot *shot) {
    if (lens_has_sky(&shot->lens)) {
        Cone sky = shot_sky_cone(shot);
        return dvec_angle(sky.axis, glow->head) < sky.radius + glow->reach + AIR_MARGIN;
    }
    DVec3 head = shot_to_eye(shot, glow->head);
    double radius = glow->reach * glow->distance * orbiter_au(shot->scene->system);
    return hypot(head.x, head.y) <
           radius + hypot(shot->lens.width, shot->lens.height) * lens_pixel_size(&shot->lens, 1);
}

bool comet_glow_find(CometGlow *glow, const Shot *shot, int row, const Apparition *seen) {
    const Comet comet = comet_of(shot, row, seen);
    double pixel = pixel_at_head(shot, seen);
    double shown = share_shown(&shot->exposure, seen->magnitude);
    if (shown < FAINTEST_SHOWN || !(pixel > 0))
        return false;
    glow->coma = comet_coma(&comet);
    double gain = DISPLAY_GAIN * shot->exposure.gain * shown * shortening(glow->coma, pixel * shot->lens.height);
    glow->coma.light *= gain * coma_share(glow->coma.radius / pixel);
    glow->core = hypot(CORE_RADII * glow->coma.radius, LEAST_BLUR_PIXELS * pixel);

    glow->puffs.count = 0;
    for (int level = 0; level < COMET_MAP_LEVELS; level++)
        glow->splats[level].count = 0;
    comet_add_tails(&glow->puffs, &comet);
    place_head(glow, shot, seen);
    place_puffs(glow, pixel / glow->distance);
    if (!may_be_in_picture(glow, shot))
        return false;

    glow->map_unit = fmin(fmax(EVEN_ROWS_RADII * glow->coma.radius, pixel) / glow->distance, WIDEST_EVEN_ROWS) / 2;
    glow->map_height = map_row(glow, glow->reach);
    if (glow->puffs.count == 0)
        return glow->coma.light > 0;
    for (int i = 0; i < glow->puffs.count; i++)
        add_splats(glow, &glow->puffs.items[i], gain);
    return true;
}

void comet_glow_free(CometGlow *glow) {
    free(glow->puffs.items);
    for (int level = 0; level < COMET_MAP_LEVELS; level++)
        free(glow->splats[level].items);
}
