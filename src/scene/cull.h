/* What hides what. Points are in eye coordinates. */
#pragma once
#include "scene/scene.h"

/* Fills the scene's `order` and `largest`, and each body's `culled` and `centre_hidden`. */
void cull_scene(Scene *scene, bool no_culling);

/* Whether a body other than `except` stands between the eye and the point. */
bool cull_hides_point(const Scene *scene, DVec3 point, int except);

/* The stretch of the segment from `a` to `b` that a body hides, as shares of its length. False when there is none. */
bool cull_hidden_span(const Scene *scene, int body, DVec3 a, DVec3 b, double span[2]);

typedef struct {
    int body;        /* or NO_BODY */
    bool on_surface; /* else the pointer is only near it */
    DVec3 point;     /* on the unit sphere */
} Pick;

/* The body under a pixel, or one whose centre is within `slack` pixels. */
Pick cull_pick(const Scene *scene, double x, double y, double slack);
