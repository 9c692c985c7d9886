/* Times one workload through the C interface, on random words whose results it checks,
 * and prints the seconds for one word. The scripts beside it run it.
 *
 *     bench libfec ERRORS|encode        RS(255,223) in the system's libfec
 *     bench frame CODE ERRORS|encode [RADIUS]
 *     bench decode|list|batch CODE ERRORS [METHOD or THREADS]
 *     bench erase CODE ERRORS ERASURES
 *     bench build CODE                  with the first decode; also prints the peak bytes
 */
#define _GNU_SOURCE
#include <agdec.h>
#include <dlfcn.h>
#include <sys/resource.h>

#include "../c/check.h"

enum { ROUNDS = 9, MAX_SYMBOLS = 1 << 22 };

static const char *mode, *description;
static agdec_code *code;
static agdec_code_info info;
static agdec_options options;
static size_t errors, erased, *positions;
static int encoding, radius = AGDEC_UNIQUE;
static uint16_t *sent, *words;
static uint8_t *bytes;
static void (*libfec_encode)(unsigned char *, unsigned char *, int);
static int (*libfec_decode)(unsigned char *, int *, int, int);

static void prepare(size_t count) {
    size_t n = info.n;
    for (size_t w = 0; w < count; w++) {
        uint16_t *word = words + w * n;
        size_t *damaged = positions + w * (errors + erased);
        for (size_t i = 0; i < info.k; i++)
            word[i] = (uint16_t)below((unsigned)info.q);
        OK(agdec_encode(code, word, info.k, NULL, sent + w * n, n));
        memcpy(word, sent + w * n, n * sizeof *word);
        choose(damaged, errors + erased, n);
        for (size_t i = 0; i < errors + erased; i++)
            word[damaged[i]] = (uint16_t)((word[damaged[i]] + 1 + below((unsigned)info.q - 1)) % info.q);
        for (size_t i = 0; i < n; i++)
            bytes[w * n + i] = encoding && i >= info.k ? 0 : (uint8_t)word[i];
    }
}

/* Replaces a word by the sent one, if that is in its list. */
static void list_word(uint16_t *word, const uint16_t *wanted) {
    agdec_list *list;
    OK(agdec_list_decode(code, word, info.n, NULL, 0, (int)errors, &options, &list));
    size_t index = 0;
    do
        OK(agdec_list_get(list, index++, word, info.n, NULL, 0, NULL));
    while (memcmp(word, wanted, info.n * sizeof *word));
    OK(agdec_list_free(list));
}

static void run(size_t count) {
    size_t n = info.n;
    if (*mode == 'b')
        OK(agdec_decode_batch(code, words, count * n, 2, AGDEC_UNIQUE, &options, NULL, NULL, 0, words, count * n, NULL, 0));
    for (size_t w = 0; w < count && *mode != 'b'; w++) {
        uint16_t *word = words + w * n;
        uint8_t *frame = bytes + w * n;
        if (libfec_encode && encoding)
            libfec_encode(frame, frame + info.k, 0);
        else if (libfec_decode)
            libfec_decode(frame, NULL, 0, 0);
        else if (*mode == 'f' && encoding)
            OK(agdec_encode_frame(code, frame, info.k, 1, NULL, frame, n));
        else if (*mode == 'f')
            OK(agdec_decode_frame(code, frame, n, 1, NULL, 0, radius, NULL, NULL, 0, NULL));
        else if (*mode == 'l')
            list_word(word, sent + w * n);
        else
            OK(agdec_decode(code, word, n, positions + w * (errors + erased), erased, NULL, word, n, NULL, 0, NULL));
    }
}

static double time_words(size_t count) {
    prepare(count);
    double start = seconds();
    run(count);
    double elapsed = seconds() - start;
    for (size_t i = 0; i < count * info.n; i++)
        CHECK(sent[i] == (*mode == 'f' || libfec_decode ? bytes[i] : words[i]));
    return elapsed / (double)count;
}

static double time_builds(size_t count) {
    static uint16_t word[1 << 16] = {1};
    double start = seconds();
    for (size_t i = 0; i < count; i++) {
        OK(agdec_code_new(description, NULL, &code));
        OK(agdec_code_get_info(code, &info));
        OK(agdec_decode(code, word, info.n, NULL, 0, NULL, NULL, 0, NULL, 0, NULL));
        OK(agdec_code_free(code));
    }
    return (seconds() - start) / (double)count;
}

static int ascending(const void *a, const void *b) { return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b); }

/* The median of rounds of about `length` seconds each. */
static double measure(double (*round)(size_t), double length, size_t most) {
    double times[ROUNDS], first = round(1);
    if (first > 0.5)
        return round(1);
    size_t count = 1 + (size_t)(length / round(first > 1e-3 || most < 16 ? 1 : 16));
    for (int i = 0; i < ROUNDS; i++)
        times[i] = round(count < most ? count : most);
    qsort(times, ROUNDS, sizeof *times, ascending);
    return times[ROUNDS / 2];
}

static int load_libfec(void) {
    void *library = dlopen("libfec.so.0", RTLD_NOW);
    if (!library)
        return 0;
    *(void **)&libfec_encode = dlsym(library, "encode_rs_8");
    *(void **)&libfec_decode = dlsym(library, "decode_rs_8");
    return 1;
}

int main(int argc, char **argv) {
    CHECK(argc >= 3);
    mode = argv[1], description = argv[2];
    if (!strcmp(mode, "build")) {
        struct rusage usage;
        time_builds(1);
        getrusage(RUSAGE_SELF, &usage);
        printf("%g %ld\n", measure(time_builds, 0.02, 1000), usage.ru_maxrss * 1024);
        return 0;
    }
    int is_libfec = !strcmp(mode, "libfec"), extra = argc > 4 ? atoi(argv[4]) : 0;
    if (is_libfec && !load_libfec()) {
        puts("nan");
        return 0;
    }
    CHECK(is_libfec || argc >= 4);
    encoding = !strcmp(argv[3 - is_libfec], "encode");
    errors = (size_t)atoi(argv[3 - is_libfec]);
    erased = *mode == 'e' ? (size_t)extra : 0;
    radius = extra ? extra : AGDEC_UNIQUE;
    *(*mode == 'b' ? &options.threads : &options.method) = extra;
    OK(agdec_code_new(is_libfec ? "ccsds basis=conventional" : description, NULL, &code));
    OK(agdec_code_get_info(code, &info));
    sent = malloc(2 * MAX_SYMBOLS), words = malloc(2 * MAX_SYMBOLS), bytes = malloc(MAX_SYMBOLS);
    positions = malloc(MAX_SYMBOLS * sizeof *positions);
    size_t most = MAX_SYMBOLS / info.n;
    printf("%g\n", *mode == 'b' ? measure(time_words, 0.1, most) : measure(time_words, 0.004, most < 2000 ? most : 2000));
    return 0;
}
