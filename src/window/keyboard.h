/* Keys: in the prompt they edit its line, and elsewhere they ask for actions or move the camera. */
#pragma once
#include "window/window.h"

/* Sets GLFW's callbacks. */
void keyboard_attach(Window *window);
/* Renews the prompt's suggestions if its line has changed. */
void keyboard_suggest(Window *window);
