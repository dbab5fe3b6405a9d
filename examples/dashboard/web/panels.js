// The activity log, the signal and the sites, each drawn from a snapshot.

import { $, el, setChildren, setText } from "./dom.js";
import { drawEye, drawHistory } from "./charts.js";
import { capital, channelName, counted, joined, megahertz, placeName, signed } from "./words.js";

const figure = ([name, value]) => el("div", "", el("dt", "", name), el("dd", "", String(value)));

function logRow({ time, where, kind, details = [], data }) {
  const detail = (text) => {
    const cut = text.indexOf(":") + 1;
    return el("span", "", el("span", "label", text.slice(0, cut)), el("bdi", "", text.slice(cut)));
  };
  return el("li", "", el("time", "", time), where && el("span", "where", where), el("span", kind.endsWith("Grant") ? "grant" : "", kind),
    el("span", "details", ...details.map(detail)), el("span", "raw", data));
}

export function showLog({ log = [], news = [], wide }) {
  const lines = ($("repeats").checked ? log : news).map((line) => ({ ...line, where: wide ? placeName(line).replace(" MHz", "") : "" }));
  const filter = $("filter").value.trim().toLowerCase();
  const shown = lines.filter(({ where, kind, details = [], data }) => [where, kind, ...details, data].join(" ").toLowerCase().includes(filter));
  $("log").classList.toggle("wide", wide);
  setChildren("log", shown.reverse().map(logRow));
  setText("log-empty", lines.length > 0 ? "No recent line matches the filter." : "Nothing has been logged yet.");
  $("log-empty").hidden = shown.length > 0;
}

export function showSignal({ signal, time, state, iq, wide }) {
  const running = state === "running";
  const measured = (text) => (signal.locked ? text : "–");
  if (signal.locked) setText("lock", running ? "Locked" : "Last reading");
  else setText("lock", running ? "Searching" : "No signal");
  setText("metered", wide && signal.history ? placeName(signal.channel) : "");
  setText("snr", measured(`${signal.snr.toFixed(1)} dB`));
  setChildren("quality", [
    ["Carrier", measured(`${signed(signal.offset)} Hz`)],
    ["Deviation", iq ? measured(`${Math.round(signal.deviation)} Hz`) : "–"],
    ["Clock", measured(`${signed(signal.clock_error)} ppm`)],
    ["Errors", measured(`${(100 * signal.error_rate).toFixed(1)}%`)],
  ].map(figure));
  drawEye($("eye"), signal);
  drawHistory($("history"), signal.history, time);
  setText("eye-empty", running ? "Searching for a signal" : "No signal");
  $("eye-empty").hidden = Boolean(signal.eye);
}

// identityPart splits a text such as "colour code 7" into its name and value.
function identityPart(text) {
  const cut = text.lastIndexOf(" ");
  return [capital(text.slice(0, cut)), text.slice(cut + 1)];
}

function siteBlock(view, wide) {
  const { site, title, variant, identity = [], neighbours, learned = {}, patches = [], radios } = view;
  const sections = [
    ["Control", site.control.map((c) => [c.current ? "In use" : "Alternative", channelName(c)])],
    ["Neighbours", site.neighbours.map((n, i) => [capital(neighbours[i] || "site"), channelName(n)])],
    ["Band plan", site.plan ? [[site.plan]] : site.bands?.map((b) => [`${b.identifier}: ${b.spacing / 1e3} kHz ${b.slots > 1 ? `× ${b.slots} slots` : "steps"}`, `${megahertz(b.base)} MHz`])],
    ["Channels", site.channels?.map((c) => [`Channel ${c.channel}`, channelName(c)])],
    ["Learned", Object.entries(learned).map(([number, frequency]) => [`Channel ${number}`, channelName({ frequency })])],
    ["Patches", patches.map((p) => [`Patch ${p.id}`, [...(p.groups ?? []), ...(p.units ?? []).map((unit) => `radio ${unit}`)].join(" + ")])],
    ["Affiliated", radios > 0 ? [[counted(radios, "radio")]] : []],
  ].filter(([, rows]) => rows?.length > 0);
  return el("article", "",
    el("h3", "", el("span", "", joined(title, variant)), wide && el("span", "frequency", placeName(view))),
    el("dl", "figures", ...identity.map(identityPart).map(figure)),
    el("dl", "facts", ...sections.map(([name, rows]) =>
      el("div", "", el("dt", "", name), ...rows.map((row) => el("dd", "", ...row.map((text) => text && el("span", "", text))))))));
}

export function showSites({ sites = [], wide }) {
  setText("site-title", sites.length > 1 ? "Sites" : "Site");
  setText("site-count", sites.length > 1 ? `${sites.length} found` : "");
  setChildren("sites", sites.map((view) => siteBlock(view, wide)));
  $("site-empty").hidden = sites.length > 0;
}
