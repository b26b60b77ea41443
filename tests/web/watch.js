// Runs before a page's own scripts. Gives it the clock that support/capture.c gives a desktop program, keeps one of its
// frames, and lists the WebGL calls that wait for the GPU process.

var watch = {frames: 0, isDone: false, picture: null, waitingCalls: []};

watch.copyCanvas = () => {
  const canvas = document.querySelector('canvas');
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d', {willReadFrequently: true});
  copy.drawImage(canvas, 0, 0);
  return copy.getImageData(0, 0, canvas.width, canvas.height);
};

{
  // The layer compiles more shaders in the first frames, as it learns what repeats.
  const FRAME_TIME = 50, KEPT = 5, WARM_UP = 6, LAST = 10;
  Date.now = () => 1e12 + FRAME_TIME * watch.frames;

  const request = requestAnimationFrame;
  window.requestAnimationFrame = draw => watch.isDone || request(time => {
    draw(time);
    if (++watch.frames == KEPT) watch.picture = watch.copyCanvas();
    watch.isDone = watch.frames >= LAST;
  });

  const functions = WebGL2RenderingContext.prototype;
  for (const name of Object.keys(functions).filter(name => /^(get|is|check|finish|readPixels|clientWaitSync)/.test(name))) {
    const real = functions[name];
    functions[name] = function(...values) {
      if (watch.frames >= WARM_UP) watch.waitingCalls.push(name);
      return real.apply(this, values);
    };
  }
}
