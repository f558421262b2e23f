/* Everything about one picture that needs no OpenGL: a pure function of a System and a View. */
#pragma once
#include "camera/camera.h"
#include "camera/lens.h"

enum { MOST_CASTERS = 4 };

typedef enum { CULLED_NOT, CULLED_FRUSTUM, CULLED_OCCLUDED } Culling;

/* A body that stands between another and its light. */
typedef struct {
    int body;
    DVec3 offset; /* from the shaded body's centre, world axes */
    double radius;
} Caster;

typedef struct {
    Globe globe; /* where it is at this instant */
    Globe seen;  /* as its light left it: `centre` runs from the eye in world axes, without air */
    Sight sight;
    double distance;
    DVec3 eye_position; /* its centre in eye coordinates, lifted by any air */
    DMat3 to_eye;       /* the unit sphere to eye axes, flattened by any air */
    double extent;      /* the radius that holds its air and rings too */
    bool in_front;
    double pixel[2], pixel_radius;
    Culling culled;
    bool centre_hidden; /* behind another body, or clipped */
    double disc_share;  /* from 0 while it is a point of light to 1 when it is a disc */

    int light;      /* or NO_BODY */
    DVec3 to_light; /* from its centre, world axes */
    double illuminated, magnitude;
    /* These are filled only for a disc that is drawn. */
    Caster casters[MOST_CASTERS];
    int caster_count;
    DVec3 shine_direction; /* toward the neighbour that lights its night most */
    double shine;          /* that light, as a share of its daylight */
} SceneBody;

/* The light that the eye is under. */
typedef struct {
    int body;       /* or NO_BODY */
    double covered; /* by bodies other than the one underfoot */
    double seen;    /* the share of its disc that reaches the picture past everything */
    DVec3 glare_at; /* the middle of that share, in eye coordinates */
} Sunlight;

/* Every far body is shown as if it were as well lit as the Earth. Only the eye's own body has gains that vary. */
#define FAR_GROUND_GAIN 1.6
#define FAR_AIR_GAIN 1.3

/* How the eye has adapted. It follows from the view alone, so there is no memory from frame to frame. */
typedef struct {
    double gain;        /* the `exposure` setting, as a factor on everything */
    double closeness;   /* 1 on the ground of the eye's own body, 0 far above it */
    double ground, air; /* gains for that body's daylight and for its air's glow */
    double night;       /* the light by which its landscape can still be made out */
    double night_sky;   /* the glow of its air by starlight and moonlight */
    bool dark_sky;      /* twilight is over */
    double star_limit;  /* the faintest magnitude that shows */
    double milky_way, corona;
} Exposure;

typedef struct {
    double key;
    int body;
} Ranked;

/* Start from all zero. Building again reuses the memory. */
typedef struct {
    const System *system;
    uint32_t layers;
    Camera camera;
    Lens lens;
    Lens sky_lens;           /* for the stars, which stay in perspective */
    ARRAY(SceneBody) bodies; /* as in the system */
    ARRAY(Ranked) order;     /* far to near */
    ARRAY(Ranked) largest;   /* the bodies that can hide others, largest on screen first */
    Sunlight sun;
    Exposure exposure;
} Scene;

typedef struct {
    const View *view;
    const Camera *camera;
    double width, height; /* pixels */
    bool no_culling;      /* draw everything, to show that culling changes nothing */
} SceneParams;

void scene_build(Scene *scene, SceneParams params);
/* With the view's own camera, instant and size. */
void scene_of_view(Scene *scene, const View *view, const System *system);
void scene_free(Scene *scene);

static inline bool scene_shows(const Scene *scene, Layer layer) { return layers_have(scene->layers, layer); }
static inline DVec3 scene_to_eye(const Scene *scene, DVec3 from_eye) {
    return dmat_unapply(pose_axes(&scene->camera.pose), from_eye);
}
/* Lighting brings the air, since air shows only by the light that it scatters. */
static inline bool scene_has_air(const Scene *scene, int body) {
    return body_has_air(&scene->system->bodies[body]) && !scene->system->bodies[body].emits &&
           scene_shows(scene, LAYER_ATMOSPHERE) && scene_shows(scene, LAYER_LIGHTING);
}
static inline bool scene_has_rings(const Scene *scene, int body) {
    return body_has_rings(&scene->system->bodies[body]) && scene_shows(scene, LAYER_RINGS);
}
