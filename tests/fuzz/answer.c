/* What an outside solver prints, for an instance of two targets. */
#include "fuzz.h"

#include "check/assignment.h"
#include "io/assignment_file.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Instance instance = {0};
    for (int i = 0; i < 6; i++)
        points_add(i < 4 ? &instance.cameras : &instance.targets, i < 4 ? 'c' : 't', NULL, i,
                   i / 4 ? 5 : 0, 0);
    const LineFrame line_frame = frame_of(&instance, EVERY_OBJECTIVE);
    Buffer text = {0};
    AnswerReader reader = answer_reader_make(&instance, size % 2);
    double cost = 0;
    Error error;
    buffer_append(&text, data, size);
    buffer_add_char(&text, '\n');
    if (answer_read(&reader, text.data, size, &error) && answer_check_whole(&reader, &error))
        pairings_check(&instance, &line_frame, &objectives[1], reader.pairings, &cost, &error);
    free(answer_reports(&reader));
    buffer_release(&text);
    answer_reader_release(&reader);
    instance_release(&instance);
    return 0;
}
