/* The Orbit Mean-Elements Message of CCSDS 502.0, as CelesTrak and Space-Track write it in CSV and in JSON. */
#pragma once
#include "elements/intake.h"

#include <jansson.h>

/* Whether a bare line is the header of its CSV. */
bool omm_knows_line(const char *line);
void omm_read_csv(Intake *intake);

/* Whether a JSON object is one, though perhaps a bad one. */
bool omm_knows_object(json_t *object);
bool omm_read_object(Intake *intake, json_t *object, int line, Error *error);
