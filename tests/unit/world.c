/* Motion, clocks and light, against closed forms and published values. */
#include "support.h"

#include "world/clock.h"

#include <stdlib.h>

TEST(the_classroom_follows_its_formulas) {
    Setup setup = make_setup("outside");
    const double t = 123.456, year = TAU * t / 365.3, month = TAU * t / 27.3, tilt = 23.44 * DEGREE,
                 slant = 5.14 * DEGREE;
    Moment moment = {.system = &setup.system, .days = t};
    Globe earth = motion_globe(moment, 1), moon = motion_globe(moment, 2);
    DVec3 to_moon = dvec(cos(month) * cos(slant), cos(month) * sin(slant), -sin(month));
    assert_vector(earth.centre, dvec(0.9989 * cos(year), 0, -0.9989 * sin(year)), 1e-12);
    assert_vector(earth.rotation.y, dvec(-sin(tilt), cos(tilt), 0), 1e-12);
    assert_near(earth.rotation.x.z, -sin(TAU * t / 0.9971), 1e-11);
    assert_vector(moon.centre, dvec_along(earth.centre, to_moon, 0.3853), 1e-12);
    assert_vector(dmat_apply(moon.rotation, globe_direction((LatLon){0, 0})), dvec_scale(to_moon, -1), 1e-12);
    assert_vector(dmat_apply(setup.system.sky, dvec(0, 0, 1)), earth.rotation.y, 1e-4); /* the celestial pole */
    setup_free(&setup);
}

TEST(keplers_equation_is_solved_at_any_eccentricity) {
    const double eccentricities[] = {0, 0.3, 0.95, 0.9999};
    for (int i = 0; i < COUNT(eccentricities); i++)
        for (int step = -31; step <= 31; step++) {
            double e = eccentricities[i], anomaly = step / 10.0;
            assert_vector(kepler_point(e, anomaly - e * sin(anomaly)),
                          dvec(cos(anomaly) - e, sqrt(1 - e * e) * sin(anomaly), 0), 1e-10);
        }
}

TEST(a_drawn_orbit_is_the_path_that_the_body_takes) {
    char folder[PATH_SIZE], path[PATH_SIZE];
    make_folder(folder);
    write_text(folder, "s.ini",
               "[a]\nradius=1\n[b]\nparent=a\nradius=1\norbit=100\nperiod=10d\neccentricity=0.6\ninclination=40\n",
               path);
    Setup setup = make_setup("--system '%s'", path);
    Moment moment = {.system = &setup.system, .days = 1.3};
    Ellipse ellipse;
    assert_true(motion_ellipse(moment, 1, &ellipse));
    DVec3 here = motion_position(moment, 1), other_focus = dvec(-120 * cos(40 * DEGREE), -120 * sin(40 * DEGREE), 0);
    for (int k = 0; k < 7; k++) {
        DVec3 point = dvec_along(dvec_along(here, ellipse.along, cos(k) - 1), ellipse.across, sin(k));
        assert_near(dvec_length(point) + dvec_distance(point, other_focus), 200, 1e-3);
    }
    setup_free(&setup);
}

TEST(the_ephemeris_has_no_memory_and_no_steps) {
    Ephemeris *used = ephemeris_create(), *fresh = ephemeris_create();
    for (int which = 0; which < EPHEMERIS_COUNT; which++) {
        ephemeris_position(used, which, -90000);
        ephemeris_position(used, which, 8003);
        assert_vector(ephemeris_position(used, which, 8001.7), ephemeris_position(fresh, which, 8001.7), 0);
        assert_vector(ephemeris_position(used, which, 8000 - 1e-10), ephemeris_position(used, which, 8000), 0.002);
        for (int century = -9; century <= 9; century += 3) { /* searches allow 100" for the rough positions */
            double days = century * DAYS_PER_CENTURY + 1.1;
            assert_near(dvec_angle(ephemeris_position(used, which, days), ephemeris_rough_position(which, days)), 0,
                        40 * ARCSECOND);
        }
    }
    free(used);
    free(fresh);
}

TEST(clocks_count_leap_seconds) {
    Error error;
    char text[CLOCK_TEXT_SIZE];
    double before, leap, after;
    assert_true(clock_to_days((ClockTime){2000, 1, 1, 11, 58, 55.816}, 0, &before, &error));
    assert_near(before, 0, 1e-12); /* J2000.0 */
    assert_true(clock_to_days((ClockTime){2016, 12, 31, 23, 59, 59}, 0, &before, &error));
    assert_true(clock_to_days((ClockTime){2017, 1, 1, 8, 59, 60}, 9 * 60, &leap, &error));
    assert_true(clock_to_days((ClockTime){2017, 1, 1, 0, 0, 0}, 0, &after, &error));
    assert_near((after - before) * 86400, 2, 1e-6);
    assert_string_equal(clock_write(leap, 0, text), "2016-12-31T23:59:60Z");
    assert_false(clock_to_days((ClockTime){2015, 12, 31, 23, 59, 60}, 0, &leap, &error));
}

TEST(the_covered_share_matches_known_areas) {
    Disc sun = {{0, 0, 1}, 0.01}, half_over = {dvec_spherical(0, PI / 2 - 0.01), 0.01};
    assert_near(sight_covered(sun, &half_over, 1), 2.0 / 3 - sqrt(3) / TAU, 1e-9);
    assert_near(sight_covered(sun, &(Disc){{0, 0, 1}, 0.005}, 1), 0.25, 1e-12);
    assert_near(sight_covered(sun, &(Disc){{0, 0, 1}, 0.0101}, 1), 1, 0);
    assert_near(sight_covered(sun, &(Disc){{0, 1, 0}, 0.5}, 1), 0, 0);
    assert_near(sight_covered(sun, (Disc[]){half_over, half_over}, 2), 2.0 / 3 - sqrt(3) / TAU, 2e-3); /* not twice */
}

TEST(air_has_the_published_refraction_and_airmass) {
    Air air = {.scale_height = 8, .mie_height = 1, .rayleigh = {0.1, 0.1, 0.1}, .refraction = 34 / 60.0};
    Refraction lens = air_refraction(&air, dvec(0, 0, 1), 0);
    assert_near(asin(refraction_lift(lens, dvec_spherical(0, -34 / 60.0 * DEGREE)).z) / DEGREE, 0, 0.01);
    assert_near(asin(refraction_lift(lens, dvec_spherical(0, 45 * DEGREE)).z) / DEGREE, 45 + 1 / 60.0, 0.001);
    assert_near(-log(air_transmittance(&air, 6371, 0, 0.5).y) / 0.1, 2, 0.02);
    assert_near(-log(air_transmittance(&air, 6371, 0, 0).y) / 0.1, sqrt(PI / 2 * 6371 / 8), 0.1);
}
