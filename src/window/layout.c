#include "window/layout.h"

#include <GLFW/glfw3.h>
#include <ctype.h>
#include <stdbool.h>

/* UTF-8's first byte for U+0180, past the Latin letters of European layouts. */
enum { FIRST_BYTE_PAST_LATIN = 0xC6 };

char layout_letter(int key) {
    if (key <= GLFW_KEY_SPACE || key > GLFW_KEY_WORLD_2)
        return 0;
    const char *name = glfwGetKeyName(key, 0);
    bool is_latin = name && (unsigned char)name[0] < FIRST_BYTE_PAST_LATIN;
    if (is_latin)
        return (char)(name[1] ? 0 : tolower(name[0]));
    return (char)(key < 128 ? tolower(key) : 0); /* GLFW numbers the keys as ASCII does a US keyboard's */
}
