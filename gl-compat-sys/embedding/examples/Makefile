# Needs the gl-compat package, and libgtk-3-dev or libsdl2-dev.

CFLAGS ?= -O2 -Wall -Wextra
LAYER_CFLAGS = $(shell pkg-config --cflags gl-compat-embed)

all: gtk sdl

# This one flag is all that the old code needs.
scene.o: scene.c
	$(CC) $(CFLAGS) $(LAYER_CFLAGS) -include gl-compat.h -c $<

gtk: gtk.c scene.o
	$(CC) $(CFLAGS) -o $@ $^ $(shell pkg-config --cflags --libs gl-compat-embed gtk+-3.0 gl egl)

# This one has the static library in it.
sdl: sdl.c scene.o
	$(CC) $(CFLAGS) $(LAYER_CFLAGS) -o $@ $^ $(shell pkg-config --cflags --libs sdl2) \
		$(subst -lgl_compat_embed,-l:libgl_compat_embed.a,$(shell pkg-config --static --libs gl-compat-embed))
