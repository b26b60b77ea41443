/* scene.c inside a GTK 3 GLArea, which has a core context and draws into a framebuffer object of its own. */
#define GL_COMPAT_KEEP_NAMES
#include <gl-compat.h>
#include <EGL/egl.h>
#include <GL/glx.h>
#include <gtk/gtk.h>

void scene_init(void);
void scene_draw(int width, int height);

static gl_compat_context *layer;

/* GTK uses EGL on Wayland, and GLX on X11. */
static void *get_proc_address(const char *name) {
    if (eglGetCurrentContext()) return (void *)eglGetProcAddress(name);
    return (void *)glXGetProcAddress((const GLubyte *)name);
}

static void check(gboolean succeeded) {
    if (!succeeded) g_error("%s", gl_compat_last_error());
}

static void realize(GtkGLArea *area) {
    gtk_gl_area_make_current(area);
    layer = gl_compat_create_context(get_proc_address, NULL);
    check(layer && gl_compat_make_current(layer));
    scene_init();
    check(gl_compat_hand_over());
}

static gboolean render(GtkWidget *area) {
    int scale = gtk_widget_get_scale_factor(area);
    int width = scale * gtk_widget_get_allocated_width(area), height = scale * gtk_widget_get_allocated_height(area);
    check(gl_compat_make_current(layer) && gl_compat_set_framebuffer(GL_COMPAT_BOUND_FRAMEBUFFER, width, height));
    scene_draw(width, height);
    check(gl_compat_end_frame() && gl_compat_hand_over());
    return TRUE;
}

static void unrealize(GtkGLArea *area) {
    gtk_gl_area_make_current(area);
    check(gl_compat_destroy_context(layer));
}

int main(int argc, char **argv) {
    gtk_init(&argc, &argv);
    GtkWidget *window = gtk_window_new(GTK_WINDOW_TOPLEVEL), *area = gtk_gl_area_new();
    gtk_gl_area_set_required_version(GTK_GL_AREA(area), 3, 3);
    gtk_gl_area_set_has_depth_buffer(GTK_GL_AREA(area), TRUE);
    g_signal_connect(area, "realize", G_CALLBACK(realize), NULL);
    g_signal_connect(area, "render", G_CALLBACK(render), NULL);
    g_signal_connect(area, "unrealize", G_CALLBACK(unrealize), NULL);
    g_signal_connect(window, "destroy", G_CALLBACK(gtk_main_quit), NULL);
    gtk_window_set_default_size(GTK_WINDOW(window), 400, 300);
    gtk_container_add(GTK_CONTAINER(window), area);
    gtk_widget_show_all(window);
    gtk_main();
    return 0;
}
