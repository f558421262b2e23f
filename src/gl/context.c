#include "gl/context.h"

#include "base/text.h"
#include "config.h"

#include <stdlib.h>
#include <string.h>
#if HAVE_EGL
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif

static bool debugging(void) { return getenv("VANTAGE_GL_DEBUG") != NULL; }

static void GLAD_API_PTR report_gl(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                   const GLchar *message, const void *user) {
    (void)id, (void)severity, (void)length, (void)user;
    if (source == GL_DEBUG_SOURCE_API && (type == GL_DEBUG_TYPE_ERROR || type == GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR))
        error_notice("OpenGL error: %s", message);
}

/* `wanted` is false for a context of any version, made only to say what there is. */
static bool load(GLADloadfunc loader, bool wanted, Error *error) {
    if (!gladLoadGL(loader))
        return error_system(error, "OpenGL 4.1 core is needed, but the driver's functions cannot be loaded");
    if (!wanted || !GLAD_GL_VERSION_4_1)
        return error_system(error, "OpenGL 4.1 core is needed, but found only OpenGL %s on %s",
                            (const char *)glGetString(GL_VERSION), (const char *)glGetString(GL_RENDERER));
    if (debugging() && GLAD_GL_KHR_debug) {
        glEnable(GL_DEBUG_OUTPUT);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(report_gl, NULL);
    }
    return true;
}

static const char *glfw_reason(void) {
    const char *reason = NULL;
    glfwGetError(&reason);
    return reason ? reason : "no reason was given";
}

static bool open_glfw(Context *context, int width, int height, bool visible, Error *error) {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
    if (!glfwInit())
        return error_system(error, "cannot open a window: %s; `vantage render -o FILE` needs no display",
                            glfw_reason());
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, debugging());
    glfwWindowHint(GLFW_DEPTH_BITS, 24);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHint(GLFW_VISIBLE, visible);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "vantage");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "vantage");
    context->window = glfwCreateWindow(width, height, "Vantage", NULL, NULL);
    bool wanted = context->window != NULL;
    if (!wanted) {
        error_set(error, STATUS_COULD_NOT, "OpenGL 4.1 core is needed, but no OpenGL was found: %s", glfw_reason());
        glfwDefaultWindowHints();
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        context->window = glfwCreateWindow(1, 1, "Vantage", NULL, NULL);
    }
    if (context->window) {
        glfwMakeContextCurrent(context->window);
        if (load(glfwGetProcAddress, wanted, error))
            return true;
    }
    glfwTerminate();
    *context = (Context){0};
    return false;
}

bool context_open_window(Context *context, int width, int height, Error *error) {
    return open_glfw(context, width, height, true, error);
}

#if HAVE_EGL
static bool open_egl(Context *context, Error *error) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (!eglInitialize(display, NULL, NULL) && !eglInitialize(display = eglGetDisplay(EGL_DEFAULT_DISPLAY), NULL, NULL))
        return error_system(error,
                            "OpenGL 4.1 core is needed, but EGL found no driver (error 0x%x); on Debian, install "
                            "libegl-mesa0 and libgl1-mesa-dri",
                            (unsigned)eglGetError());
    const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION,
                                 4,
                                 EGL_CONTEXT_MINOR_VERSION,
                                 1,
                                 EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                 EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                 EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE,
                                 EGL_TRUE,
                                 EGL_CONTEXT_OPENGL_DEBUG,
                                 debugging(),
                                 EGL_NONE};
    eglBindAPI(EGL_OPENGL_API);
    context->egl_display = display;
    context->egl_context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    bool wanted = context->egl_context != NULL;
    if (!wanted)
        context->egl_context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    bool ok = context->egl_context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->egl_context)
                  ? load(eglGetProcAddress, wanted, error)
                  : error_system(error, "OpenGL 4.1 core is needed, but EGL gave no context (error 0x%x)",
                                 (unsigned)eglGetError());
    if (!ok)
        context_close(context);
    return ok;
}
#endif

bool context_open_offscreen(Context *context, Error *error) {
#if HAVE_EGL
    Error second; /* EGL's reason is the one to give */
    return open_egl(context, error) || open_glfw(context, 1, 1, false, &second);
#else
    return open_glfw(context, 1, 1, false, error);
#endif
}

void context_close(Context *context) {
#if HAVE_EGL
    if (context->egl_display) {
        eglMakeCurrent(context->egl_display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        if (context->egl_context)
            eglDestroyContext(context->egl_display, context->egl_context);
        eglTerminate(context->egl_display);
    }
#endif
    if (context->window)
        glfwTerminate();
    *context = (Context){0};
}
