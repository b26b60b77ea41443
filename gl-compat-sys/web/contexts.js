// Puts the layer on every context that Emscripten makes, and tells it where frames end. src/page is the other side.

mergeInto(LibraryManager.library, {
  $GLCompat__deps: ['$GL', '$Browser', '$ENV'],
  $GLCompat__postset: 'GLCompat.install();',
  $GLCompat: {
    install: function() {
      if (Module['explain']) ENV['GL_COMPAT_EXPLAIN'] = '1';
      if (Module['enhance']) ENV['GL_COMPAT_ENHANCE'] = Module['enhance'] === true ? 'all' : Module['enhance'];

      var create = GL.createContext, makeCurrent = GL.makeContextCurrent, destroy = GL.deleteContext;
      GL.createContext = function(canvas, attributes) {
        var changes = {majorVersion: 2, enableExtensionsByDefault: false};
        // Browsers store depths with stencil values even when they report none, and a copy must name the true format.
        if (attributes.depth !== false) changes.stencil = true;
        var handle = create(canvas, Object.assign({}, attributes, changes));
        if (!handle) {
          GLCompat.fail('This program needs WebGL 2, which this browser lacks or has switched off.');
          return 0;
        }
        // Merely asking for some of the others makes the browser print a warning.
        var context = GL.getContext(handle).GLctx;
        for (var name of context.getSupportedExtensions() || []) {
          if (/^(EXT|OES)_/.test(name)) context.getExtension(name);
        }
        canvas.addEventListener('webglcontextlost', function() {
          GLCompat.fail('The browser has taken the graphics context away. Reload the page to start again.');
        });
        _gl_compat_created(handle, attributes.isSingleBuffered ? 1 : 0);
        return handle;
      };
      GL.makeContextCurrent = function(handle) {
        GLCompat.submit();
        return makeCurrent(handle) && !!_gl_compat_made_current(handle || 0);
      };
      GL.deleteContext = function(handle) {
        if (GL.currentContext && GL.currentContext.handle == handle) GL.makeContextCurrent(0);
        _gl_compat_destroyed(handle);
        destroy(handle);
      };

      // SDL_GL_SwapBuffers and eglSwapBuffers call this. A main loop need not swap at all.
      Browser.doSwapBuffers = GLCompat.endFrame;
      var runIteration = Browser.mainLoop.runIter;
      Browser.mainLoop.runIter = function(iteration) {
        runIteration(function() { GLCompat.runFrame(iteration); });
      };
    },

    hasFailed: false,
    fail: function(message) {
      GLCompat.hasFailed = true;
      Browser.mainLoop.pause();
      (Module['onGraphicsFailure'] || err)(message);
    },

    submit: function() {
      if (!GLCompat.hasFailed) _gl_compat_submit(0);
    },

    hasSwapped: false,
    endFrame: function() {
      GLCompat.hasSwapped = true;
      if (!GLCompat.hasFailed) _gl_compat_submit(1);
    },

    runFrame: function(draw) {
      GLCompat.hasSwapped = false;
      draw();
      if (GLCompat.hasSwapped) GLCompat.submit(); else GLCompat.endFrame();
    },
  },

  gl_compat_canvas_size__deps: ['$GLCompat'],
  gl_compat_canvas_size: function(size) {
    HEAPU32[size >> 2] = GLctx.drawingBufferWidth;
    HEAPU32[(size >> 2) + 1] = GLctx.drawingBufferHeight;
  },

  gl_compat_call_back: function(callback, values, count) {
    wasmTable.get(callback).apply(null, HEAP32.subarray(values >> 2, (values >> 2) + count));
  },

  SDL_GL_SwapWindow__deps: ['$GLCompat'],
  SDL_GL_SwapWindow: function() { GLCompat.endFrame(); },

  glfwSwapBuffers__deps: ['$GLCompat'],
  glfwSwapBuffers: function() { GLCompat.endFrame(); },
});
