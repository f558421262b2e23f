/* What one shot draws, and in which order. It is filled in three steps:
 *
 *     bodies_prepare     which bodies; material_choose then gives each its maps. This needs no OpenGL
 *     geometry_choose    the mesh or the hull for each, and where body.vert puts it
 *     groups_arrange     groups by depth, from far
 * to near */
#pragma once
#include "render/deep_sky.h"
#include "render/material.h"
#include "scene/orbiter_points.h"
#include "scene/trails.h"

typedef enum {
    GEOMETRY_NONE,     /* the globe is out of the picture, though its air, rings or glow may not be */
    GEOMETRY_MESH,     /* the sphere mesh through body.vert */
    GEOMETRY_DEFORMED, /* the same, moved by it */
    GEOMETRY_STAGED,   /* the same, and then through tessellation or a geometry shader */
    GEOMETRY_MODEL,    /* its `shape` */
    GEOMETRY_HULL,     /* through hull.vert */
    GEOMETRY_OWN_HULL, /* through a body.vert that was written for the hull */
} Geometry;

/* A stretch of depths. */
typedef struct {
    double near, far;
} Span;

typedef struct {
    Hull hull;
    Hull air_hull; /* the ellipsoid that carries the air: the same, unless the mesh is deformed */
    bool has_air, has_rings;
    bool crosses_rings; /* rings pass through it, so its soft edge must not hide them in the depth buffer */
    bool has_rim;       /* its air shows beside the globe too */
    Material material;

    ProgramId program;
    Geometry geometry;
    bool is_polygonal;     /* its outline and depth are those of its triangles, and not found in each pixel */
    bool ignores_features; /* the shaders of its mesh are the same for every set of features */
    Grid grid;             /* of a mesh */
    double margin;         /* that mesh is widened by this many radii, to enclose the sphere */
    int first_moved;       /* of a deformed mesh: where its vertices start in the list's `moved` */
    Span span;             /* holds all of it that may show */

    double terrain_share; /* as in Shot. Its globe is drawn under the terrain until this is 1 */
    Span terrain_span;
    double sky_underlap; /* radians */
} BodyDraw;

/* Whether its globe is drawn, as a mesh or the hull. */
static inline bool draw_has_globe(const BodyDraw *draw) {
    return draw->geometry != GEOMETRY_NONE && draw->terrain_share < 1;
}

/* Whether it may have any shape, and be anywhere in the picture. */
static inline bool draw_is_reshaped(const BodyDraw *draw) {
    return draw->geometry == GEOMETRY_DEFORMED || draw->geometry == GEOMETRY_STAGED || draw->geometry == GEOMETRY_MODEL;
}

/* A step draws a globe with its air, or its rings. Larger keys are drawn first; `side` and then `own_key` settle
 * a tie. */
typedef struct {
    int draw;
    bool is_rings;
    double key;
    int side; /* 1 to come before the step whose key it has taken, -1 to come after */
    double own_key;
} Step;

/* Bodies whose depths overlap. They share near and far planes, and the depth buffer if they need it. */
typedef struct {
    int first_step, step_count;
    DepthRange depth;
    Span span;
    Bounds bounds;
    bool hides_lines;  /* something in it is large enough to hide a line */
    bool hides_points; /* it has rings, terrain or a deformed mesh, which culling knows nothing of */
} Group;

/* Start from all zero. Filling it again reuses the memory. */
typedef struct {
    const Shot *shot;
    bool wireframe;
    bool is_reflection; /* it is a face of the sky's cube map, where the model's plain program draws every body */
    bool has_comets;    /* it is the main shot or one of its faces, for which the renderer's comets are prepared */
    int sky_map;
    PhotographMaps photographs;
    ARRAY(BodyDraw) draws;
    ARRAY(MovedVertex) moved;
    ARRAY(Step) steps;
    ARRAY(Group) groups;
    Segments lines;
    TrailDots dots;
    OrbiterPoints orbiters;
    int lod_camera;      /* which of the landscape's cameras sees its ground */
    bool has_near_lines; /* some may pass among the bodies, and not only behind them all */
} DrawList;

/* Returns NULL for a body that is not drawn. */
const BodyDraw *drawlist_find(const DrawList *list, int body, const Group **group);
/* Whether it has edges that only multisampling can smooth. */
bool drawlist_has_polygons(const DrawList *list);
void drawlist_free(DrawList *list);
