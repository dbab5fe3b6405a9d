// The eye diagram and the history of the SNR.

// WINDOW is the span of the timeline and the history, in seconds.
export const WINDOW = 60;

// prepare clears a canvas and matches it to the screen's pixels.
export function prepare(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.strokeStyle = pen.fillStyle = getComputedStyle(canvas).color;
  return { pen, width, height };
}

// drawEye lays spans of two symbols over each other. A span starts in the
// middle of a symbol, so the levels are tightest at the centre and the edges.
export function drawEye(canvas, { eye = [], eye_points: points, levels }) {
  const { pen, width, height } = prepare(canvas);
  if (eye.length === 0) return;
  const left = 30;
  const span = 2 * points;
  const x = (i) => left + (i / span) * (width - left);
  const y = (value) => height / 2 - (value / 165) * (height / 2); // room for the overshoot

  pen.font = "11px sans-serif";
  pen.textBaseline = "middle";
  const marks = levels === 4 ? [[100, "+3"], [33, "+1"], [-33, "−1"], [-100, "−3"]] : [[100, "+1"], [-100, "−1"]];
  for (const [value, label] of marks) {
    pen.globalAlpha = 0.75;
    pen.fillText(label, 8, y(value));
    pen.globalAlpha = 0.14;
    pen.fillRect(left, Math.round(y(value)), width, 1);
  }
  pen.fillRect(Math.round(x(points)), 0, 1, height);

  pen.globalCompositeOperation = "lighter";
  pen.globalAlpha = 0.13;
  for (const sweep of eye) {
    for (let start = 0; start + span < sweep.length; start += points) {
      pen.beginPath();
      for (let i = 0; i <= span; i++) pen.lineTo(x(i), y(sweep[start + i]));
      pen.stroke();
    }
  }
}

export function drawHistory(canvas, history = [], now) {
  const { pen, width, height } = prepare(canvas);
  if (history.length < 2) return;
  const top = Math.max(20, ...history.map((point) => point.snr)) + 2; // dB
  const x = (time) => width * (1 - (now - time) / WINDOW);
  pen.beginPath();
  for (const { time, snr } of history) pen.lineTo(x(time), (height - 1) * (1 - Math.max(snr, 0) / top));
  pen.lineWidth = 1.5;
  pen.lineJoin = "round";
  pen.stroke();
  pen.lineTo(x(history.at(-1).time), height);
  pen.lineTo(x(history[0].time), height);
  pen.globalAlpha = 0.12;
  pen.fill();
}
