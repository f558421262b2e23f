/* The views under assets/views/. The first nine are on the keys 1 to 9. */
#pragma once

typedef struct {
    const char *name, *about;
} BuiltinView;

enum { BUILTIN_VIEWS = 23, KEYED_VIEWS = 9, FIRST_TOUR = 18 };

extern const BuiltinView builtin_views[BUILTIN_VIEWS];
