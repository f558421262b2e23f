/* Reads a file of orbital elements, of whichever kind its content shows it to be. */
#pragma once
#include "elements/catalogue.h"
#include "elements/report.h"

/* A bad row is reported, and the rest are read. It fails, and adds nothing, if the file cannot be read, is over the
 * limits, or has no good row. */
bool reader_add_file(Catalogue *catalogue, const char *path, ElementsSource source, FileReport *report, Error *error);

/* Whether the start of a file is that of some kind of elements. It is quick, whatever the file's size. */
bool reader_knows_file(const char *path);
