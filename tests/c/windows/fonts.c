/* Text from wglUseFontBitmaps and wglUseFontOutlines, beside the same text as GDI draws it. */
#include "harness.h"

enum { X = 6, Y = 40 };

/* How many pixels GDI inks, and how many differ in what OpenGL has drawn. */
static void compare_with_gdi(HFONT font, const WCHAR *text, int *inked, int *different) {
    static GLubyte drawn[SIZE][SIZE][4];
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, drawn);
    HDC dc = CreateCompatibleDC(NULL);
    SelectObject(dc, CreateBitmap(SIZE, SIZE, 1, 1, NULL)), SelectObject(dc, font);
    PatBlt(dc, 0, 0, SIZE, SIZE, BLACKNESS);
    SetTextColor(dc, 0xffffff), SetBkMode(dc, TRANSPARENT), SetTextAlign(dc, TA_BASELINE);
    for (int x = X, advance; *text; x += advance, text++)
        TextOutW(dc, x, SIZE - Y, text, 1), GetCharWidth32W(dc, *text, *text, &advance);
    *inked = *different = 0;
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            bool has_ink = GetPixel(dc, x, SIZE - 1 - y) != 0;
            *inked += has_ink, *different += has_ink != (drawn[y][x][0] != 0);
        }
    glClear(GL_COLOR_BUFFER_BIT);
}

static HFONT true_type(int height, bool is_italic) {
    return CreateFontA(-height, 0, 0, 0, 0, is_italic, 0, 0, 0, OUT_TT_ONLY_PRECIS, 0, NONANTIALIASED_QUALITY, 0, "DejaVu Sans");
}

static void bitmaps(HFONT font, bool is_wide) {
    const WCHAR *text = is_wide ? L"Wj \x416g" : L"Wj \xe9g";
    int inked, different;
    SelectObject(harness.dc, font);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    CHECK(wglUseFontBitmapsA(harness.dc, 0, 256, 0) && (!is_wide || wglUseFontBitmapsW(harness.dc, 0x410, 32, 0x410)));
    CHECK_ERROR(GL_NO_ERROR);
    glRasterPos2i(X, Y), glCallLists(wcslen(text), GL_UNSIGNED_SHORT, text);
    compare_with_gdi(font, text, &inked, &different);
    CHECK(inked > 40 && different == 0);
}

static void outlines(void) {
    enum { EM = 80 };
    GLYPHMETRICSFLOAT metrics[96];
    GLfloat matrix[16];
    int inked, different;
    SelectObject(harness.dc, true_type(12, false));
    CHECK(!wglUseFontOutlinesA(harness.dc, 32, 96, 32, 0, 0.2f, 5, metrics) && GetLastError() == ERROR_INVALID_PARAMETER);
    CHECK(wglUseFontOutlinesA(harness.dc, 32, 96, 32, 0, 0.2f, WGL_FONT_POLYGONS, metrics));
    glEnable(GL_CULL_FACE), glTranslatef(X, Y, 0), glScalef(EM, EM, 1), glCallLists(2, GL_UNSIGNED_BYTE, "Bg");
    compare_with_gdi(true_type(EM, false), L"Bg", &inked, &different);
    /* GDI's glyphs are hinted. */
    CHECK(inked > 1000 && different < inked / 5);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    CHECK(fabsf(matrix[12] - X - EM * (metrics['B' - 32].gmfCellIncX + metrics['g' - 32].gmfCellIncX)) < 0.01f);

    /* Seen from the left, only the side of the stem shows, and it is lit from there. */
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_NORMALIZE), glLoadIdentity();
    glTranslatef(60, Y, 0), glScalef(EM, EM, 1), glRotatef(90, 0, 1, 0), glCallList('B');
    CHECK_PIXEL(52, Y + 20, 214, 214, 214);
    CHECK_PIXEL(40, Y + 20, 0, 0, 0);
}

int main(void) {
    open_window();
    use_pixel_coordinates();
    bitmaps(GetStockObject(SYSTEM_FONT), false);
    bitmaps(true_type(30, true), true);
    outlines();
}
