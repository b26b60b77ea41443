// GLUT's pop-up menus, as elements of the page.

var LibraryGlutMenus = {
  $GlutMenus__deps: ['$GlutWindow', '$GLUT', '$Browser'],
  $GlutMenus__postset: 'GlutMenus.install();',
  $GlutMenus: {
    // By identifier, which starts at 1. An item has a label, and a value or a submenu.
    menus: [null],
    current: 0,
    // The menu of each mouse button.
    attached: [],
    // The open menu and its open submenus.
    panels: [],
    statusFunc: 0,
    stateFunc: 0,

    // This runs before glutInit, so it hears of events before the program's callbacks do.
    install: function() {
      GlutWindow.countMenuItems = function() { return GlutMenus.items().length; };
      addEventListener('mousedown', function(event) {
        if (GlutMenus.panels.some(function(panel) { return panel.contains(event.target); })) return;
        if (GlutMenus.panels.length) {
          GlutMenus.close();
        } else if (event.target == Module['canvas'] && GlutMenus.menus[GlutMenus.attached[event.button]]) {
          Browser.calculateMouseEvent(event);
          GlutMenus.announce(1);
          // Beside the pointer, so that letting the button go at once chooses nothing.
          GlutMenus.open(GlutMenus.attached[event.button], event.clientX + 2, event.clientY + 2);
        } else {
          return;
        }
        event.preventDefault();
        event.stopImmediatePropagation();
      }, true);
      addEventListener('keydown', function(event) {
        if (!GlutMenus.panels.length) return;
        if (event.key == 'Escape') GlutMenus.close();
        event.stopImmediatePropagation();
      }, true);
    },

    items: function() {
      var menu = GlutMenus.menus[GlutMenus.current];
      return menu ? menu.items : [];
    },

    replace: function(position, ...items) {
      if (GlutMenus.items()[position - 1]) GlutMenus.items().splice(position - 1, 1, ...items);
    },

    announce: function(isInUse) {
      GlutWindow.call(GlutMenus.statusFunc, isInUse, Browser.mouseX, Browser.mouseY);
      GlutWindow.call(GlutMenus.stateFunc, isInUse);
    },

    open: function(identifier, x, y) {
      var menu = GlutMenus.menus[identifier], panel = document.createElement('div');
      if (!menu) return;
      var depth = GlutMenus.panels.push(panel);
      panel.setAttribute('role', 'menu');
      panel.style.cssText = 'position: fixed; z-index: 1000; padding: 4px 0; border: 1px solid GrayText; text-align: left;' +
        'background: Canvas; color: CanvasText; font: 14px system-ui; cursor: default; user-select: none; white-space: pre';
      panel.oncontextmenu = function(event) { event.preventDefault(); };
      menu.items.forEach(function(item) {
        var row = panel.appendChild(document.createElement('div'));
        row.setAttribute('role', 'menuitem');
        row.textContent = item.label + (item.submenu ? ' \u25b8' : '');
        row.style.padding = '3px 16px';
        row.onmouseenter = function() {
          GlutMenus.closeFrom(depth);
          for (var other of panel.children) other.style.background = other == row ? '#8885' : '';
          var box = row.getBoundingClientRect();
          if (item.submenu) GlutMenus.open(item.submenu, box.right, box.top);
        };
        row.onmouseup = function() {
          if (item.submenu) return;
          GlutMenus.close();
          GlutMenus.current = identifier;
          GlutWindow.call(menu.callback, item.value);
        };
      });
      document.body.appendChild(panel);
      // Where there is no room, it opens to the other side of the pointer.
      panel.style.left = (x + panel.offsetWidth > innerWidth ? Math.max(0, x - 4 - panel.offsetWidth) : x) + 'px';
      panel.style.top = Math.max(0, Math.min(y, innerHeight - panel.offsetHeight)) + 'px';
    },

    closeFrom: function(depth) {
      for (var panel of GlutMenus.panels.splice(depth)) panel.remove();
    },

    close: function() {
      GlutMenus.closeFrom(0);
      GlutMenus.announce(0);
    },
  },

  glutCreateMenu: function(callback) {
    return GlutMenus.current = GlutMenus.menus.push({callback: callback, items: []}) - 1;
  },
  glutDestroyMenu: function(menu) {
    if (GlutMenus.menus[menu]) GlutMenus.menus[menu] = null;
    if (GlutMenus.current == menu) GlutMenus.current = 0;
  },
  glutGetMenu: function() { return GlutMenus.current; },
  glutSetMenu: function(menu) { if (GlutMenus.menus[menu]) GlutMenus.current = menu; },
  glutAddMenuEntry: function(label, value) { GlutMenus.items().push({label: UTF8ToString(label), value: value}); },
  glutAddSubMenu: function(label, menu) { GlutMenus.items().push({label: UTF8ToString(label), submenu: menu}); },
  glutChangeToMenuEntry: function(at, label, value) { GlutMenus.replace(at, {label: UTF8ToString(label), value: value}); },
  glutChangeToSubMenu: function(at, label, menu) { GlutMenus.replace(at, {label: UTF8ToString(label), submenu: menu}); },
  glutRemoveMenuItem: function(at) { GlutMenus.replace(at); },
  glutAttachMenu: function(button) { GlutMenus.attached[button] = GlutMenus.current; },
  glutDetachMenu: function(button) { GlutMenus.attached[button] = 0; },
  glutMenuStatusFunc: function(callback) { GlutMenus.statusFunc = callback; },
  glutMenuStateFunc: function(callback) { GlutMenus.stateFunc = callback; },
};

for (var name of Object.keys(LibraryGlutMenus)) {
  if (name.startsWith('glut')) LibraryGlutMenus[name + '__deps'] = ['$GlutMenus'];
}
mergeInto(LibraryManager.library, LibraryGlutMenus);
