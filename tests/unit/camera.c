/* Cameras and projections, against worked cases. */
#include "support.h"

#include "camera/hop.h"
#include "camera/journey.h"
#include "camera/steer.h"

#include <cglm/cglm.h>

static DVec3 in_eye(const Pose *pose, DVec3 point) {
    DMat4 view = pose_view_matrix(pose);
    DVec4 out = dmat4_apply(&view, point);
    return dvec(out.x, out.y, out.z);
}

TEST(look_at_gives_the_worked_cases) {
    Pose pose;
    Error error;
    assert_true(pose_look_at(&pose, dvec(0, 0, 5), dvec(0, 0, 0), dvec(0, 1, 0), &error));
    assert_vector(in_eye(&pose, dvec(3, 0, -2)), dvec(3, 0, -7), 1e-15);
    assert_true(pose_look_at(&pose, dvec(7, 4, 5), dvec(0, 4, 5), dvec(0, 0, 1), &error));
    assert_vector(in_eye(&pose, dvec(6, 4, 5)), dvec(0, 0, -1), 1e-15);
    assert_vector(in_eye(&pose, dvec(7, 4, 6)), dvec(0, 1, 0), 1e-15);
}

static void assert_same_matrix(DMat4 ours, mat4 theirs) {
    for (int i = 0; i < 16; i++)
        assert_near(ours.at[i / 4][i % 4], theirs[i % 4][i / 4], 1e-5);
}

TEST(matrices_agree_with_cglm) {
    Lens lens = {.projection = lens_projection(PROJECTION_PERSPECTIVE), .volume = {-1, 3, -0.5, 2, 2, 9}};
    mat4 theirs;
    glm_frustum(-1, 3, -0.5F, 2, 2, 9, theirs);
    assert_same_matrix(lens_matrix(&lens), theirs);
    lens.projection = lens_projection(PROJECTION_ORTHO);
    glm_ortho(-1, 3, -0.5F, 2, 2, 9, theirs);
    assert_same_matrix(lens_matrix(&lens), theirs);
    Pose pose = pose_facing(dvec(1, 2, 3), dvec(-3, -1, 1), dvec(0.25, 1, 0));
    glm_lookat((vec3){1, 2, 3}, (vec3){-2, 1, 4}, (vec3){0.25F, 1, 0}, theirs);
    assert_same_matrix(pose_view_matrix(&pose), theirs);
}

TEST(tangent_near_plane_is_the_nearest_visible_ground) {
    assert_near(lens_tangent_near(0.75, 90), 0.17903, 5e-6);
    const double cases[][2] = {{0.75, 90}, {0.1, 30}, {2, 60}, {3, 120}, {1.5, 170}, {5, 2}};
    for (int i = 0; i < COUNT(cases); i++) {
        double back = cases[i][0], nearest = INFINITY;
        for (int step = 0; step < 1000000; step++) {
            double angle = PI * step / 1e6, depth = back - sin(angle), drop = 1 - cos(angle);
            if (depth > 0 && drop <= depth * tan(cases[i][1] * DEGREE / 2))
                nearest = fmin(nearest, depth);
        }
        assert_near(lens_tangent_near(back, cases[i][1]), nearest, 1e-5);
    }
}

TEST(a_sphere_off_a_corner_is_outside_though_it_crosses_both_planes) {
    Lens box = {.projection = lens_projection(PROJECTION_ORTHO), .clips = true, .volume = {-1, 1, -1, 1, 1, 3}};
    assert_false(lens_touches_sphere(&box, dvec(1.8, 1.8, -2), 1.13)); /* the edge is 0.8 √2 = 1.1314 away */
    assert_true(lens_touches_sphere(&box, dvec(1.8, 1.8, -2), 1.14));
    assert_false(lens_touches_sphere(&box, dvec(2, 2, -4), 1.73));
    assert_true(lens_touches_sphere(&box, dvec(2, 2, -4), 1.74));
}

TEST(a_million_turns_leave_the_frame_orthonormal) {
    Pose pose = pose_facing(dvec(0, 0, 0), dvec(0, 0, -1), dvec(0, 1, 0));
    uint64_t seed = 1;
    for (int i = 0; i < 1000000; i++)
        pose_turn(&pose, random_between(&seed, -1, 1), 0.013, -0.007);
    assert_near(dvec_length(pose.u) + dvec_length(pose.v) + dvec_length(pose.n), 3, 1e-14);
    assert_near(fabs(dvec_dot(pose.u, pose.v)) + fabs(dvec_dot(pose.v, pose.n)), 0, 1e-14);
    assert_vector(dvec_cross(pose.u, pose.v), pose.n, 1e-14);
}

TEST(angles_read_back_as_they_were_turned) {
    Pose pose = pose_facing(dvec(0, 0, 0), dvec(0, 0, -1), dvec(0, 1, 0));
    double yaw, pitch, roll;
    pose_turn(&pose, 20 * DEGREE, 50 * DEGREE, 30 * DEGREE);
    pose_angles(&pose, dmat_identity(), &yaw, &pitch, &roll);
    assert_vector(dvec(yaw, pitch, roll), dvec(50, 20, 30), 1e-12);
    assert_true(pose.n.y < 0 && pose.n.x > 0 && pose.u.y < 0); /* nose up, nose left, right wing down */
}

TEST(a_held_key_goes_as_far_at_any_frame_rate) {
    const char *const views[] = {"--eye 0,1,4", "--eye 0,1,4 --flight on", "outside", "earth",
                                 "--system classroom --at 10,20 --height 50km"};
    for (int i = 0; i < COUNT(views); i++) {
        DVec3 ends[2], start;
        for (int k = 0, fps = 10; k < 2; k++, fps = 197) {
            Setup setup = make_setup("%s", views[i]);
            start = camera_of(&setup).pose.eye;
            for (int frame = 0; frame < fps; frame++)
                steer_hold(&setup.view, &setup.system, (Controls){.forward = 1, .right = 1, .yaw = 1}, 1.0 / fps);
            ends[k] = camera_of(&setup).pose.eye;
            setup_free(&setup);
        }
        assert_true(dvec_distance(ends[0], start) > 1e-4);
        assert_vector(ends[0], ends[1], 0.005 * dvec_distance(ends[0], start));
    }
}

TEST(flying_stops_above_the_ground_and_moves_with_it) {
    Setup setup = make_setup("--system solar --time 2020-01-01 --camera fly --on moon");
    steer_hold(&setup.view, &setup.system, (Controls){.forward = 1, .fast = true}, 10);
    Observer before = camera_of(&setup).observer;
    double height_m = height_over_ground(&setup.view, &before);
    assert_true(height_m > 0 && height_m < 10);
    steer_set_time(&setup.view, &setup.system, setup.view.place.days + 3);
    Observer after = camera_of(&setup).observer;
    assert_vector(dmat_unapply(after.globe.rotation, after.offset), dmat_unapply(before.globe.rotation, before.offset),
                  1e-3);
    setup_free(&setup);
}

TEST(walking_over_a_pole_keeps_going_straight) {
    Setup setup = make_setup("--at 89.9,10 --height 10km --look 0,0");
    steer_hold(&setup.view, &setup.system, (Controls){.forward = 1}, 1);
    assert_near(setup.view.place.at.longitude, -170, 1e-6);
    assert_near(setup.view.place.azimuth, 180, 1e-6);
    setup_free(&setup);
}

TEST(changing_camera_keeps_the_eye_where_it_can_be) {
    Setup setup = make_setup("--time 2020-01-01 --on saturn --at 35,50 --distance 1.3");
    DVec3 eye = camera_of(&setup).pose.eye;
    for (int i = 1; i <= CAMERA_MODES; i++) {
        hop_camera(&setup.view, &setup.system, (CameraMode)(i % CAMERA_MODES));
        assert_vector(camera_of(&setup).pose.eye, eye, 1e-3);
    }
    setup_free(&setup);
    setup = make_setup("--system classroom --at 35,50 --distance 3");
    hop_camera(&setup.view, &setup.system, CAMERA_TANGENT);
    assert_near(setup.view.place.toward.latitude, 35, 1e-9);
    assert_near(setup.view.place.toward.longitude, 50, 1e-9);
    setup_free(&setup);
}

TEST(a_journey_joins_its_ends_and_enters_no_body) {
    uint64_t seed = 2;
    for (int trip = 0; trip < 150; trip++) {
        Setup from = random_setup(&seed), to = random_setup(&seed);
        Camera start = camera_of(&from), end = camera_of(&to);
        Departure departure = journey_depart(&start);
        for (int step = 0; step <= 100; step++) {
            Observer eye = journey_camera(&departure, &end, &to.view, step / 100.0).observer;
            assert_true(height_over_ground(&to.view, &eye) > 0);
        }
        Camera last = journey_camera(&departure, &end, &to.view, 1);
        assert_vector(last.pose.eye, end.pose.eye, 1e-6 * dvec_length(end.observer.offset));
        assert_vector(last.pose.n, end.pose.n, 1e-9);
        departure = journey_depart(&end);
        hop_body(&to.view, &to.system, (end.observer.anchor + 1) % to.system.count);
        last = camera_of(&to);
        assert_vector(journey_camera(&departure, &last, &to.view, 0).pose.eye, end.pose.eye,
                      1e-6 * dvec_length(end.observer.offset));
        setup_free(&from);
        setup_free(&to);
    }
}

TEST(changing_scale_keeps_the_place_the_season_and_the_hour) {
    Setup real = make_setup("--at 44.57,-123.27 --time 2021-12-21T20:00Z"), model = make_setup("outside");
    View view = real.view;
    assert_true(hop_twin(&view, &real.system, &model.system, 200));
    assert_near(view.place.days, 365.3 / 2, 1.5);
    assert_near(view.place.at.latitude, 44.57, 0);
    Scene scene = {0};
    Camera camera = camera_place(&view, camera_moment(&view.place, &model.system));
    build_scene(&scene, &camera, &view.look);
    LatLon subsolar = globe_lat_lon(
        dmat_unapply(scene.bodies.items[view.place.on].seen.rotation, scene.bodies.items[view.place.on].to_light));
    assert_near(subsolar.latitude, -23.44, 0.05);
    assert_near(subsolar.longitude, -120.4, 0.3); /* eight hours past noon at Greenwich, and the equation of time */
    scene_free(&scene);
    setup_free(&real);
    setup_free(&model);
}
