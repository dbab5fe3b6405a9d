// The spectrum and the waterfall, whose rows are fetched as the server makes them.

import { $ } from "./dom.js";
import { prepare } from "./charts.js";

// These are as in spectrum.go.
const ROWS = 200;
const ROWS_PER_SECOND = 10;
const LEVELS_PER_DB = 2;
const NOISE = 20;

const LEAST_RANGE = 30 * LEVELS_PER_DB;
const TRACE_ROWS = 3; // are averaged for the spectrum

// The waterfall's colours, from the noise up to the strongest signal.
const STOPS = [[6, 11, 14], [12, 38, 66], [14, 98, 122], [46, 184, 160], [214, 240, 140], [255, 255, 240]];
const PALETTE = Array.from({ length: 256 }, (_, i) => {
  const at = (i / 256) * (STOPS.length - 1);
  const [from, to] = STOPS.slice(Math.floor(at));
  return [...from.map((value, part) => value + (to[part] - value) * (at % 1)), 255];
});

let store = { rows: [], next: 0 };
let fetching = false;

// forgetSpectrum is for a new connection, whose server may have a new input.
export function forgetSpectrum() {
  store = { rows: [], next: 0 };
}

async function fetchRows(band, time) {
  const into = store;
  fetching = true;
  try {
    const response = await fetch(`waterfall?from=${into.next}`, { signal: AbortSignal.timeout(10000) });
    for (const { number, levels } of await response.json()) {
      const bytes = Uint8Array.from(atob(levels), (c) => c.charCodeAt(0));
      into.rows.push({ number, levels: bytes, peak: Math.max(...bytes) });
    }
    into.rows = into.rows.slice(-ROWS);
    into.next = Math.max(band.rows, (into.rows.at(-1)?.number ?? -1) + 1);
  } catch {
    // The next snapshot tries again, and app.js tells of a lost connection.
  }
  fetching = false;
  paint(time);
}

export function drawSpectrum(band, time) {
  if (store.middle !== band.middle) store = { rows: [], next: 0, middle: band.middle };
  if (fetching) return;
  if (store.next < band.rows) fetchRows(band, time);
  else paint(time);
}

function paint(time) {
  // Time that brought no samples leaves its rows empty.
  const newest = Math.max(store.next, Math.floor(time * ROWS_PER_SECOND) - TRACE_ROWS) - 1;
  const rows = store.rows.filter(({ number }) => number > newest - ROWS);
  const range = Math.max(LEAST_RANGE, ...rows.map(({ peak }) => peak - NOISE));
  paintTrace($("spectrum"), rows.filter(({ number }) => number > newest - 2 * TRACE_ROWS).slice(-TRACE_ROWS), range);
  paintWaterfall($("waterfall"), rows, newest, range);
}

function paintTrace(canvas, rows, range) {
  const { pen, width, height } = prepare(canvas);
  const y = (level) => height * (0.9 - (0.88 * (level - NOISE)) / range);
  const step = range > 2 * LEAST_RANGE ? 40 : 20; // dB
  pen.font = "10px sans-serif";
  for (let dB = step; dB * LEVELS_PER_DB < 0.97 * range; dB += step) {
    const line = Math.round(y(NOISE + dB * LEVELS_PER_DB));
    pen.globalAlpha = 0.14;
    pen.fillRect(0, line, width, 1);
    pen.globalAlpha = 0.75;
    pen.fillText(`+${dB} dB`, 6, line + 12);
  }
  if (rows.length === 0) return;
  const bins = rows[0].levels.length;
  pen.beginPath();
  for (let i = 0; i < bins; i++) {
    pen.lineTo((width * i) / bins, y(rows.reduce((sum, { levels }) => sum + levels[i], 0) / rows.length));
  }
  pen.globalAlpha = 1;
  pen.lineJoin = "round";
  pen.stroke();
  pen.lineTo(width, height);
  pen.lineTo(0, height);
  pen.globalAlpha = 0.14;
  pen.fill();
}

// paintWaterfall draws a pixel for each bin and row, which the browser scales.
function paintWaterfall(canvas, rows, newest, range) {
  canvas.width = rows[0]?.levels.length ?? 1;
  canvas.height = ROWS;
  const image = new ImageData(canvas.width, ROWS);
  const shade = (level) => PALETTE[Math.round(255 * Math.min(Math.max((level - NOISE) / range, 0), 1))];
  const pixelOf = new Uint32Array(Uint8Array.from([...PALETTE.keys()].flatMap(shade)).buffer);
  const pixels = new Uint32Array(image.data.buffer);
  for (const { number, levels } of rows) {
    const start = (newest - number) * canvas.width;
    for (let i = 0; i < levels.length; i++) pixels[start + i] = pixelOf[levels[i]];
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}
