// Runs the demo that the page's canvas names, and passes on the mouse and the keys. src/page.rs is the other side.

import load, {Viewer} from './gallery_page.js';

const LONGEST_STEP = 0.1, PIXELS_PER_LINE = 40;
const [canvas, status, keys] = ['canvas', '[role=status]', '.keys'].map(name => document.querySelector(name));
let isPaused = false, hasStopped = false, time = 0, lastFrame, cursor = null;

export let viewer;

// The first trouble is the cause of the rest.
function stop(message) {
  if (!hasStopped) status.textContent = message;
  hasStopped = canvas.hidden = keys.hidden = true;
}

function drawFrame(now) {
  if (hasStopped) return;
  try {
    if (!isPaused) {
      time += Math.min(Math.max(now - (lastFrame ?? now), 0) / 1000, LONGEST_STEP);
      viewer.work();
    }
    lastFrame = now;
    viewer.draw(time);
    requestAnimationFrame(drawFrame);
  } catch (error) {
    stop(`The demo has stopped: ${error.message}. Reload the page to start again.`);
  }
}

function press(key) {
  if (key == 'Escape') location.href = 'index.html';
  else if (key == ' ') isPaused = !isPaused;
  else if (key.length == 1 && !hasStopped) viewer.key(key);
}

// Buttons for the keys, since a telephone has none. `names` is such as "T", "+ -" or "1-5".
function addButtons(names, action) {
  const [, first, last] = names.match(/^(\d)-(\d)$/) ?? [];
  const labels = first ? Array.from({length: last - first + 1}, (_, step) => String(+first + step)) : names.split(' ');
  const group = keys.appendChild(document.createElement('span'));
  for (const label of labels) {
    const onclick = () => press(label == 'Space' ? ' ' : label);
    group.append(Object.assign(document.createElement('button'), {textContent: label, onclick}));
  }
  group.append(action);
}

function moveCursor(event) {
  const scale = canvas.width / canvas.clientWidth, to = [event.offsetX * scale, event.offsetY * scale];
  if (!hasStopped) viewer.drag(...cursor ?? to, ...to, event.buttons == 1);
  cursor = to;
}

function listen() {
  addEventListener('keydown', event => {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.key == ' ') event.preventDefault();
    press(event.key);
  });
  canvas.onpointerdown = event => (canvas.setPointerCapture(event.pointerId), moveCursor(event));
  canvas.onpointermove = event => cursor && moveCursor(event);
  canvas.onpointerup = canvas.onpointercancel = () => cursor = null;
  canvas.oncontextmenu = event => event.preventDefault();
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    viewer.zoom(-event.deltaY / (event.deltaMode == event.DOM_DELTA_PIXEL ? PIXELS_PER_LINE : 1));
  }, {passive: false});
}

try {
  await load();
  viewer = new Viewer(canvas, canvas.dataset.demo);
  for (const hints = viewer.keys(); hints.length;) addButtons(...hints.splice(0, 2));
  addButtons('Space', 'pause');
  listen();
  status.textContent = '';
  requestAnimationFrame(drawFrame);
} catch (error) {
  stop(`The demo cannot start: ${error.message}.`);
}
