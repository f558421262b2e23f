/* Settings come in levels: a view's file, the file or flags that name that view, and so on. Later levels win. */
#pragma once
#include "view/stanza.h"

enum { VIEW_FILE_LIMIT = 64 << 20 }; /* room for a long recording */

typedef struct {
    SettingId id;
    char *value;
    char *path; /* NULL for a flag */
    int line, level;
    bool dropped;
} Given;

/* A view file that has keys. `level` is that of its head, and 0 if no file has any. */
typedef struct {
    KeyFile file;
    char path[PATH_SIZE];
    int first_key, level;
} TourFile;

/* Start with `camera` -1, `files`, and all else zero. */
typedef struct {
    ARRAY(Given) all;
    int levels;
    int camera, camera_level;              /* -1 until some level decides */
    char name[NAME_SIZE], file[PATH_SIZE]; /* of the view that was named */
    bool faces_equator;                    /* whatever `look` says */
    Watch *files;                          /* gets each view file that is read */
    TourFile tour;
} Cascade;

void cascade_free(Cascade *cascade);

/* Adds any view that the choices name, and then them. `path` and `lines` are NULL for flags; `depth` starts at 0. */
bool cascade_add_level(Cascade *cascade, const Choice *choices, int count, const char *path, const int *lines,
                       int depth, Error *error);
bool cascade_add_view(Cascade *cascade, const char *name, int depth, Error *error);
/* A level with all that a view has. */
void cascade_add_base(Cascade *cascade, const View *view, const System *system);
/* A copy of one setting, at the last level. */
void cascade_add(Cascade *cascade, Given given);

/* The one that counts, or NULL. */
const Given *cascade_latest(const Cascade *cascade, SettingId id);
void cascade_drop_inherited(Cascade *cascade, SettingId id, int below_level);
/* Frees all but the latest of each. */
void cascade_sweep(Cascade *cascade);

/* The camera that these settings ask for by themselves, or -1. */
int cascade_implied_camera(const Choice *choices, int count);
/* Drops the inherited settings that the camera cannot use, and refuses any others. */
bool cascade_check_suited(Cascade *cascade, CameraMode camera, Error *error);
bool cascade_read_values(Cascade *cascade, Reading *reading, const Given **at_fault, Error *error);
/* The same for one setting. Those before `time` are read only in this way. */
bool cascade_read_setting(const Cascade *cascade, SettingId id, Reading *reading, const Given **at_fault, Error *error);
/* Defaults that depend on other settings. */
void cascade_fill_unsaid(const Cascade *cascade, View *view, const System *system);
/* Adds the setting's name and place to the message. Returns false. */
bool cascade_blame(SettingId id, const char *path, int line, Error *error);
