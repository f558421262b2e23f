/* The Minor Planet Center's lists: the comets, and the asteroids that are bright in some year. */
#pragma once
#include "fetch/download.h"

#define MPC "the Minor Planet Center"

/* Both are as client.h takes them. The second returns `out`. */
#define MPC_COMETS_RESOURCE "www.minorplanetcenter.net/iau/MPCORB/CometEls.txt"
const char *mpc_bright_resource(int year, char out[VALUE_SIZE]);

bool mpc_get_comets(Download *download, Contents *contents, Error *error);
/* If the list for that year is not out yet, it tells the user, and gets the one before. */
bool mpc_get_bright(Download *download, int year, Contents *contents, Error *error);
