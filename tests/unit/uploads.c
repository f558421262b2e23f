/* What OpenGL is really given, read back from it. */
#include "easel.h"

#include "ui/pipeline.h"

/* The program of the body that was drawn last, which is the nearest. */
static const Variant *last_variant(Easel *easel) {
    Program *program = &easel->picture->renderer.resources.programs[PROGRAM_BODY];
    return program_use(program, program->last_features);
}

static DMat4 read_matrix(const Variant *variant, const char *name) {
    float columns[4][4];
    GLint location = glGetUniformLocation(variant->id, name);
    assert_true(location >= 0);
    glGetUniformfv(variant->id, location, columns[0]);
    DMat4 out;
    for (int i = 0; i < 16; i++)
        out.at[i / 4][i % 4] = columns[i % 4][i / 4];
    return out;
}

static void assert_matrix(DMat4 value, DMat4 expected, double tolerance) {
    for (int i = 0; i < 16; i++)
        assert_near(value.at[i / 4][i % 4], expected.at[i / 4][i % 4], tolerance);
}

TEST(the_uploaded_matrices_are_those_of_a_worked_case) {
    Easel easel;
    easel_begin(&easel, "");
    /* The unit sphere is at (3, 0, -2). From (8, 0, -2) looking along -x, right is -z and backward is +x. */
    Setup setup = make_setup("--system exercise --eye 8,0,-2 --target 0,0,-2 --fov 90 --size 160x100 --hide all");
    easel_draw(&easel, 0, &setup, false);
    const Variant *variant = last_variant(&easel);
    assert_matrix(read_matrix(variant, "modelMatrix"),
                  (DMat4){{{1, 0, 0, -5}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}}, 1e-6);
    assert_matrix(read_matrix(variant, "viewMatrix"),
                  (DMat4){{{0, 0, -1, 0}, {0, 1, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, 1}}}, 1e-6);
    Pipeline shown = pipeline_of(&easel.picture->main, 0, true);
    double n = shown.near, f = shown.far;
    assert_true(0 < n && n < 4 && 5 < f && f < 20);
    assert_matrix(
        read_matrix(variant, "projectionMatrix"),
        (DMat4){{{0.625, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, (n + f) / (n - f), 2 * n * f / (n - f)}, {0, 0, -1, 0}}}, 1e-5);
    setup_free(&setup);
    easel_end(&easel);
}

TEST(the_inspector_shows_the_very_floats_that_are_uploaded) {
    const char *const views[] = {"earth", "moon --projection ortho", "saturn", "earthrise --hide relief",
                                 "corvallis --show orbits"};
    Easel easel;
    easel_begin(&easel, "");
    for (int i = 0; i < COUNT(views); i++) {
        Setup setup = make_setup("%s --size 160x100", views[i]);
        easel_draw(&easel, 0, &setup, false);
        const Variant *variant = last_variant(&easel);
        Pipeline shown = pipeline_of(&easel.picture->main, setup.view.place.on, true);
        assert_matrix(read_matrix(variant, "modelMatrix"), shown.model, 0);
        assert_matrix(read_matrix(variant, "viewMatrix"), shown.view, 0);
        assert_matrix(read_matrix(variant, "projectionMatrix"), shown.projection, 0);

        /* Both sets take a point to the same place in eye coordinates. */
        Pipeline textbook = pipeline_of(&easel.picture->main, setup.view.place.on, false);
        DVec3 in_eye[2];
        for (int k = 0; k < 2; k++) {
            const Pipeline *set = k ? &textbook : &shown;
            DVec4 world = dmat4_apply(&set->model, dvec(0.6, 0, 0.8));
            DVec4 point = dmat4_apply(&set->view, dvec(world.x, world.y, world.z));
            in_eye[k] = dvec(point.x, point.y, point.z);
        }
        assert_vector(in_eye[0], in_eye[1], 1e-5 * dvec_length(in_eye[1]));
        setup_free(&setup);
    }
    easel_end(&easel);
}

TEST(the_classroom_is_meshes_and_true_scale_is_hulls) {
    const struct {
        const char *view;
        Geometry geometry;
    } cases[] = {{"outside", GEOMETRY_MESH}, {"earth", GEOMETRY_MESH},
                 {"moon", GEOMETRY_MESH},    {"corvallis", GEOMETRY_MESH},
                 {"saturn", GEOMETRY_HULL},  {"--system classroom --at 0,0 --look 0,-90", GEOMETRY_HULL}};
    Easel easel;
    easel_begin(&easel, "");
    for (int i = 0; i < COUNT(cases); i++) {
        Setup setup = make_setup("%s", cases[i].view);
        picture_compose(easel.picture, (PictureParams){.view = &setup.view, .system = &setup.system});
        picture_arrange(easel.picture, WAIT_FOR_ALL);
        const DrawList *list = &easel.picture->main.list;
        const Group *group;
        assert_non_null(drawlist_find(list, setup.view.place.on, &group));
        for (int k = 0; k < list->draws.count; k++)
            if (list->draws.items[k].geometry != GEOMETRY_NONE)
                assert_int_equal(list->draws.items[k].geometry, cases[i].geometry);
        setup_free(&setup);
    }
    easel_end(&easel);
}
