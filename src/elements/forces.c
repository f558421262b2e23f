#include "elements/forces.h"

#include "base/number.h"
#include "world/sight.h"

#define LIGHT_AU_PER_DAY (LIGHT_KM_PER_S * SECONDS_PER_DAY / KM_PER_AU)
#define GM_TO_AU (SECONDS_PER_DAY * SECONDS_PER_DAY / (KM_PER_AU * KM_PER_AU * KM_PER_AU))

/* In the ephemeris's order. GM is in km cubed a second squared, from DE431 (NAIF's gm_de431.tpc). That of each planet
 * but the Earth includes its moons. The radius only keeps the pull finite for what would hit it. */
static const struct {
    double gm, radius_km;
} MASSES[EPHEMERIS_MOON + 1] = {
    {22031.78, 2440},    {324858.592, 6052}, {398600.435436, 6371},  {42828.375214, 3390}, {126712764.8, 69911},
    {37940585.2, 58232}, {5794548.6, 25362}, {6836527.10058, 24622}, {4902.800066, 1737},
};

/* Toward a mass at `offset`. Inside it, the pull fades as it would in an even ball. */
static DVec3 pull(double gm, DVec3 offset, double radius) {
    double distance = fmax(dvec_length(offset), radius);
    return dvec_scale(offset, gm / (distance * distance * distance));
}

/* The Sun's, with the first correction of general relativity: IERS Conventions 2010, equation 10.12. */
static DVec3 pull_of_sun(State state) {
    double distance = dvec_length(state.position), strength = SUN_GM / (distance * distance * distance);
    double outward = 4 * SUN_GM / distance - dvec_dot(state.velocity, state.velocity);
    double forward = 4 * dvec_dot(state.position, state.velocity);
    DVec3 relativity = dvec_along(dvec_scale(state.position, outward), state.velocity, forward);
    return dvec_scale(dvec_along(state.position, relativity, -1 / square(LIGHT_AU_PER_DAY)), -strength);
}

/* A planet pulls the Sun too, and places are measured from the Sun. So only the difference counts. */
static DVec3 pull_of_planets(Ephemeris *memory, double days, DVec3 position) {
    DVec3 sum = {0}, earth = {0};
    for (int i = 0; i <= EPHEMERIS_MOON; i++) {
        DVec3 planet = dvec_scale(ephemeris_coarse_position(memory, i, days), 1 / KM_PER_AU);
        if (i == EPHEMERIS_EARTH)
            earth = planet;
        if (i == EPHEMERIS_MOON)
            planet = dvec_add(earth, planet);
        double gm = MASSES[i].gm * GM_TO_AU;
        DVec3 on_it = pull(gm, dvec_sub(planet, position), MASSES[i].radius_km / KM_PER_AU);
        sum = dvec_add(sum, dvec_sub(on_it, pull(gm, planet, 0)));
    }
    return sum;
}

static DVec3 push_of_jets(const Outgassing *jets, State state) {
    State earlier = jets->delay_days != 0 ? conic_advance(state, SUN_GM, -jets->delay_days) : state;
    double ratio = dvec_length(earlier.position) / jets->r0_au;
    double strength = jets->scale * pow(ratio, -jets->m) * pow(1 + pow(ratio, jets->n), -jets->k);
    DVec3 outward = dvec_unit(state.position), pole = dvec_unit(dvec_cross(state.position, state.velocity));
    DMat3 axes = {outward, dvec_cross(pole, outward), pole};
    return dvec_scale(dmat_apply(axes, dvec(jets->push[0], jets->push[1], jets->push[2])), strength);
}

DVec3 forces_acceleration(const Forces *forces, double days, State state) {
    DVec3 gravity = dvec_add(pull_of_sun(state), pull_of_planets(forces->planets, days, state.position));
    return forces->outgassing ? dvec_add(gravity, push_of_jets(forces->outgassing, state)) : gravity;
}
