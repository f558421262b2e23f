/* Movement keys go by their position, and the others by their letter. Where a layout puts one of those letters on a
 * movement key, as Dvorak does, a tap is the letter and holding it moves. */
#include "app/window.h"

#include "app/orders.h"
#include "camera/steer.h"

#include <ctype.h>
#include <utf8proc.h>

#define TAP_S 0.2
#define SHORTEST_PRESS_S 0.02

/* In pairs, the positive way first, in the order of the fields of Controls. */
static const int MOVEMENT[MOVEMENT_KEYS] = {GLFW_KEY_D,    GLFW_KEY_A,     GLFW_KEY_R,  GLFW_KEY_F,
                                            GLFW_KEY_W,    GLFW_KEY_S,     GLFW_KEY_UP, GLFW_KEY_DOWN,
                                            GLFW_KEY_LEFT, GLFW_KEY_RIGHT, GLFW_KEY_E,  GLFW_KEY_Q};

static const struct {
    int key;
    Verb verb;
} NAMED[] = {{GLFW_KEY_SPACE, DO_PAUSE},    {GLFW_KEY_BACKSPACE, DO_REVERSE}, {GLFW_KEY_HOME, DO_HOME},
             {GLFW_KEY_ENTER, DO_PROMPT},   {GLFW_KEY_KP_ENTER, DO_PROMPT},   {GLFW_KEY_F1, DO_HELP},
             {GLFW_KEY_F3, DO_TIMING},      {GLFW_KEY_F5, DO_RELOAD},         {GLFW_KEY_F11, DO_FULL_SCREEN},
             {GLFW_KEY_F12, DO_SCREENSHOT}, {GLFW_KEY_ESCAPE, DO_CLOSE}};

static const struct {
    int key;
    Edit edit;
} EDITS[] = {{GLFW_KEY_LEFT, EDIT_LEFT}, {GLFW_KEY_RIGHT, EDIT_RIGHT},         {GLFW_KEY_HOME, EDIT_START},
             {GLFW_KEY_END, EDIT_END},   {GLFW_KEY_BACKSPACE, EDIT_BACKSPACE}, {GLFW_KEY_DELETE, EDIT_DELETE},
             {GLFW_KEY_UP, EDIT_UP},     {GLFW_KEY_DOWN, EDIT_DOWN},           {GLFW_KEY_TAB, EDIT_COMPLETE}};

/* What the layout prints on a key. With an alphabet other than Latin, it is what a US keyboard has there. */
static char letter_of(int key) {
    if (key <= GLFW_KEY_SPACE || key > GLFW_KEY_WORLD_2)
        return 0;
    const char *name = glfwGetKeyName(key, 0);
    bool latin = name && (unsigned char)name[0] < 0xC6;
    return (char)(!latin ? (key < 128 ? tolower(key) : 0) : name[1] ? 0 : tolower(name[0]));
}

static double hold_delay(int index) { return keys_action(letter_of(MOVEMENT[index])).verb != DO_NOTHING ? TAP_S : 0; }

static Controls controls_of(const double shares[MOVEMENT_KEYS], bool fast) {
    return (Controls){shares[0] - shares[1],
                      shares[2] - shares[3],
                      shares[4] - shares[5],
                      shares[6] - shares[7],
                      shares[8] - shares[9],
                      shares[10] - shares[11],
                      fast};
}

bool keyboard_steer(Window *window, double from, double to) {
    const Keyboard *keyboard = &window->keyboard;
    View *view = &window->session.view;
    double shares[MOVEMENT_KEYS] = {0};
    bool moving = view->camera == CAMERA_FLY && view->flight;
    for (int i = 0; i < MOVEMENT_KEYS; i++)
        if (keyboard->pressed[i] > 0) {
            shares[i] = to > keyboard->pressed[i] + hold_delay(i);
            moving = true;
        }
    if (moving)
        steer_hold(view, &window->session.system, controls_of(shares, keyboard->fast), fmin(to - from, 2));
    return moving;
}

void keyboard_suggest(Window *window) {
    Session *session = &window->session;
    Error unused; /* `at` reports it when a town is asked for */
    if (!window->prompt.open || !window->prompt.edited)
        return;
    places_load(session->places, &unused);
    suggest(&window->prompt.suggestions, window->prompt.line, &session->system, session_twin(session), session->places);
    window->prompt.edited = false;
}

static void enter_line(Window *window) {
    Prompt *prompt = &window->prompt;
    Error error;
    if (!prompt_accept(prompt))
        return;
    prompt->open = !orders_obey(&window->session, prompt->line, &error);
    if (prompt->open) {
        prompt->mistake = error;
        error_report(&error);
    }
}

static void press_in_prompt(Window *window, int key, int modifiers) {
    Prompt *prompt = &window->prompt;
    char letter = (char)(modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER) ? letter_of(key) : 0);
    keyboard_suggest(window);
    if (key == GLFW_KEY_ENTER || key == GLFW_KEY_KP_ENTER) {
        enter_line(window);
    } else if (key == GLFW_KEY_ESCAPE) {
        prompt->open = false;
    } else if (letter == 'v' || (key == GLFW_KEY_INSERT && (modifiers & GLFW_MOD_SHIFT))) {
        const char *pasted = glfwGetClipboardString(window->context.window);
        prompt_insert(prompt, pasted ? pasted : "");
    } else if (letter == 'c' || letter == 's' || key == GLFW_KEY_F12) {
        actions_do(window, (Action){letter == 'c' ? DO_COPY : letter == 's' ? DO_SAVE : DO_SCREENSHOT, 0});
    } else if (letter == 'u' || letter == 'w' || (key == GLFW_KEY_BACKSPACE && (modifiers & GLFW_MOD_CONTROL))) {
        prompt_edit(prompt, letter == 'u' ? EDIT_CLEAR : EDIT_WORD);
    } else {
        for (int i = 0; i < COUNT(EDITS); i++)
            if (EDITS[i].key == key)
                prompt_edit(prompt, EDITS[i].edit);
    }
}

static void do_character(Window *window, char character, bool shifted) {
    Action action = keys_action(character);
    if (shifted && (action.verb == DO_CAMERA || action.verb == DO_BODY))
        action.argument = -1;
    actions_do(window, action);
}

static void release(Window *window, int index) {
    Keyboard *keyboard = &window->keyboard;
    double held = window->session.now - keyboard->pressed[index], shares[MOVEMENT_KEYS] = {0};
    keyboard->pressed[index] = 0;
    shares[index] = 1;
    if (held < hold_delay(index))
        do_character(window, letter_of(MOVEMENT[index]), keyboard->fast);
    else if (held < SHORTEST_PRESS_S) /* both its ends came within one frame */
        steer_hold(&window->session.view, &window->session.system, controls_of(shares, keyboard->fast),
                   SHORTEST_PRESS_S - held);
}

static void press(Window *window, int key, int modifiers) {
    char letter = letter_of(key);
    if (modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) {
        actions_do(window, (Action){letter == 'c'   ? DO_COPY
                                    : letter == 'v' ? DO_PASTE
                                    : letter == 's' ? DO_SAVE
                                                    : DO_NOTHING,
                                    0});
        return;
    }
    int digit = key >= GLFW_KEY_KP_1 ? key - GLFW_KEY_KP_1 : key - GLFW_KEY_1;
    if (digit >= 0 && digit < 9)
        actions_do(window, (Action){DO_VIEW, digit});
    else if (islower((unsigned char)letter))
        do_character(window, letter, modifiers & GLFW_MOD_SHIFT);
    for (int i = 0; i < COUNT(NAMED); i++)
        if (NAMED[i].key == key)
            actions_do(window, (Action){NAMED[i].verb, 0});
}

static void on_key(GLFWwindow *handle, int key, int scancode, int event, int modifiers) {
    (void)scancode;
    Window *window = glfwGetWindowUserPointer(handle);
    Keyboard *keyboard = &window->keyboard;
    window_catch_up(window);
    window->dirty = true;
    keyboard->fast = glfwGetKey(handle, GLFW_KEY_LEFT_SHIFT) || glfwGetKey(handle, GLFW_KEY_RIGHT_SHIFT);
    int movement = MOVEMENT_KEYS - 1;
    while (movement >= 0 && MOVEMENT[movement] != key)
        movement--;
    if (event == GLFW_RELEASE) {
        if (movement >= 0 && keyboard->pressed[movement] > 0)
            release(window, movement);
        return;
    }

    if (event == GLFW_PRESS)
        session_arrive(&window->session);
    keyboard->swallows_character = movement >= 0 && !window->prompt.open;
    if (window->prompt.open && (event == GLFW_PRESS || (key != GLFW_KEY_ENTER && key != GLFW_KEY_ESCAPE)))
        press_in_prompt(window, key, modifiers);
    else if (event == GLFW_PRESS && movement >= 0 && !(modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)))
        keyboard->pressed[movement] = window->session.now;
    else if (event == GLFW_PRESS)
        press(window, key, modifiers);
}

/* Marks come from here, since layouts reach them with different keys and modifiers. */
static void on_character(GLFWwindow *handle, unsigned character) {
    Window *window = glfwGetWindowUserPointer(handle);
    window->dirty = true;
    if (window->prompt.open) {
        uint8_t bytes[5] = {0};
        utf8proc_encode_char((int32_t)character, bytes);
        prompt_insert(&window->prompt, (const char *)bytes);
    } else if (character < 128 && ispunct((int)character) && !window->keyboard.swallows_character) {
        do_character(window, (char)character, false);
    }
}

void keyboard_attach(Window *window) {
    glfwSetKeyCallback(window->context.window, on_key);
    glfwSetCharCallback(window->context.window, on_character);
}
