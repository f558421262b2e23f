/* An OpenGL 4.1 core, forward-compatible context: in a window, or with no display at all. */
#pragma once
#include "base/error.h"

#include <glad/gl.h>

#include <GLFW/glfw3.h>

/* All zero is closed. */
typedef struct {
    GLFWwindow *window; /* NULL when it came from EGL */
    void *egl_display, *egl_context;
} Context;

/* Both make the context current and load OpenGL. With $VANTAGE_GL_DEBUG set, OpenGL's errors go to stderr. */
bool context_open_window(Context *context, int width, int height, Error *error);
bool context_open_offscreen(Context *context, Error *error);
void context_close(Context *context);
