// Keeps the connection to the server, and shows its latest snapshot.

import { $, setText } from "./dom.js";
import { showBand } from "./band.js";
import { showCalls, showTimeline } from "./calls.js";
import { showLog, showSignal, showSites } from "./panels.js";
import { forgetSpectrum } from "./spectrum.js";

const RETRY_MS = 1500;
const SILENCE_MS = 10000; // snapshots come five times a second

// The label and the explanation of each state.
const STATES = {
  running: ["Live"],
  paused: ["Paused"],
  ended: ["Input ended"],
  stalled: ["Waiting", "No samples are arriving from the input."],
  failed: ["Input failed", "The input stopped:"],
  offline: ["Disconnected", "The dashboard has stopped, or has too many viewers. Trying again; what is shown may be out of date."],
};

let latest = null;
let shown = null; // stays behind latest while paused
let paused = false;
let offline = false;
let frame = 0;

function clock(seconds) {
  const two = (n) => String(Math.floor(n)).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
}

function showState() {
  const state = offline ? "offline" : paused ? "paused" : shown?.state;
  if (!state) return;
  const [label, notice = ""] = STATES[state];
  document.body.dataset.state = state;
  setText("status", label);
  setText("notice", state === "failed" ? `${notice} ${shown.error}` : notice);
  $("notice").hidden = !notice;
}

function draw() {
  if (!paused) shown = latest;
  showState();
  if (!shown) return;
  setText("input", shown.input);
  setText("totals", `${shown.messages.toLocaleString("en")} messages in ${clock(shown.time)}`);
  for (const show of [showBand, showCalls, showTimeline, showLog, showSignal, showSites]) show(shown);
}

// redraw does no work while the tab is hidden.
function redraw() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(draw);
}

// connect retries by itself, as an EventSource gives up for good when it is refused.
function connect() {
  const events = new EventSource("events");
  const lost = () => {
    clearTimeout(watchdog);
    events.close();
    offline = true;
    redraw();
    setTimeout(connect, RETRY_MS);
  };
  let watchdog = setTimeout(lost, SILENCE_MS);
  events.onerror = lost;
  events.onmessage = ({ data }) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lost, SILENCE_MS);
    latest = JSON.parse(data);
    if (offline) forgetSpectrum();
    if (offline || !paused) redraw();
    offline = false;
  };
}

$("pause").addEventListener("click", () => {
  paused = !paused;
  setText("pause", paused ? "Resume" : "Pause");
  redraw();
});
$("filter").addEventListener("input", redraw);
$("repeats").addEventListener("input", redraw);
addEventListener("resize", redraw);
connect();
