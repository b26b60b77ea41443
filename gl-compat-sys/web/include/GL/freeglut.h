/* GLUT, and those of freeglut's additions that gl-compat has in a browser. */
#pragma once
#include <GL/glut.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*GLUTproc)(void);
GLUTproc glutGetProcAddress(const char *name);
void glutLeaveMainLoop(void);
void glutBitmapString(void *font, const unsigned char *text);
int glutBitmapHeight(void *font);
void glutStrokeString(void *font, const unsigned char *text);
GLfloat glutStrokeHeight(void *font);
void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks);
void glutWireCylinder(double radius, double height, GLint slices, GLint stacks);

#ifdef __cplusplus
}
#endif
