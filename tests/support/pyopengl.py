"""Draws a legacy frame through PyOpenGL, which checks glGetError after every call."""

from OpenGL import GL, GLU, GLUT

GLUT.glutInit([])
GLUT.glutInitDisplayMode(GLUT.GLUT_RGBA | GLUT.GLUT_DOUBLE)
GLUT.glutCreateWindow(b"PyOpenGL")
print("version", GL.glGetString(GL.GL_VERSION)[:3].decode())
GLU.gluOrtho2D(0, 1, 0, 1)
GL.glEnable(GL.GL_COLOR_SUM)
GL.glColor3f(1, 0, 0)
GL.glSecondaryColor3f(0, 0.5, 0)
GL.glBegin(GL.GL_TRIANGLES)
for corner in (0, 0), (2, 0), (0, 2):
    GL.glVertex2f(*corner)
GL.glEnd()
print("pixel", *(f"~{channel}" for channel in bytes(GL.glReadPixels(4, 4, 1, 1, GL.GL_RGB, GL.GL_UNSIGNED_BYTE))[:3]))
print("error", int(GL.glGetError()))
