// Runs before a page's own scripts. Times the script of its frames, keeps the last one, and then stops it.

var timing = {milliseconds: [], median: null, picture: null};

{
  const WARM_UP = 20, TIMED = 21, request = requestAnimationFrame;
  window.requestAnimationFrame = draw => timing.picture || request(time => {
    const start = performance.now();
    draw(time);
    if (timing.milliseconds.push(performance.now() - start) != WARM_UP + TIMED) return;
    timing.median = timing.milliseconds.slice(WARM_UP).sort((one, other) => one - other)[TIMED >> 1];
    const canvas = document.querySelector('canvas'), copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    timing.picture = copy.getImageData(0, 0, canvas.width, canvas.height);
  });
}
