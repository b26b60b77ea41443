/* GLUT names each font by the address of a variable, and Rust exports no variables on this target. Each of these holds
   the function in src/glut that gives its font. */

#define FONT(name) \
    const void *gl_compat_##name(void); \
    const void *(*glut##name)(void) = gl_compat_##name;

FONT(Bitmap8By13)
FONT(Bitmap9By15)
FONT(BitmapHelvetica10)
FONT(BitmapHelvetica12)
FONT(BitmapHelvetica18)
FONT(BitmapTimesRoman10)
FONT(BitmapTimesRoman24)
FONT(StrokeRoman)
FONT(StrokeMonoRoman)
