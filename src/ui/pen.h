/* Lines in space. They are cut to the picture and round the bodies here, in double, so they are steady at any zoom. */
#pragma once
#include "scene/scene.h"
#include "ui/canvas.h"

typedef struct {
    Canvas *canvas;
    const Scene *scene;
    const Lens *lens;
    Rect pane;
    Color color;
    double width;
    double hidden_opacity; /* of the parts behind a body */
} Pen;

/* Points are in the scene's eye coordinates. */
void pen_line(const Pen *pen, DVec3 from, DVec3 to);
/* A flat convex polygon, which nothing hides. */
void pen_fill(const Pen *pen, const DVec3 corners[4]);
/* Where a point is on the canvas. False when it is not in the pane. */
bool pen_locate(const Pen *pen, DVec3 point, double pixel[2]);

/* A direction among the stars as a point past every body, lifted by the air. */
DVec3 pen_far_point(const Scene *scene, DVec3 icrs);
