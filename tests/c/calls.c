/* The functions of agdec.h for codes, words and frames, with each buffer ending at a page that faults. */
#define _GNU_SOURCE
#include <agdec.h>

#include "guarded.h"

static void describe(const agdec_code *code, const agdec_code_info *info) {
    size_t n = info->n, k = info->k, length;
    OK(agdec_code_description(code, NULL, 0, &length));
    NEW(char, text, length + 1);
    INVALID(agdec_code_description(code, text, length, NULL), "capacity");
    OK(agdec_code_description(code, text, length + 1, NULL));
    CHECK(strlen(text) == length);

    NEW(size_t, numbers, k);
    OK(agdec_code_gamma(code, numbers, k));
    CHECK((int)n - (int)numbers[k - 1] == info->goppa_bound);
    OK(agdec_code_weight_bounds(code, numbers, k));
    CHECK(numbers[0] == n && (int)numbers[k - 1] >= info->order_bound);
    OK(agdec_code_information_set(code, NULL, numbers, k));
    CHECK(numbers[0] == 0);
    INVALID(agdec_code_gamma(code, numbers, k - 1), "needs");

    NEW(uint16_t, points, n * info->variables);
    NEW(uint16_t, generators, k * n);
    NEW(uint16_t, checks, (n - k) * n);
    OK(agdec_code_points(code, points, n * info->variables));
    OK(agdec_code_generator_matrix(code, NULL, generators, k * n));
    OK(agdec_code_parity_check_matrix(code, NULL, checks, (n - k) * n));
    NEW(int, answer, 1);
    OK(agdec_is_codeword(code, generators, n, NULL, answer));
    CHECK(*answer == 1);
}

/* Checks that a list starts with the codeword at a distance, and frees it. */
static void expect_first(agdec_list *list, const uint16_t *sent, size_t n, size_t errors) {
    NEW(uint16_t, codeword, n);
    NEW(size_t, positions, errors);
    NEW(agdec_list_info, info, 1);
    size_t distance;
    OK(agdec_list_get_info(list, info));
    OK(agdec_list_get(list, 0, codeword, n, NULL, 0, &distance));
    OK(agdec_list_get_errors(list, 0, positions, errors, NULL));
    CHECK(distance == errors && !memcmp(codeword, sent, n * sizeof *sent) && positions[errors - 1] == errors - 1);
    INVALID(agdec_list_get(list, info->count, NULL, 0, NULL, 0, NULL), "index");
    INVALID(agdec_list_get(list, 0, codeword, n - 1, NULL, 0, NULL), "needs");
    OK(agdec_list_free(list));
}

static void words(const agdec_code *code, const agdec_code_info *info) {
    size_t n = info->n, k = info->k, errors = (size_t)(info->order_bound - 2) / 2, distance;
    NEW(uint16_t, message, k);
    NEW(uint16_t, decoded, k);
    NEW(uint16_t, sent, n);
    NEW(uint16_t, word, n);
    NEW(size_t, erasure, 1);
    NEW(double, likelihoods, n * info->q);
    for (size_t i = 0; i < k; i++)
        message[i] = (uint16_t)below((unsigned)info->q);
    OK(agdec_encode(code, message, k, NULL, sent, n));
    for (size_t i = 0; i < n; i++) {
        word[i] = (uint16_t)((sent[i] + (i < errors)) % info->q);
        likelihoods[i * info->q + sent[i]] = 0.5, likelihoods[i * info->q + word[i]] = 1;
    }
    *erasure = n - 1;

    agdec_list *list;
    agdec_options options = {0};
    for (options.method = AGDEC_METHOD_AUTO; options.method <= AGDEC_METHOD_GS; options.method++) {
        OK(agdec_list_decode(code, word, n, erasure, 1, (int)errors, &options, &list));
        expect_first(list, sent, n, errors);
    }
    NEW(int, accepted, 1);
    OK(agdec_soft_decode(code, likelihoods, n * info->q, NULL, &list));
    OK(agdec_list_get_accepted(list, 0, accepted));
    CHECK(*accepted == 1);
    INVALID(agdec_list_get_accepted(list, 0, NULL), "accepted is NULL");
    expect_first(list, sent, n, errors);

    NEW(int32_t, size, 1);
    OK(agdec_decode_batch(code, word, n, 2, AGDEC_UNIQUE, NULL, size, NULL, 1, NULL, 0, decoded, k));
    CHECK(*size == 1 && !memcmp(decoded, message, k * sizeof *message));
    OK(agdec_decode(code, word, n, erasure, 1, NULL, word, n, decoded, k, &distance));
    CHECK(distance == errors && !memcmp(word, sent, n * sizeof *word));

    OK(agdec_decode(code, word, n, (const size_t *)8, 0, NULL, NULL, 0, NULL, 0, NULL)); /* an empty array of Rust */

    word[1] = (uint16_t)info->q;
    INVALID(agdec_decode(code, word, n, NULL, 0, NULL, sent, n, NULL, 0, NULL), "position 1");
    INVALID(agdec_decode(code, sent, n + 1, NULL, 0, NULL, NULL, 0, NULL, 0, NULL), "n=");
    INVALID(agdec_decode(code, sent, (size_t)-1, NULL, 0, NULL, NULL, 0, NULL, 0, NULL), "too large");
    INVALID(agdec_decode(code, NULL, n, NULL, 0, NULL, NULL, 0, NULL, 0, NULL), "word is NULL");
    INVALID(agdec_decode(code, sent, n, NULL, 1, NULL, NULL, 0, NULL, 0, NULL), "erasures is NULL");
    INVALID(agdec_encode(code, message, k, NULL, NULL, n), "codeword is NULL");
    INVALID(agdec_list_decode(code, sent, n, NULL, 0, 1, NULL, NULL), "NULL");
    INVALID(agdec_decode_batch(code, sent, n, 4, 0, NULL, NULL, NULL, 0, NULL, 0, NULL, 0), "symbol_size");
}

/* agdec_correct and the erased batch, on a word of zeros with errors at 1 and 3 and a wrong erasure at 2. */
static void bytes_and_erasures(const agdec_code *code, const agdec_code_info *info, size_t size) {
    size_t n = info->n, k = info->k, erasure = 2, distance;
    NEW(uint8_t, word, n * size);
    NEW(uint8_t, message, k * size);
    NEW(uint8_t, mask, n);
    NEW(size_t, errors, 1);
    NEW(int32_t, distances, 1);
    word[size] = word[2 * size] = word[3 * size] = mask[2] = message[0] = 1;
    if (size == 1 && info->q > 256) {
        INVALID(agdec_correct(code, word, n, size, NULL, 0, NULL, NULL, 0, NULL, 0, NULL), "do not fit");
        return;
    }
    OK(agdec_decode_erased_batch(code, word, n, size, mask, n, AGDEC_UNIQUE, NULL, NULL, distances, 1, NULL, 0, NULL, 0));
    CHECK(*distances == 2);
    INVALID(agdec_decode_erased_batch(code, word, n, size, mask, n - 1, 2, NULL, NULL, NULL, 0, NULL, 0, NULL, 0), "mask");
    INVALID(agdec_correct(code, word, n, size, &n, 1, NULL, NULL, 0, NULL, 0, NULL), "erasure");
    INVALID(agdec_correct(code, word, n, size, NULL, 0, NULL, message, k - 1, NULL, 0, NULL), "k=");
    INVALID(agdec_correct(code, word, n + 1, size, NULL, 0, NULL, NULL, 0, NULL, 0, NULL), "n=");
    CHECK(word[size] == 1);
    OK(agdec_correct(code, word, n, size, &erasure, 1, NULL, message, k, errors, 1, &distance));
    CHECK(distance == 2 && *errors == 1 && !message[0] && !word[size] && !word[2 * size] && !word[3 * size]);
}

static void partial_frames(const agdec_code *code) {
    size_t length, changed;
    OK(agdec_frame_length(code, 200, 2, &length));
    NEW(uint8_t, frame, length);
    NEW(int8_t, bits, 8 * length);
    NEW(uint8_t, failed, 2);
    frame[0] = 1;
    for (size_t i = 1; i < length; i += 2)
        frame[i] = (uint8_t)below(256);
    for (size_t i = 0; i < 8 * length; i++)
        bits[i] = frame[i / 8] >> (7 - i % 8) & 1 ? 50 : -50;
    uint8_t kept = frame[1];
    INVALID(agdec_decode_partial_frame(code, frame, length, 2, NULL, 0, -1, NULL, NULL, 0, NULL, failed, 1), "2 codewords");
    INVALID(agdec_decode_partial_frame(code, frame, length, 2, NULL, 0, -1, NULL, NULL, 0, NULL, NULL, 2), "NULL");
    failed[0] = 0xff;
    OK(agdec_decode_partial_frame(code, frame, length, 2, NULL, 0, AGDEC_UNIQUE, NULL, NULL, 0, &changed, failed, 2));
    CHECK(failed[0] == 0 && failed[1] == 1 && changed == 1 && frame[0] == 0 && frame[1] == kept);
    agdec_options options = {.size = sizeof options, .effort = 0.01, .bursts = 1};
    failed[0] = failed[1] = frame[1] = 7;
    OK(agdec_soft_decode_partial_frame(code, bits, 8 * length, AGDEC_SOFT_INT8, 2, &options, frame, length, NULL, 0,
                                       &changed, failed, 2));
    CHECK(failed[0] == 0 && failed[1] == 1 && changed == 1 && frame[0] == 0 && frame[1] == kept);
}

static void frames(const agdec_code *code, size_t data_length, size_t depth) {
    size_t length, back, changed;
    OK(agdec_frame_length(code, data_length, depth, &length));
    OK(agdec_data_length(code, length, depth, &back));
    CHECK(back == data_length);
    OK(agdec_soft_frame_length(code, 8 * length, depth, &back));
    CHECK(back == length);
    INVALID(agdec_soft_frame_length(code, 8 * length + 1, depth, &back), "multiple");
    NEW(uint8_t, data, data_length);
    NEW(uint8_t, frame, length);
    NEW(int8_t, bits, 8 * length);
    NEW(size_t, corrected, 1);
    memset(data, 0x5a, data_length);
    OK(agdec_encode_frame(code, data, data_length, depth, NULL, frame, length));
    frame[0] ^= 1, frame[length - 1] ^= 1;
    for (size_t i = 0; i < 8 * length; i++)
        bits[i] = frame[i / 8] >> (7 - i % 8) & 1 ? 50 : -50;
    OK(agdec_decode_frame(code, frame, length, depth, NULL, 0, AGDEC_UNIQUE, NULL, corrected, 1, &changed));
    CHECK(changed == 2 && *corrected == 0 && frame[0] == 0x5a);
    memset(frame, 0, length);
    OK(agdec_soft_decode_frame(code, bits, 8 * length, AGDEC_SOFT_INT8, depth, NULL, frame, length, corrected, 1, &changed));
    memset(data, 0, data_length);
    OK(agdec_frame_data(code, frame, length, depth, NULL, data, data_length));
    CHECK(changed == 2 && data[0] == 0x5a && data[data_length - 1] == 0x5a);
    for (size_t i = 0; i < 8 * length; i++)
        ((uint8_t *)bits)[i] = bits[i] > 0 ? 200 : 55;
    memset(frame, 0, length);
    OK(agdec_soft_decode_frame(code, bits, 8 * length, AGDEC_SOFT_UINT8, depth, NULL, frame, length, NULL, 0, &changed));
    CHECK(changed == 2 && frame[0] == 0x5a);
    INVALID(agdec_soft_decode_frame(code, bits, 8 * length, 7, depth, NULL, frame, length, NULL, 0, NULL), "soft_type");
}

static void planning(const agdec_code *code) {
    NEW(agdec_plan, plan, 1);
    NEW(agdec_experiment, experiment, 1);
    NEW(agdec_outcome, outcome, 1);
    int radius;
    OK(agdec_max_radius(code, 0, NULL, &radius));
    OK(agdec_estimate(code, radius, 0, NULL, plan));
    CHECK(plan->feasible && plan->work > 0);
    experiment->level = 2, experiment->radius = 1, experiment->trials = 10;
    OK(agdec_simulate(code, experiment, NULL, outcome));
    CHECK(outcome->failures == 10 && outcome->missed == 10);
}

int main(void) {
    static const char *const descriptions[] = {"hermitian q=16 u=20", "hermitian q=9 u=8", "klein u=6", "rs q=512 n=41 k=20",
                                               "ccsds basis=conventional", "dvb"};
    for (size_t i = 0; i < 2 * sizeof descriptions / sizeof *descriptions; i++) {
        side = i % 2;
        NEW(char, description, strlen(descriptions[i / 2]) + 1);
        NEW(agdec_code_info, info, 1);
        agdec_code *code;
        OK(agdec_code_new(strcpy(description, descriptions[i / 2]), NULL, &code));
        OK(agdec_code_get_info(code, info));
        describe(code, info);
        words(code, info);
        bytes_and_erasures(code, info, 1);
        bytes_and_erasures(code, info, 2);
        planning(code);
        if (info->q == 256)
            partial_frames(code);
        for (size_t length = 1; info->q == 256 && length <= info->k; length++)
            frames(code, length, length % 7 ? 1 : 7);
        OK(agdec_code_free(code));
    }
    NEW(char, cpu, 16);
    OK(agdec_cpu(cpu, 16));
    CHECK(!strcmp(agdec_version(), AGDEC_VERSION));
    printf("calls: ok on %s\n", cpu);
    return 0;
}
