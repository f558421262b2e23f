/* What the passes of one picture share. Private to render/. */
#pragma once
#include "render/renderer.h"
#include "render/uniforms.h"

typedef struct {
    Renderer *renderer;
    const Scene *scene;
    double crop[2][2]; /* for x and y: the scale and shift that take the pane's clip coordinates to the viewport's */
} Pass;

typedef enum {
    BLEND_OVER, /* by the fragment's alpha */
    BLEND_LIGHT /* adds light without ever clipping: 1 - (1 - a)(1 - b) */
} Blend;

/* Binds a program and sets what all have in common. Things nearer than `near` are clipped, and nothing else is.
 * NULL when the program has never compiled. */
const Variant *pass_begin(const Pass *pass, ProgramId program, unsigned features, const Lens *lens, double near,
                          Blend blend);

/* The air round the eye, which dims and lifts what lies beyond it. */
void pass_set_veil(const Pass *pass, const Variant *variant, bool beyond);
void pass_bind(const Pass *pass, const Variant *variant, Uniform sampler, int unit, GLuint texture);

/* From sRGB to linear, by the curve in shaders/lib/color.glsl. */
DVec3 pass_linear(DVec3 color);

/* Each pass. The `prepare` functions ask for the maps that drawing will use. */
void sky_prepare(Renderer *renderer, const Scene *scene);
void sky_draw(const Pass *pass);
void stars_draw(const Pass *pass);
void stars_draw_bodies(const Pass *pass);
void bodies_prepare(Renderer *renderer, const Scene *scene, int body);
void bodies_draw(const Pass *pass, int body);
GLuint rings_map(Renderer *renderer, const Body *body);
void rings_draw(const Pass *pass, int body);
void glare_draw_over(const Pass *pass, int body);
void glare_draw_behind(const Pass *pass, int body);
