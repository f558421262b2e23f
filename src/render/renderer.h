/* Draws a Scene with OpenGL. There is no depth buffer: things are drawn from far to near. */
#pragma once
#include "gl/mesh.h"
#include "gl/program.h"
#include "gl/target.h"
#include "render/maps.h"
#include "scene/scene.h"
#include "world/stars.h"

typedef enum {
    PROGRAM_BODY,
    PROGRAM_AIR,
    PROGRAM_RINGS,
    PROGRAM_STARS,
    PROGRAM_SKY,
    PROGRAM_GLARE,
    PROGRAM_COUNT
} ProgramId;

enum { SPHERE_LEVELS = 16, PATCH_SIDE = 4, PATCHES = 6 * PATCH_SIDE * PATCH_SIDE };

/* The stars are kept by patch of sky, brightest first in each, so that only those in sight are sent. */
typedef struct {
    int first, count;
    DVec3 middle;
    double radius;
} Patch;

typedef struct {
    int slices, rings;
    Mesh mesh;
} Sphere;

/* A star or a far body. */
typedef struct {
    float direction[3], color[3], magnitude, opacity;
} LightPoint;

/* It holds pointers into itself, so it must not be moved. */
typedef struct {
    char folder[PATH_SIZE], sky_map[PATH_SIZE];
    Program programs[PROGRAM_COUNT];
    Maps maps;
    Catalogue catalogue;
    bool has_catalogue, started;
    Sphere spheres[SPHERE_LEVELS];
    Mesh square, stars, points, milky_way; /* each is made when first drawn */
    ARRAY(LightPoint) light_points, star_points;
    Patch patches[PATCHES];
    GLuint blank; /* stands in for maps that are missing or on their way */
} Renderer;

/* These two need no context, so that maps can be decoded while one is made. `exact` is as in Maps. */
void renderer_init(Renderer *renderer, const char *shader_folder, bool exact);
void renderer_prepare(Renderer *renderer, const Scene *scene);

/* Call once the context is current. */
void renderer_start(Renderer *renderer);

/* The scene fills `pane` of a picture, of which the framebuffer holds `tile`. Prepare it and upload its maps first. */
void renderer_draw(Renderer *renderer, const Scene *scene, Rect pane, Rect tile);

/* Reloads the shaders and maps that changed, or every shader when `forced`. Returns whether anything did. */
bool renderer_refresh(Renderer *renderer, bool forced);
void renderer_set_folder(Renderer *renderer, const char *shader_folder);

/* The first thing that is wrong with a shader or a map, or NULL. */
const Error *renderer_error(const Renderer *renderer);

const Catalogue *renderer_catalogue(Renderer *renderer);
void renderer_free(Renderer *renderer);
