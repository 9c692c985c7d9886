/* The functions of agdec.h. Each refuses a forked child, brings the structs to the
 * size of this version, and calls its twin in Go. */
#include <stdio.h>
#include <string.h>

#include "_cgo_export.h"

/* No struct will grow past this; a larger size is an uninitialised one. */
enum { MAX_STRUCT = 1024 };

/* Returns the size of a caller's struct, or 0 with a message. The structs have not
 * grown since version 0.1, so a size of 0 stands for the present one. */
static size_t struct_size(call *c, const char *name, const void *theirs, size_t present) {
    size_t size;
    if (!theirs) {
        snprintf(c->message, MESSAGE_SIZE, "%s is NULL", name);
        return 0;
    }
    memcpy(&size, theirs, sizeof size);
    if (size > MAX_STRUCT || (size > 0 && size < sizeof size) || size % 4) {
        snprintf(c->message, MESSAGE_SIZE, "%s->size is %zu; set it to sizeof *%s", name, size, name);
        return 0;
    }
    return size ? size : present;
}

/* Copies an older or newer struct in. What a newer one adds must be zero. */
static int read_struct(call *c, const char *name, const void *theirs, void *ours, size_t present) {
    size_t size = struct_size(c, name, theirs, present);
    for (size_t i = present; i < size; i++)
        if (((const char *)theirs)[i]) {
            snprintf(c->message, MESSAGE_SIZE, "%s sets a field that version %s does not know", name, AGDEC_VERSION);
            return 0;
        }
    memset(ours, 0, present);
    if (size)
        memcpy(ours, theirs, size < present ? size : present);
    memcpy(ours, &present, sizeof present);
    return size != 0;
}

/* Copies out as much of a struct, past its size, as the caller has room for. */
static int write_struct(call *c, const char *name, void *theirs, const void *ours, size_t present) {
    size_t size = struct_size(c, name, theirs, present);
    if (!size)
        return AGDEC_INVALID_INPUT;
    memset((char *)theirs + sizeof size, 0, size - sizeof size);
    memcpy((char *)theirs + sizeof size, (const char *)ours + sizeof size, (size < present ? size : present) - sizeof size);
    return AGDEC_OK;
}

static int begin(call *c, const agdec_options *options) {
    if (agdecgo_forked) {
        strcpy(c->message, "agdec cannot run in the child of a fork(): call exec() or agdec_after_fork(), "
                           "or load the library after forking");
        return AGDEC_FORKED;
    }
    c->options.size = 0;
    if (!options)
        return AGDEC_OK;
    return read_struct(c, "options", options, &c->options, sizeof c->options) ? AGDEC_OK : AGDEC_INVALID_INPUT;
}

/* Returns from the function with the status of an expression, which may use c. */
#define RUN(options, expression)           \
    call frame_, *c = &frame_;             \
    int status = begin(c, options);        \
    if (status == AGDEC_OK)                \
        status = (expression);             \
    if (status != AGDEC_OK)                \
        agdecgo_remember(c->message);      \
    return (agdec_status)status

/* The same for an expression that fills `result`, which then goes to the struct *out. */
#define RUN_INTO(options, type, out, expression)                            \
    type result = {0};                                                      \
    RUN(options, !struct_size(c, #out, out, sizeof result) ? AGDEC_INVALID_INPUT \
                 : (status = (expression))                 ? status         \
                                                           : write_struct(c, #out, out, &result, sizeof result))

/* Handles are numbers, never addresses. */
#define ID(handle) ((uintptr_t)(handle))

/* Returns a buffer as Go may see it: without const, and NULL for an address in the first
 * page. Some languages pass one for an empty array, and Go aborts on meeting it. */
static void *buffer(const void *pointer) { return (uintptr_t)pointer < 4096 ? NULL : (void *)pointer; }

agdec_status agdec_cpu(char *name, size_t capacity) { RUN(NULL, agdecgo_cpu(c, buffer(name), capacity)); }

agdec_status agdec_code_new(const char *description, const agdec_options *options, agdec_code **code) {
    RUN(options, agdecgo_code_new(c, buffer(description), (uintptr_t *)code));
}

agdec_status agdec_code_free(agdec_code *code) { RUN(NULL, agdecgo_code_free(c, ID(code))); }

agdec_status agdec_code_get_info(const agdec_code *code, agdec_code_info *info) {
    RUN_INTO(NULL, agdec_code_info, info, agdecgo_code_get_info(c, ID(code), &result));
}

agdec_status agdec_code_description(const agdec_code *code, char *text, size_t capacity, size_t *length) {
    RUN(NULL, agdecgo_code_description(c, ID(code), buffer(text), capacity, length));
}

agdec_status agdec_code_gamma(const agdec_code *code, size_t *gamma, size_t length) {
    RUN(NULL, agdecgo_code_gamma(c, ID(code), buffer(gamma), length));
}

agdec_status agdec_code_weight_bounds(const agdec_code *code, size_t *bounds, size_t length) {
    RUN(NULL, agdecgo_code_weight_bounds(c, ID(code), buffer(bounds), length));
}

agdec_status agdec_code_points(const agdec_code *code, uint16_t *points, size_t length) {
    RUN(NULL, agdecgo_code_points(c, ID(code), buffer(points), length));
}

agdec_status agdec_code_information_set(const agdec_code *code, const agdec_options *options,
                                        size_t *positions, size_t length) {
    RUN(options, agdecgo_code_information_set(c, ID(code), buffer(positions), length));
}

agdec_status agdec_code_generator_matrix(const agdec_code *code, const agdec_options *options,
                                         uint16_t *matrix, size_t length) {
    RUN(options, agdecgo_code_generator_matrix(c, ID(code), buffer(matrix), length));
}

agdec_status agdec_code_parity_check_matrix(const agdec_code *code, const agdec_options *options,
                                            uint16_t *matrix, size_t length) {
    RUN(options, agdecgo_code_parity_check_matrix(c, ID(code), buffer(matrix), length));
}

agdec_status agdec_encode(const agdec_code *code, const uint16_t *message, size_t k,
                          const agdec_options *options, uint16_t *codeword, size_t n) {
    RUN(options, agdecgo_encode(c, ID(code), buffer(message), k, buffer(codeword), n));
}

agdec_status agdec_is_codeword(const agdec_code *code, const uint16_t *word, size_t n,
                               const agdec_options *options, int *answer) {
    RUN(options, agdecgo_is_codeword(c, ID(code), buffer(word), n, answer));
}

agdec_status agdec_decode(const agdec_code *code, const uint16_t *word, size_t n,
                          const size_t *erasures, size_t erasure_count, const agdec_options *options,
                          uint16_t *codeword, size_t codeword_length,
                          uint16_t *message, size_t message_length, size_t *distance) {
    RUN(options, agdecgo_decode(c, ID(code), buffer(word), n, buffer(erasures), erasure_count, buffer(codeword),
                                codeword_length, buffer(message), message_length, distance));
}

agdec_status agdec_list_decode(const agdec_code *code, const uint16_t *word, size_t n,
                               const size_t *erasures, size_t erasure_count, int radius,
                               const agdec_options *options, agdec_list **list) {
    RUN(options, agdecgo_list_decode(c, ID(code), buffer(word), n, buffer(erasures), erasure_count, radius,
                                     (uintptr_t *)list));
}

agdec_status agdec_soft_decode(const agdec_code *code, const double *likelihoods, size_t length,
                               const agdec_options *options, agdec_list **list) {
    RUN(options, agdecgo_soft_decode(c, ID(code), buffer(likelihoods), length, (uintptr_t *)list));
}

agdec_status agdec_list_free(agdec_list *list) { RUN(NULL, agdecgo_list_free(c, ID(list))); }

agdec_status agdec_list_get_info(const agdec_list *list, agdec_list_info *info) {
    RUN_INTO(NULL, agdec_list_info, info, agdecgo_list_get_info(c, ID(list), &result));
}

agdec_status agdec_list_get(const agdec_list *list, size_t index, uint16_t *codeword, size_t n,
                            uint16_t *message, size_t k, size_t *distance) {
    RUN(NULL, agdecgo_list_get(c, ID(list), index, buffer(codeword), n, buffer(message), k, distance));
}

agdec_status agdec_list_get_errors(const agdec_list *list, size_t index, size_t *positions,
                                   size_t length, double *log_likelihood) {
    RUN(NULL, agdecgo_list_get_errors(c, ID(list), index, buffer(positions), length, log_likelihood));
}

agdec_status agdec_estimate(const agdec_code *code, int radius, size_t erasure_count,
                            const agdec_options *options, agdec_plan *plan) {
    RUN_INTO(options, agdec_plan, plan, agdecgo_estimate(c, ID(code), radius, erasure_count, &result));
}

agdec_status agdec_max_radius(const agdec_code *code, size_t erasure_count,
                              const agdec_options *options, int *radius) {
    RUN(options, agdecgo_max_radius(c, ID(code), erasure_count, radius));
}

agdec_status agdec_decode_batch(const agdec_code *code, const void *words, size_t words_length,
                                size_t symbol_size, int radius, const agdec_options *options,
                                int32_t *list_sizes, int32_t *distances, size_t count,
                                void *codewords, size_t codewords_length,
                                void *messages, size_t messages_length) {
    RUN(options, agdecgo_decode_batch(c, ID(code), buffer(words), words_length, symbol_size, radius,
                                      buffer(list_sizes), buffer(distances), count, buffer(codewords),
                                      codewords_length, buffer(messages), messages_length));
}

agdec_status agdec_frame_length(const agdec_code *code, size_t data_length, size_t interleave,
                                size_t *frame_length) {
    RUN(NULL, agdecgo_frame_length(c, ID(code), data_length, interleave, frame_length));
}

agdec_status agdec_data_length(const agdec_code *code, size_t frame_length, size_t interleave,
                               size_t *data_length) {
    RUN(NULL, agdecgo_data_length(c, ID(code), frame_length, interleave, data_length));
}

agdec_status agdec_soft_frame_length(const agdec_code *code, size_t bit_count, size_t interleave,
                                     size_t *frame_length) {
    RUN(NULL, agdecgo_soft_frame_length(c, ID(code), bit_count, interleave, frame_length));
}

agdec_status agdec_encode_frame(const agdec_code *code, const uint8_t *data, size_t data_length,
                                size_t interleave, const agdec_options *options,
                                uint8_t *frame, size_t frame_length) {
    RUN(options, agdecgo_encode_frame(c, ID(code), buffer(data), data_length, interleave, buffer(frame),
                                      frame_length));
}

agdec_status agdec_frame_data(const agdec_code *code, const uint8_t *frame, size_t frame_length,
                              size_t interleave, const agdec_options *options,
                              uint8_t *data, size_t data_length) {
    RUN(options, agdecgo_frame_data(c, ID(code), buffer(frame), frame_length, interleave, buffer(data),
                                    data_length));
}

agdec_status agdec_decode_frame(const agdec_code *code, uint8_t *frame, size_t frame_length,
                                size_t interleave, const size_t *erasures, size_t erasure_count,
                                int radius, const agdec_options *options,
                                size_t *corrected, size_t capacity, size_t *changed) {
    RUN(options, agdecgo_decode_frame(c, ID(code), buffer(frame), frame_length, interleave, buffer(erasures),
                                      erasure_count, radius, buffer(corrected), capacity, changed));
}

agdec_status agdec_soft_decode_frame(const agdec_code *code, const void *soft_bits, size_t bit_count,
                                     int soft_type, size_t interleave, const agdec_options *options,
                                     uint8_t *frame, size_t frame_length,
                                     size_t *corrected, size_t capacity, size_t *changed) {
    RUN(options, agdecgo_soft_decode_frame(c, ID(code), buffer(soft_bits), bit_count, soft_type, interleave,
                                           buffer(frame), frame_length, buffer(corrected), capacity, changed));
}

agdec_status agdec_simulate(const agdec_code *code, const agdec_experiment *experiment,
                            const agdec_options *options, agdec_outcome *outcome) {
    agdec_experiment own;
    RUN_INTO(options, agdec_outcome, outcome,
             read_struct(c, "experiment", experiment, &own, sizeof own) ? agdecgo_simulate(c, ID(code), &own, &result)
                                                                        : AGDEC_INVALID_INPUT);
}
