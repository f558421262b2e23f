/* How Assimp is to open a model and the files beside it. It does not know byte-order marks, so text that has one is
 * handed to it as plain UTF-8. */
#pragma once

struct aiFileIO;

/* Only in a build with Assimp. */
void model_files_describe(struct aiFileIO *files);
