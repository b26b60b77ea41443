// Completes the window and the events of Emscripten's GLUT. src/glut has the shapes and the text.

var LibraryGlutWindow = {
  $GlutWindow__deps: ['$GLUT', '$GLCompat', '$Browser'],
  $GlutWindow__postset: 'GlutWindow.install();',
  $GlutWindow: {
    exists: false,
    isRunning: false,
    hasEnded: false,
    hasFrameRequest: false,
    needsDisplay: false,
    needsReshape: false,
    ignoresRepeats: false,
    visibilityFunc: 0,
    statusFunc: 0,
    entryFunc: 0,

    install: function() {
      GLUT.initDisplayMode = 0x10; // GLUT_RGBA | GLUT_SINGLE | GLUT_DEPTH
      GLUT.initWindowWidth = GLUT.initWindowHeight = 300;

      // Emscripten's assumes an American keyboard.
      GLUT.getASCIIKey = function(event) {
        if (event.ctrlKey && !event.altKey || event.metaKey) return null;
        var code = event.key.length == 1 ? event.key.charCodeAt(0)
          : {'Backspace': 8, 'Tab': 9, 'Enter': 13, 'Escape': 27, 'Delete': 127}[event.key];
        return code < 256 ? code : null;
      };
      // Emscripten's reports the position before the move.
      GLUT.onMousemove = function(event) {
        Browser.calculateMouseEvent(event);
        GLUT.saveModifiers(event);
        var callback = GLUT.buttons ? GLUT.motionFunc : event.target == Module['canvas'] && GLUT.passiveMotionFunc;
        GlutWindow.call(callback, Browser.mouseX, Browser.mouseY);
      };

      var guard = function(name, isWanted) {
        var handle = GLUT[name];
        GLUT[name] = function(event) {
          if (isWanted(event)) GlutWindow.run(function() { handle(event); });
        };
      };
      var isOnCanvas = function(event) { return event.target == Module['canvas']; };
      guard('onKeydown', function(event) { return !(event.repeat && GlutWindow.ignoresRepeats); });
      guard('onKeyup', function() { return true; });
      guard('onMouseButtonDown', isOnCanvas);
      guard('onMouseWheel', isOnCanvas);
      guard('onMouseButtonUp', function(event) { return GLUT.buttons & (1 << event.button); });
    },

    // Everything that enters the program goes through here, so that nothing does once it has ended.
    run: function(work) {
      if (GlutWindow.hasEnded || GLCompat.hasFailed || ABORT) return;
      try {
        work();
        GLCompat.submit();
      } catch (thrown) {
        if (thrown instanceof ExitStatus) return GlutWindow.end(thrown.status);
        GlutWindow.hasEnded = true;
        throw thrown;
      }
    },

    call: function(callback, ...values) {
      if (callback) GlutWindow.run(function() { wasmTable.get(callback)(...values); });
    },

    end: function(status) {
      GlutWindow.hasEnded = true;
      if (Module['onExit']) Module['onExit'](status);
    },

    requestFrame: function() {
      if (GlutWindow.hasFrameRequest || !GlutWindow.isRunning || GlutWindow.hasEnded) return;
      GlutWindow.hasFrameRequest = true;
      requestAnimationFrame(function() { GlutWindow.run(GlutWindow.frame); });
    },

    // The idle function runs once a frame, as it does on a desktop whose swaps wait for the screen.
    frame: function() {
      if (GlutWindow.needsReshape) {
        GlutWindow.needsReshape = false;
        var canvas = Module['canvas'];
        if (GLUT.reshapeFunc) GlutWindow.call(GLUT.reshapeFunc, canvas.width, canvas.height);
        else _glViewport(0, 0, canvas.width, canvas.height);
      }
      if (GlutWindow.needsDisplay) {
        GlutWindow.needsDisplay = false;
        GLCompat.runFrame(function() { GlutWindow.call(GLUT.displayFunc); });
      }
      GlutWindow.call(GLUT.idleFunc);
      GlutWindow.hasFrameRequest = false;
      if (GLUT.idleFunc || GlutWindow.needsDisplay) GlutWindow.requestFrame();
    },

    redisplay: function() {
      GlutWindow.needsDisplay = true;
      GlutWindow.requestFrame();
    },

    resize: function(width, height) {
      var canvas = Module['canvas'];
      if (width < 1 || height < 1) return;
      // Even the same size would clear it.
      if (canvas.width != width || canvas.height != height) Browser.setCanvasSize(width, height, true);
      GlutWindow.needsReshape = true;
      GlutWindow.redisplay();
    },

    setTitle: function(title) {
      document.title = UTF8ToString(title);
    },
  },

  glutInitWindowSize: function(width, height) {
    GLUT.initWindowWidth = width;
    GLUT.initWindowHeight = height;
  },

  glutCreateWindow: function(title) {
    if (GlutWindow.exists) {
      err('gl-compat: a page has one GLUT window, so the second is not made');
      return 0;
    }
    var canvas = Module['canvas'], mode = GLUT.initDisplayMode, isSingleBuffered = !(mode & 0x2);
    GlutWindow.setTitle(title);
    GlutWindow.resize(GLUT.initWindowWidth, GLUT.initWindowHeight);
    GlutWindow.exists = !!Browser.createContext(canvas, true, true, {
      alpha: !!(mode & 0x8),
      depth: !!(mode & 0x10),
      stencil: !!(mode & 0x20),
      antialias: !!(mode & 0x80),
      preserveDrawingBuffer: isSingleBuffered,
      isSingleBuffered: isSingleBuffered,
    });
    // Programs do not look at the result, and could do nothing useful without a context.
    if (!GlutWindow.exists) throw 'unwind';
    canvas.addEventListener('contextmenu', function(event) { event.preventDefault(); });
    canvas.addEventListener('mouseenter', function() { GlutWindow.call(GlutWindow.entryFunc, 1); });
    canvas.addEventListener('mouseleave', function() { GlutWindow.call(GlutWindow.entryFunc, 0); });
    return 1;
  },

  glutMainLoop: function() {
    GlutWindow.isRunning = true;
    GlutWindow.call(GlutWindow.visibilityFunc, 1); // GLUT_VISIBLE
    GlutWindow.call(GlutWindow.statusFunc, 1); // GLUT_FULLY_RETAINED
    GlutWindow.redisplay();
    throw 'unwind';
  },

  glutGet: function(name) {
    var canvas = Module['canvas'], mode = GLUT.initDisplayMode;
    var bits = function(buffer, count) { return GlutWindow.exists && GL.currentContext.attributes[buffer] ? count : 0; };
    switch (name) {
      case 102: return canvas.width; // GLUT_WINDOW_WIDTH
      case 103: return canvas.height; // GLUT_WINDOW_HEIGHT
      case 104: return 24 + bits('alpha', 8); // GLUT_WINDOW_BUFFER_SIZE
      case 105: return bits('stencil', 8); // GLUT_WINDOW_STENCIL_SIZE
      case 106: return bits('depth', 24); // GLUT_WINDOW_DEPTH_SIZE
      case 107: case 108: case 109: return 8; // GLUT_WINDOW_RED_SIZE to GLUT_WINDOW_BLUE_SIZE
      case 110: return bits('alpha', 8); // GLUT_WINDOW_ALPHA_SIZE
      case 115: return 1 - bits('isSingleBuffered', 1); // GLUT_WINDOW_DOUBLEBUFFER
      case 116: return 1; // GLUT_WINDOW_RGBA
      case 120: return GlutWindow.exists ? GLctx.getParameter(GLctx.SAMPLES) : 0; // GLUT_WINDOW_NUM_SAMPLES
      case 200: return screen.width; // GLUT_SCREEN_WIDTH
      case 201: return screen.height; // GLUT_SCREEN_HEIGHT
      case 300: return GlutWindow.countMenuItems ? GlutWindow.countMenuItems() : 0; // GLUT_MENU_NUM_ITEMS
      case 400: return mode & 0x101 ? 0 : 1; // GLUT_DISPLAY_MODE_POSSIBLE, unless GLUT_INDEX or GLUT_STEREO
      case 502: return GLUT.initWindowWidth; // GLUT_INIT_WINDOW_WIDTH
      case 503: return GLUT.initWindowHeight; // GLUT_INIT_WINDOW_HEIGHT
      case 504: return mode; // GLUT_INIT_DISPLAY_MODE
      case 700: return GLUT.initTime ? Date.now() - GLUT.initTime : 0; // GLUT_ELAPSED_TIME
      default: return 0;
    }
  },

  glutTimerFunc: function(milliseconds, callback, value) {
    setTimeout(function() { GlutWindow.call(callback, value); }, milliseconds);
  },

  glutIdleFunc: function(callback) {
    GLUT.idleFunc = callback;
    GlutWindow.requestFrame();
  },

  glutSwapBuffers: function() { GLCompat.endFrame(); },
  glutPostRedisplay: function() { GlutWindow.redisplay(); },
  glutPostWindowRedisplay: function() { GlutWindow.redisplay(); },
  glutReshapeWindow: function(width, height) { GlutWindow.resize(width, height); },
  // A browser allows the real thing only in answer to a click or a key, and programs ask for it at the start.
  glutFullScreen: function() { GlutWindow.resize(document.documentElement.clientWidth, innerHeight); },
  glutSetWindowTitle: function(title) { GlutWindow.setTitle(title); },
  glutGetWindow: function() { return GlutWindow.exists ? 1 : 0; },
  glutDestroyWindow: function() { GlutWindow.end(0); },
  glutLeaveMainLoop: function() { GlutWindow.end(0); },
  glutHideWindow: function() { Module['canvas'].style.visibility = 'hidden'; },
  glutShowWindow: function() { Module['canvas'].style.visibility = ''; },
  glutVisibilityFunc: function(callback) { GlutWindow.visibilityFunc = callback; },
  glutWindowStatusFunc: function(callback) { GlutWindow.statusFunc = callback; },
  glutEntryFunc: function(callback) { GlutWindow.entryFunc = callback; },
  glutIgnoreKeyRepeat: function(ignores) { GlutWindow.ignoresRepeats = !!ignores; },
  glutSetKeyRepeat: function(mode) { GlutWindow.ignoresRepeats = mode == 0; },
};

// GLUT lets a window system refuse these requests, and a page has only the one window.
for (var name of ['SetWindow', 'SetIconTitle', 'PositionWindow', 'PopWindow', 'PushWindow', 'IconifyWindow', 'WarpPointer']) {
  LibraryGlutWindow['glut' + name] = function() {};
}

for (var name of Object.keys(LibraryGlutWindow)) {
  if (name.startsWith('glut')) LibraryGlutWindow[name + '__deps'] = ['$GlutWindow'];
}
mergeInto(LibraryManager.library, LibraryGlutWindow);
