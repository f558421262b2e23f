/* Runs SGP4 for test_sgp4.py. It reads questions from its input and writes answers to its output, as raw doubles. */
#include "elements/sgp4.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    MeanElements elements;
    double minutes;
} Question;

typedef struct {
    double is_in_orbit;
    DVec3 position, velocity;
    double sidereal_angle; /* at the epoch */
} Answer;

int main(void) {
    Question question;
    while (fread(&question, sizeof question, 1, stdin) == 1) {
        Sgp4 *model = sgp4_create(&question.elements);
        Answer answer = {.sidereal_angle = sgp4_sidereal_angle(question.elements.epoch_utc)};
        answer.is_in_orbit = sgp4_state(model, question.minutes, &answer.position, &answer.velocity);
        free(model);
        if (fwrite(&answer, sizeof answer, 1, stdout) != 1)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
