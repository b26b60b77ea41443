/* Plays random call sequences for tests/suites/random.rs, which compares what the two sides print.

   Each line of input is a seed and the numbers of the steps to play. A step depends only on the seed and its own number,
   so any of them can be left out. The answer is the calls with their errors, the state that they changed, the pixels,
   and the line "end". docs/differences.md lists what the steps avoid. */
#include "drawing_steps.h"
#include "image_steps.h"
#include <unistd.h>

enum { SIDE = 32, LISTS = 3, SECONDS_BEFORE_GIVING_UP = 60 };

static bool is_recording;

static void use_lists(void) {
    CHOOSE {
        OPTION(if (is_recording) CALL(glEndList);
               else CALL(glNewList, between(1, LISTS), valid_from((Enums)ENUMS(GL_COMPILE, GL_COMPILE_AND_EXECUTE)));
               is_recording = !is_recording)
        /* Lists that call themselves twice would take 2^64 steps. */
        OPTION(if (is_recording) CALL(glEndList); is_recording = false; CALL(glCallList, between(0, LISTS)))
        OPTION(if (!is_recording) CALL(glCallLists, size_between(0, 3), ONE_OF(GL_UNSIGNED_BYTE), (void *)"\1\2\3"))
    }
}

static void (*const FAMILIES[])(void) = {
    change_transform, change_lighting, change_fog,  change_rasterization, change_fragment_operations,
    change_environment, change_textures, move_pixels, change_attribute_stacks, change_current_values,
    change_arrays, evaluate, change_programs, use_lists,
};

static void start_choosing(unsigned long seed, unsigned step) {
    random_state = seed << 20 | step;
    random_state = (uint64_t)random_bits() << 32 | random_bits();
    has_invalid_argument = false;
}

static void print_buffer(const char *label, GLenum format, int channels) {
    GLubyte pixels[SIDE * SIDE * 4] = {0};
    glReadPixels(0, 0, SIDE, SIDE, format, GL_UNSIGNED_BYTE, pixels);
    printf("pixels %s ", label);
    for (int i = 0; i < SIDE * SIDE * channels; i++) printf("%02x", pixels[i]);
    putchar('\n');
}

static void print_buffers(void) {
    EACH_OF(name, STORE_SETTINGS) glPixelStorei(name, name == GL_PACK_ALIGNMENT || name == GL_UNPACK_ALIGNMENT);
    EACH_OF(name, TRANSFER_SETTINGS) glPixelTransferf(name, strstr(name_of(name), "SCALE") != NULL);
    print_buffer("colour", GL_RGBA, 4);
    print_buffer("depth", GL_DEPTH_COMPONENT, 1);
    print_buffer("stencil", GL_STENCIL_INDEX, 1);
}

static void play(unsigned long seed, char *steps) {
    /* A seed keeps to a few families, so that their calls meet. */
    start_choosing(seed, 0xfffff);
    unsigned families = (random_bits() & random_bits()) | 1 << between(0, COUNT(FAMILIES) - 1);
    int percent_drawing = between(0, 2) * 8;
    percent_invalid = between(0, 2) * 6;
    is_recording = false;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    reset_arrays();
    reset_current_values();
    static char *defaults;
    if (!defaults) defaults = read_state(AS_FLOAT);

    for (char *word = strtok(steps, " \n"); word; word = strtok(NULL, " \n")) {
        start_choosing(seed, atoi(word));
        int family;
        do family = between(0, COUNT(FAMILIES) - 1);
        while (!(families >> family & 1));
        (chance(percent_drawing) ? draw : FAMILIES[family])();
    }
    if (is_recording) CALL(glEndList);
    print_state_changes(AS_FLOAT, defaults);
    print_buffers();
}

int main(void) {
    open_window_sized(SIDE, SIDE);
    setvbuf(stdout, NULL, _IOFBF, 1 << 16);
    for (char request[4096], *steps; fgets(request, sizeof request, stdin);) {
        alarm(SECONDS_BEFORE_GIVING_UP);
        GLXContext previous = harness.context;
        CHECK(harness.context = glXCreateContext(harness.display, harness.visual, NULL, True));
        CHECK(glXMakeCurrent(harness.display, harness.window, harness.context));
        glXDestroyContext(harness.display, previous);
        unsigned long seed = strtoul(request, &steps, 10);
        play(seed, steps);
        puts("end");
        fflush(stdout);
        alarm(0);
    }
}
