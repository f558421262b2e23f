/* What keys and the bar's controls do. */
#pragma once
#include "window/window.h"

/* A failure is shown in the window and on stderr. */
void actions_do(Window *window, Action action);
