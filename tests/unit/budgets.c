/* Nothing grows without bound. */
#include "easel.h"

#include "base/path.h"
#include "scene/bend.h"
#include "scene/lines.h"

#include <stdlib.h>

static void load_picture(Maps *maps, const char *path, double texels) {
    maps_begin(maps);
    if (path)
        maps_want(maps, (MapSource){.style = STYLE_GLOBE, .color = path}, texels);
    maps_load(maps);
    maps_upload(maps, WAIT_FOR_ALL);
}

TEST(a_map_is_made_smaller_and_then_freed_once_it_has_long_been_unneeded) {
    Easel easel;
    easel_begin(&easel, "");
    Maps maps = {.tuning = tuning_guess()};
    char path[PATH_SIZE];
    path_shipped(path, "assets/textures/moon.jpg");
    load_picture(&maps, path, 1000);
    assert_int_equal(maps.all.items[0].width, 1024);
    for (int i = 0; i < MAP_IDLE_PICTURES; i++)
        load_picture(&maps, path, 10);
    assert_int_equal(maps.all.items[0].width, 1024);
    load_picture(&maps, path, 10);
    assert_int_equal(maps.all.items[0].width, 128);

    GLuint texture = maps.all.items[0].texture;
    for (int i = 0; i < MAP_IDLE_PICTURES - 2; i++)
        load_picture(&maps, NULL, 0);
    assert_true(glIsTexture(texture));
    for (int i = 0; i < 4; i++)
        load_picture(&maps, NULL, 0);
    assert_false(glIsTexture(texture));
    assert_int_equal(maps.all.count, 0);
    maps_free(&maps);
    easel_end(&easel);
}

TEST(maps_that_are_out_of_sight_keep_to_their_budget) {
    Easel easel;
    easel_begin(&easel, "");
    Maps maps = {.tuning = tuning_guess()};
    const double each = 2048 * 1024 * 4 * 4 / 3.0;
    for (int i = 0; i < 16; i++) {
        char path[PATH_SIZE];
        path_shipped(path, "assets/textures/%.*smoon.jpg", i, "////////////////"); /* another name, so another map */
        load_picture(&maps, path, 2048);
        assert_int_equal(maps.all.items[maps.all.count - 1].width, 2048);
    }
    assert_int_equal(maps.all.count, (int)(MAP_IDLE_BYTES / each) + 2); /* and this picture's, and the last one's */
    maps_free(&maps);
    easel_end(&easel);
}

TEST(a_squeezed_frustum_takes_few_lines) {
    const char *const views[] = {
        "--system classroom --eye 0,0,5 --show orbits --projection ortho --frustum=-100,100,-1e-9,1e-9,1,200",
        "--at 0,0 --time 2025-01-01 --show all --frustum=-100,100,-1e-6,1e-6,1,1e9"};
    for (int i = 0; i < COUNT(views); i++) {
        Setup setup = make_setup("%s --size 64x64", views[i]);
        Scene scene = {0};
        Shot shot = {0};
        Segments segments = {0};
        build_view(&scene, &shot, &setup.view, &setup.system);
        lines_add(&segments, &shot, 1, &setup.view);
        assert_in_range(segments.count, 1, 20000);
        free(segments.items);
        shot_free(&shot);
        scene_free(&scene);
        setup_free(&setup);
    }
}

#define BLANCA_PEAK "--at 37.4289,-105.4336 --time 2025-12-21T18:45Z --look 345,0 --height 300 --size 160x100"

TEST(a_squeezed_frustum_takes_no_more_patches_than_a_wide_picture) {
    const char *const lenses[] = {"--fov 90", "--frustum=-1,1,-1e-7,1e-7,1,1e9"};
    int patches[COUNT(lenses)];
    for (int i = 0; i < COUNT(lenses); i++) {
        Easel easel;
        easel_begin(&easel, "");
        Setup setup = make_setup(BLANCA_PEAK " %s", lenses[i]);
        easel_draw(&easel, 0, &setup, false);
        patches[i] = easel.picture->renderer.terrain.landscape->tree.count;
        easel_end(&easel);
        setup_free(&setup);
    }
    assert_in_range(patches[1], 1, 3 * patches[0]);
}

TEST(the_ground_is_freed_once_it_has_long_been_left) {
    Easel easel;
    easel_begin(&easel, "");
    Setup ground = make_setup(BLANCA_PEAK), away = make_setup("exercise --size 160x100");
    const TerrainPass *terrain = &easel.picture->renderer.terrain;
    easel_draw(&easel, 0, &ground, false);
    GLuint atlas = terrain->atlas.textures[TEXTURE_COLOR];
    for (int i = 0; i < MAP_IDLE_PICTURES; i++) {
        assert_true(terrain->landscape && glIsTexture(atlas));
        picture_compose(easel.picture, (PictureParams){.view = &away.view, .system = &away.system});
    }
    assert_false(terrain->landscape || glIsTexture(atlas));

    easel_draw(&easel, 1, &ground, false);
    assert_memory_equal(easel.images[0].pixels, easel.images[1].pixels, image_row_size(easel.images) * 100);
    easel_end(&easel);
    setup_free(&ground);
    setup_free(&away);
}

TEST(any_number_of_lines_bend_into_a_bounded_number_of_pieces) {
    Setup setup = make_setup("--system exercise --eye 0,0,50 --projection fisheye --size 4000x4000");
    Scene scene = {0};
    Shot shot = {0};
    Segments lines = {0};
    BentLines bent = {0};
    build_view(&scene, &shot, &setup.view, &setup.system);
    const Segment arc = {.from = {-3, 2, -1}, .to = {3, 2, -1}};
    *ARRAY_PUSH(lines) = arc;
    bend_lines(&bent, &lines, &shot);
    assert_true(bent.under.count > 30);

    while (lines.count < 100000)
        *ARRAY_PUSH(lines) = arc;
    bend_lines(&bent, &lines, &shot);
    assert_in_range(bent.under.count + bent.over.count, 100000, 1000000);
    free(bent.under.items);
    free(bent.over.items);
    free(lines.items);
    shot_free(&shot);
    scene_free(&scene);
    setup_free(&setup);
}
