// Runs before a page's own scripts. Gives it the clock that support/capture.c gives a desktop program, keeps one of its
// frames, and lists the WebGL calls that wait for the GPU process.

var watch = {frames: 0, kept: 5, isDone: false, picture: null, waitingCalls: []};

watch.copyCanvas = () => {
  const canvas = document.querySelector('canvas');
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {willReadFrequently: true});
  copy.drawImage(canvas, 0, 0);
  return copy.getImageData(0, 0, canvas.width, canvas.height);
};

// The `ImageData` of any kind of picture, with each square of eight by eight pixels made into one.
watch.shrink = async picture => {
  const bitmap = await createImageBitmap(picture), size = [bitmap.width / 8, bitmap.height / 8];
  const copy = new OffscreenCanvas(...size).getContext('2d', {willReadFrequently: true});
  copy.imageSmoothingQuality = 'medium';
  copy.drawImage(bitmap, 0, 0, ...size);
  return copy.getImageData(0, 0, ...size);
};

{
  // The layer compiles more shaders in the first frames, as it learns what repeats. So the page runs until some frames in
  // a row have not waited, and `waitingCalls` is left with anything only if that never happens.
  const FRAME_TIME = 50, STEADY = 4, MOST = 24;
  Date.now = () => 1e12 + FRAME_TIME * watch.frames;

  const request = requestAnimationFrame;
  let held, heldTime = 0, lastWaited = 0;
  window.requestAnimationFrame = draw => watch.isDone ? held = draw : request(() => {
    draw(FRAME_TIME * watch.frames);
    if (++watch.frames == watch.kept) watch.picture = watch.copyCanvas();
    const isSteady = watch.frames > Math.max(lastWaited + STEADY, watch.kept);
    if (isSteady) watch.waitingCalls = [];
    watch.isDone = isSteady || watch.frames >= MOST;
  });

  watch.resume = () => (watch.isDone = false, void requestAnimationFrame(held));
  // Draws one of the frames that are held back, some milliseconds after the last, and gives its checksum.
  watch.step = time => (held(heldTime += time), watch.copyCanvas().data.reduce((sum, level) => sum * 31 + level | 0));

  const functions = WebGL2RenderingContext.prototype;
  for (const name of Object.keys(functions).filter(name => /^(get|is(?!ContextLost)|check|finish|readPixels|clientWaitSync)/.test(name))) {
    const real = functions[name];
    functions[name] = function(...values) {
      if (lastWaited != watch.frames) watch.waitingCalls = [];
      lastWaited = watch.frames;
      watch.waitingCalls.push(name);
      return real.apply(this, values);
    };
  }
}
