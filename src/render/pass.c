#include "render/pass.h"

#include "gl/texture.h"

const Variant *pass_begin(const Pass *pass, ProgramId program, unsigned features, const Lens *lens, double near,
                          Blend blend) {
    const Variant *variant = program_use(&pass->renderer->programs[program], features);
    if (!variant)
        return NULL;
    /* No one depth range spans 1 cm to 30 au, and none is needed: each draw gets a near plane and no far plane. */
    DMat4 projection = lens_matrix(lens);
    projection.at[2][2] = lens->ortho ? 0 : -0.5;
    projection.at[2][3] = lens->ortho ? 0 : -1.5 * near;
    for (int row = 0; row < 2; row++)
        for (int column = 0; column < 4; column++)
            projection.at[row][column] =
                pass->crop[row][0] * projection.at[row][column] + pass->crop[row][1] * projection.at[3][column];
    const Scene *scene = pass->scene;
    uniform_mat4(variant, U_projectionMatrix, projection);
    /* The eye is subtracted from positions in double, so the view matrix is left with only its rotation. */
    uniform_mat4(variant, U_viewMatrix, dmat4_affine(dmat_transpose(pose_axes(&scene->camera.pose)), dvec(0, 0, 0)));
    uniform_float(variant, U_time, scene->camera.observer.moment.days);
    uniform_vec2(variant, U_resolution, lens->width, lens->height);
    uniform_float(variant, U_exposure, scene->exposure.gain);
    if (blend == BLEND_OVER)
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    else
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_COLOR);
    return variant;
}

void pass_set_veil(const Pass *pass, const Variant *variant, bool beyond) {
    const Scene *scene = pass->scene;
    int anchor = scene->camera.observer.anchor;
    const Body *body = &scene->system->bodies[anchor];
    const SceneBody *home = &scene->bodies.items[anchor];
    double height, depth = beyond && scene_has_air(scene, anchor) && !scene->lens.ortho;
    LatLon beneath = globe_beneath(&home->seen, dvec_scale(home->seen.centre, -1), &height);
    double tall = depth ? body->air.scale_height / body->radius : 1,
           haze = depth ? body->air.mie_height / body->radius : 1;
    uniform_vec3(variant, U_veilUp, scene_to_eye(scene, globe_horizon(&home->seen, beneath).up));
    uniform_vec3(variant, U_veilHeights, dvec(tall, haze, tall * OZONE_HEIGHT));
    uniform_vec4(variant, U_veilRayleigh, dvec_scale(body->air.rayleigh, depth), body->air.mie * depth);
    uniform_vec3(variant, U_veilOzone, dvec_scale(body->air.ozone, depth));
    uniform_float(variant, U_veilHeight, clamp(height / home->globe.radius, 0, 1e3));
    uniform_float(variant, U_veilLift, beyond ? scene->camera.refraction.strength : 0);
}

void pass_bind(const Pass *pass, const Variant *variant, Uniform sampler, int unit, GLuint texture) {
    texture_bind(texture ? texture : pass->renderer->blank, unit);
    uniform_int(variant, sampler, unit);
}

DVec3 pass_linear(DVec3 color) {
    return dvec_times(dvec_times(color, color), dvec_along(dvec(0.75, 0.75, 0.75), color, 0.25));
}
