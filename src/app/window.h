/* The window: its state, shared by the loop (window.c), the keyboard, the pointer, and the actions that they ask for.
 */
#pragma once
#include "app/session.h"
#include "ui/bar.h"
#include "ui/picture.h"
#include "ui/prompt.h"

enum { MOVEMENT_KEYS = 12 };

typedef struct {
    double pressed[MOVEMENT_KEYS]; /* when each went down; 0 while it is up */
    bool fast;
    bool swallows_character; /* the key that was just pressed has been dealt with */
} Keyboard;

typedef enum { GRIP_NONE, GRIP_PICTURE, GRIP_ONLOOKER, GRIP_TIME } Grip;

typedef struct {
    double at[2]; /* framebuffer pixels */
    double moved; /* when it last did */
    Grip grip;
    double pressed_at[2];
    bool dragged;
    double clicked, clicked_at[2];

} Pointer;

typedef struct {
    Context context;
    Session session;
    Picture *picture;
    Prompt prompt;
    Bar bar;
    Keyboard keyboard;
    Pointer pointer;
    bool shows_help, shows_timing;
    bool dirty;    /* something has changed since the last frame */
    Rect windowed; /* its place before it went full screen */
} Window;

/* Brings time and the held keys up to now. Input calls it first, so that a key acts for just as long as it was down. */
void window_catch_up(Window *window);
double window_display_scale(const Window *window);

void actions_do(Window *window, Action action);

void keyboard_attach(Window *window);
/* Moves the camera for the time between `from` and `to`. Returns whether any key is held. */
bool keyboard_steer(Window *window, double from, double to);
/* Renews the prompt's suggestions if its line has changed. */
void keyboard_suggest(Window *window);

void pointer_attach(Window *window);
