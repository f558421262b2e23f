/* One whole picture of a View: the scene, the lines and names over it, and the inspector. The window and `render`
 * both draw through here. */
#pragma once
#include "ui/labels.h"

/* It must not be moved. */
typedef struct {
    Renderer renderer;
    Canvas canvas;
    Crowd crowd;
    Scene scene, outside;
    Rect whole, pane, outside_pane; /* outside_pane is empty without the inspector */
} Picture;

typedef struct {
    const View *view;
    const System *system;
    const Camera *camera;  /* NULL for the view's own */
    double display_scale;  /* of a HiDPI display; 0 for none */
    const double *pointer; /* x and y, or NULL */
    bool travelling;       /* `camera` is on its way to the view's own */
    bool no_culling;
} PictureParams;

/* `exact` is as in Maps. Call renderer_start once there is a context, before drawing. */
Picture *picture_create(const char *shader_folder, bool exact);

/* Works the picture out and starts loading its maps. It needs no OpenGL. The canvas is left open for more. */
void picture_compose(Picture *picture, PictureParams params);

/* Into the framebuffer that is bound, which holds `tile` of the picture. False when, being `hurried`, it left some
 * bodies to shaders that a save has outdated. */
bool picture_draw(Picture *picture, Rect tile, bool hurried);

/* Waits for the maps and draws into `image`, which has three channels and the view's size, in tiles if need be. */
bool picture_capture(Picture *picture, Target *target, Image *image, Error *error);

/* NULL is fine. */
void picture_free(Picture *picture);
