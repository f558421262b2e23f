/* The mouse: dragging, the wheel, clicks on bodies and on the bar, and dropped files. */
#pragma once
#include "window/window.h"

/* Sets GLFW's callbacks. */
void pointer_attach(Window *window);
