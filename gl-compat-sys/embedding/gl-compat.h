/* gl-compat: OpenGL's fixed-function pipeline, on an OpenGL 3.3 or OpenGL ES 3.0 context that your toolkit made.
 *
 * In a file that includes this header, every gl* and glu* call goes to the layer, whose functions have other names
 * than the system's. `-include gl-compat.h` does that with no change to the file. A file that calls the driver itself
 * defines GL_COMPAT_KEEP_NAMES first, and gets only the functions below.
 *
 * Each function returns 0 or NULL when it fails, and then changes nothing: gl_compat_last_error says why.
 */
#ifndef GL_COMPAT_H
#define GL_COMPAT_H

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gl_compat_context gl_compat_context;

/* Gives the driver's function of a name, OpenGL 1.1's included, or NULL. SDL_GL_GetProcAddress is one. */
typedef void *(*gl_compat_loader)(const char *name);

/* Makes a context on the driver's context that is current on this thread, and leaves the driver as
 * gl_compat_hand_over does. `get_proc_address` is not kept. `share` is NULL, or a context whose textures, lists,
 * buffers and programs the new one is to share; the driver's contexts must then be one, or share too. */
gl_compat_context *gl_compat_create_context(gl_compat_loader get_proc_address, gl_compat_context *share);

/* Sends this thread's calls to `context`, whose driver context must be current, and takes the driver as
 * gl_compat_take_back does. The context that was current hands the driver over first. NULL leaves none current. */
int gl_compat_make_current(gl_compat_context *context);

/* For gl_compat_set_framebuffer: the one that was bound for drawing when the layer last took the driver. */
#define GL_COMPAT_BOUND_FRAMEBUFFER (-1)

/* Says which of the driver's framebuffers stands for the window, and its size in pixels. 0 is the real window, which
 * is also the default. Call it again whenever the framebuffer or its size may have changed. A context's first call
 * also sets the viewport and the scissor box to all of it. */
int gl_compat_set_framebuffer(int framebuffer, int width, int height);

/* Draws all that is pending, and tidies up after a frame. Call it before the frame is shown. */
int gl_compat_end_frame(void);

/* Draws all that is pending, so that other code can use the driver or make another driver context current. The driver
 * has OpenGL's default state but for the viewport, with the framebuffers bound that it had when it was taken. Until
 * the driver is taken back, the layer's gl* calls do nothing. */
int gl_compat_hand_over(void);

/* Takes the driver again, whatever other code has done to its state. */
int gl_compat_take_back(void);

/* Destroys a context, or does nothing with NULL. The driver's objects are deleted too if its context is current. */
int gl_compat_destroy_context(gl_compat_context *context);

/* The layer's function of a name such as "glGenBuffersARB", for code that looks its extensions up. */
void *gl_compat_get_proc_address(const char *name);

/* Why the last of these functions to fail on this thread did so, or "". The text lasts until the next one fails. */
const char *gl_compat_last_error(void);

#ifdef __cplusplus
}
#endif

#ifndef GL_COMPAT_KEEP_NAMES

#ifdef __GNUC__
#pragma GCC system_header
#endif

/* The system's headers give the types and constants. They come first, so including them later changes nothing. */
#ifdef __APPLE__
#include <OpenGL/gl.h>
#include <OpenGL/glext.h>
#include <OpenGL/glu.h>
#else
#ifdef _WIN32
#include <windows.h>
#endif
#include <GL/gl.h>
#include <GL/glext.h>
#if __has_include(<GL/glu.h>)
#include <GL/glu.h>
#endif
#endif

#ifdef _WIN32
#define GL_COMPAT_CALL __stdcall
#else
#define GL_COMPAT_CALL
#endif

#ifdef __cplusplus
extern "C" {
#endif
typedef unsigned short GLhalfNV;
#include "gl-compat-names.h"
#ifdef __cplusplus
}
#endif

#endif /* GL_COMPAT_KEEP_NAMES */
#endif /* GL_COMPAT_H */
