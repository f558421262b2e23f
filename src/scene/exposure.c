#include "scene/exposure.h"

#define NEAR_GROUND_GAIN 1.9
#define NEAR_AIR_GAIN 4.2

#define DARK_SKY_LIMIT 6.4      /* the faintest magnitude that the eye sees from a dark place */
#define SUNLIT_GROUND_LIMIT 1.5 /* and with bright ground in sight */
#define EARTH_AIR_DEPTH 0.13
#define TOTALITY_SKY 2.5e-5 /* the sky in totality, as a share of daylight */

/* Daylight on level ground against the sine of the Sun's altitude, with twilight's exponential tail. The tail's length
 * follows from how tall the air is. shaders/lib/air.glsl draws it a little longer. */
static double daylight(double mu, double air_height_radii) {
    double width = fmax(sqrt(air_height_radii) / 1.75, 1e-3);
    return mu > 30 * width ? mu : width * log1p(exp(mu / width));
}

/* The eye's place over its own body, in the coordinates where that is the unit sphere. */
static double height_and_sine(const SceneBody *home, DVec3 direction, double *mu) {
    DVec3 eye = globe_to_unit(&home->seen, dvec_scale(home->seen.centre, -1));
    *mu = clamp(dvec_dot(dvec_unit(eye), dvec_unit(globe_to_unit(&home->seen, direction))), -1, 1);
    return fmax(dvec_length(eye) - 1, 0);
}

DVec3 exposure_veil(const Scene *scene, DVec3 direction) {
    int anchor = scene->camera.observer.anchor;
    if (!scene_has_air(scene, anchor) || scene->lens.ortho)
        return dvec(1, 1, 1);
    const Body *body = &scene->system->bodies[anchor];
    double mu, height = height_and_sine(&scene->bodies.items[anchor],
                                        dmat_apply(pose_axes(&scene->camera.pose), direction), &mu);
    return air_transmittance(&body->air, body->radius, height * body->radius, mu);
}

/* Zoomed in on the Sun, the eye stops down as if behind a filter. */
static double sun_filter(const Scene *scene) {
    const SceneBody *sun = &scene->bodies.items[scene->sun.body];
    double size = sun->pixel_radius / scene->lens.height, off_axis = dvec_angle(sun->eye_position, dvec(0, 0, -1));
    double in_view = smoothstep(2.2, 0.8, off_axis / (scene->camera.fov * DEGREE));
    return 1 /
           (1 + 900 * square(fmin(size, 0.2)) * in_view * (0.45 + 0.55 * exposure_veil(scene, sun->eye_position).y) *
                    smoothstep(4 * DEGREE, 1 * DEGREE, sight_angle(sun->globe.radius, sun->distance)));
}

/* How much a bright disc or the Sun in the picture blinds the eye, from 0 to about 1. */
static double dazzle(const Scene *scene) {
    double most = 0;
    for (int i = 0; i < scene->largest.count; i++) {
        const SceneBody *body = &scene->bodies.items[scene->largest.items[i].body];
        double size = sight_angle(body->globe.radius, body->distance), half = scene->camera.fov * DEGREE / 2;
        double in_view = smoothstep(size + half, fmax(size - half, 0), dvec_angle(body->eye_position, dvec(0, 0, -1)));
        most = fmax(most, square(fmin(size / half, 1)) * smoothstep(0.5, 0.9, body->illuminated) * in_view);
    }
    if (scene->sun.body == NO_BODY)
        return most;
    double off_axis = dvec_angle(scene->bodies.items[scene->sun.body].eye_position, dvec(0, 0, -1));
    return most + 0.2 * scene->sun.seen * smoothstep(1.2, 0.5, off_axis / (scene->camera.fov * DEGREE));
}

Exposure exposure_adapt(const Scene *scene, double stops) {
    Exposure exposure = {.gain = exp2(stops), .ground = FAR_GROUND_GAIN, .air = FAR_AIR_GAIN};
    int anchor = scene->camera.observer.anchor;
    const Body *body = &scene->system->bodies[anchor];
    const SceneBody *home = &scene->bodies.items[anchor];
    double limit = DARK_SKY_LIMIT;
    if (home->light != NO_BODY && scene_shows(scene, LAYER_LIGHTING)) {
        double tall = scene_has_air(scene, anchor) ? body->air.scale_height / body->radius : 0;
        double mu, shine_mu, height = height_and_sine(home, home->to_light, &mu);
        height_and_sine(home, home->shine_direction, &shine_mu);
        exposure.closeness = 1 / (1 + square(height / (tall > 0 ? fmax(0.01, 4 * tall) : 0.07)));

        /* The eye adapts to the brightest ground in sight, which is at the horizon under the Sun. */
        double altitude = asin(mu) + acos(1 / (1 + height)) +
                          0.5 * sight_angle(scene->bodies.items[home->light].globe.radius, dvec_length(home->to_light));
        double day = daylight(sin(fmin(altitude, PI / 2)), tall);
        double share = scene_shows(scene, LAYER_SHADOWS) ? 1 - scene->sun.covered : 1;
        double adaptation = tall > 0 ? pow(day + 1e-6, -0.42) * pow(share + 0.002, -0.27)
                                     : 0.6 * pow(day + 0.03, -0.45) / NEAR_GROUND_GAIN;
        exposure.ground = mix_log(FAR_GROUND_GAIN, NEAR_GROUND_GAIN * adaptation, exposure.closeness);
        exposure.air = mix_log(FAR_AIR_GAIN, NEAR_AIR_GAIN * adaptation, exposure.closeness) * sun_filter(scene);

        double lit = day * (share + TOTALITY_SKY);
        exposure.night = exposure.closeness * smoothstep(0.1, 0.001, lit);
        limit = mix(limit, SUNLIT_GROUND_LIMIT, exposure.closeness * smoothstep(0, 0.05, lit));
        if (tall > 0) {
            double thickness =
                fmin((body->air.rayleigh.y + body->air.mie) / EARTH_AIR_DEPTH, 1) * exp(-1.5 * height / tall);
            double moonlight = home->shine * smoothstep(-0.05, 0.4, shine_mu),
                   sky = (lit + 0.12 * moonlight) * thickness;
            limit = fmin(limit, -3.3 - 1.42 * log10(sky + 1e-12));
            exposure.dark_sky = day < 2e-8 && height < tall;
            exposure.night_sky = exposure.night * (0.014 + fmin(30 * sqrt(moonlight), 0.05));
        }
    }
    exposure.milky_way =
        smoothstep(5, DARK_SKY_LIMIT, limit) * smoothstep(6, 45, scene->camera.fov) / (1 + 12 * dazzle(scene));
    /* A narrow field is a telescope, and shows fainter things. A small picture has room for fewer. */
    limit += 2 * log10(clamp(scene->lens.height / 720, 0.4, 1));
    exposure.star_limit =
        limit + clamp((scene->camera.fov < 60 ? 1.3 : 2.5) * log10(60 / scene->camera.fov), -0.7, 4) + 0.75 * stops;
    exposure.corona = scene->lens.ortho ? 0 : smoothstep(0.988, 0.9995, scene->sun.covered);
    return exposure;
}
