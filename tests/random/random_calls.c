/* Plays random call sequences for tests/suites/random.rs, which compares what the two sides print.

   Each line of input is a seed and the numbers of the steps to play. A step depends only on the seed and its own
   number, so any of them can be left out. The answer is the calls with their errors, the state that they changed, the
   pixels, and the line "end". docs/differences.md lists what the steps avoid. */
#include "drawing_steps.h"
#include "image_steps.h"
#include "object_steps.h"
#include <unistd.h>

enum { SIDE = 32, SECONDS_BEFORE_GIVING_UP = 60 };

/* Display lists can hold the first few. */
static void (*const FAMILIES[])(void) = {
    change_transform, change_lighting, change_fog, change_rasterization, change_fragment_operations, change_environment,
    change_current_values, evaluate, draw_pixels, change_textures, change_programs, change_attribute_stacks,
    change_pixel_modes, change_arrays, use_objects, mix_up_enums, select_drawing,
};
enum { FOG = 1 << 2, ENVIRONMENT = 1 << 5, PIXELS = 1 << 8, LISTABLE = (1 << 9) - 1 };
enum { TEXTURES = 1 << 9, PROGRAMS = 1 << 10, STACKS = 1 << 11, OBJECTS = 1 << 14 };

/* Mesa loses colours and materials that are set between draws, unless a query comes after them. */
static void flush_current_values(void) {
    GLfloat values[4];
    glGetFloatv(GL_CURRENT_COLOR, values), glGetMaterialfv(GL_FRONT, GL_AMBIENT, values);
}

static void take_step(unsigned families, int percent_drawing) {
    flush_current_values();
    has_invalid_argument = false;
    if (!families || chance(percent_drawing)) return draw();
    int family;
    do family = between(0, COUNT(FAMILIES) - 1);
    while (!(families >> family & 1));
    FAMILIES[family]();
}

/* Takes a few steps twice. The layer plays them from a list; Mesa, whose lists have faults, takes them directly. */
static void repeat_through_list(unsigned families, int percent_drawing) {
    GLenum mode = valid_from((Enums)ENUMS(GL_COMPILE, GL_COMPILE_AND_EXECUTE));
    printf("(a list, %s)\n", name_of(mode));
    uint64_t start = random_state;
    is_recording = true;
    for (int round = 0; round < 2; round++) {
        if (is_mesa() || round == 0) {
            if (!is_mesa()) glNewList(1, mode);
            random_state = start;
            for (int step = 0; step < 4; step++) take_step(families & LISTABLE, percent_drawing * 2);
            if (!is_mesa()) glEndList();
        }
        if (!is_mesa() && (round == 1 || mode == GL_COMPILE)) glCallList(1);
        is_silent = round == 0;
        printf("(played) %s\n", error_name(glGetError()));
        if (round == 0) glColor4f(.2, .9, .4, 1);
    }
    is_recording = false;
}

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

/* In the driver its rows run the other way from a window's, which stipples, sprites and faces must not show. */
static void use_framebuffer_object(void) {
    puts("(drawing to a framebuffer object)");
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    EACH(place, GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT) {
        glBindRenderbufferEXT(GL_RENDERBUFFER, place);
        glRenderbufferStorage(GL_RENDERBUFFER, place == GL_COLOR_ATTACHMENT0 ? GL_RGBA8 : GL_DEPTH24_STENCIL8, SIDE,
                              SIDE);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, place, GL_RENDERBUFFER, place);
    }
}

static void play(unsigned long seed, char *steps) {
    /* A seed keeps to a few families, so that their calls meet. */
    start_choosing(seed, 0xfffff);
    unsigned families = (random_bits() & random_bits()) | 1 << between(0, COUNT(FAMILIES) - 1);
    int percent_drawing = between(0, 2) * 8;
    percent_invalid = between(0, 2) * 6;
    int percent_in_lists = between(0, 1) * 8;
    if (families & PIXELS) families &= ~(FOG | ENVIRONMENT | TEXTURES | PROGRAMS);
    uses_pixels = families & PIXELS;
    uses_programs = families & PROGRAMS;
    uses_attribute_stacks = families & STACKS;
    if (!(families & OBJECTS) && chance(25)) use_framebuffer_object();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glMapGrid1f(1, 0, 1), glMapGrid2f(1, 0, 1, 1, 0, 1);
    set_masks();
    reset_arrays();
    reset_current_values();
    static char *defaults[2];
    char **before = &defaults[integer_of(GL_FRAMEBUFFER_BINDING)];
    if (!*before) *before = read_state(AS_FLOAT);

    for (char *word = strtok(steps, " \n"); word; word = strtok(NULL, " \n")) {
        start_choosing(seed, atoi(word));
        (chance(percent_in_lists) ? repeat_through_list : take_step)(families, percent_drawing);
    }
    print_state_changes(AS_FLOAT, *before);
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
