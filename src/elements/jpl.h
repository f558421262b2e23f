/* The replies of JPL's Small-Body Database: sbdb.api's, of one object, and sbdb_query.api's, which is a table. */
#pragma once
#include "elements/intake.h"

#include <jansson.h>

/* Reads a reply that has "object" and "orbit". */
bool jpl_read_object(Intake *intake, json_t *reply, Error *error);

/* Reads the rows of a table's "data", at which the stream stands. `fields` names its columns. */
void jpl_read_table(Intake *intake, json_t *fields);

/* If a reply is JPL's way of saying no, this fails with what it says. */
bool jpl_check_reply(json_t *reply, Error *error);
