#include "window/window.h"

void window_catch_up(Window *window) {
    Session *session = &window->session;
    double before = session->now;
    session->now = watch_seconds();
    window->dirty |= session->view.place.rate != 0;
    if (window->pointer.grip != GRIP_TIME)
        session_run(session, session->now - before);
    window->dirty |= movement_steer(&window->movement, session, before);
}

double window_display_scale(const Window *window) {
    float scale = 1;
    glfwGetWindowContentScale(window->context.window, &scale, NULL);
    return clamp(scale, 1, 8);
}

double window_pixel_ratio(const Window *window) {
    int width, framebuffer_width;
    glfwGetWindowSize(window->context.window, &width, NULL);
    glfwGetFramebufferSize(window->context.window, &framebuffer_width, NULL);
    return width > 0 && framebuffer_width > 0 ? (double)framebuffer_width / width : 1;
}

PictureParams window_picture_params(const Window *window) {
    bool has_pointer = window->pointer.at[0] != -1 || window->pointer.at[1] != -1;
    return (PictureParams){.view = &window->session.view,
                           .system = &window->session.system,
                           .display_scale = window_display_scale(window),
                           .seconds = fmax(window->session.now - window->opened, 0),
                           .pointer = has_pointer ? window->pointer.at : NULL};
}
