/* The scene of the embedding examples in a plain GLX window. */
#include "harness.h"

void scene_init(void);
void scene_draw(int width, int height);

int main(void) {
    open_window_sized(400, 300);
    scene_init();
    scene_draw(400, 300);
    snapshot("scene");
}
