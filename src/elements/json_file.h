/* A JSON file of elements: OMMs or JPL's replies, one or a list of them. */
#pragma once
#include "elements/intake.h"

/* Whether a file that starts so is JSON at all; and whether that start has the words of elements. */
bool json_file_is_json(const char *start);
bool json_file_has_elements(const char *start);

void json_file_read(Intake *intake);
