// Each function draws one panel from a snapshot.

import { $, el, setChildren, setText } from "./dom.js";
import { WINDOW, drawEye, drawHistory } from "./charts.js";

const PROTOCOLS = { edacs: "EDACS", motorola: "Motorola", p25: "P25", dmr: "DMR" };
const VARIANTS = {
  standard: "standard addressing", extended: "extended addressing", 800: "800 MHz", obt: "OBT",
  tier_iii: "Tier III", capacity_max: "Capacity Max", capacity_plus: "Capacity Plus", connect_plus: "Connect Plus", xpt: "XPT",
};
const FLAGS = { emergency: "Emergency", encrypted: "Encrypted", patch: "Patch", data: "Data" };

const megahertz = (hz) => (hz / 1e6).toFixed(5);
const hex = (n) => n.toString(16).toUpperCase();
const signed = (n) => `${Math.round(n) < 0 ? "−" : "+"}${Math.abs(Math.round(n))}`;
const joined = (...parts) => parts.filter(Boolean).join(" · ");
const flagsOf = (call) => Object.keys(FLAGS).filter((flag) => call[flag]);
const figure = ([name, value]) => el("div", "", el("dt", "", name), el("dd", "", String(value)));

function channelName({ frequency, channel, slot }) {
  return joined(frequency ? `${megahertz(frequency)} MHz` : channel && `channel ${channel}`, slot && `slot ${slot}`);
}

function callName(call) {
  if (call.kind === "all") return "All radios";
  const party = call.name || (call.group ? `Group ${call.group}` : call.target ? `Radio ${call.target}` : "Unknown");
  return call.kind === "telephone" ? `Telephone: ${party}` : party;
}

function callRow(call) {
  const flags = flagsOf(call);
  return el("tr", ["call", ...flags, call.live ? "" : "over"].join(" "),
    el("td", "", el("div", "who",
      el("bdi", "", callName(call)),
      el("small", "", joined(call.name && call.group, call.description !== call.name && call.description)),
      ...flags.map((flag) => el("span", `tag ${flag}`, FLAGS[flag])))),
    el("td", "", el("span", "", String(call.source ?? "–")), call.alias && el("bdi", "alias", call.alias)),
    el("td", "", channelName(call) || "this channel"),
    el("td", "number", `${(call.last - call.start).toFixed(1)} s`, !call.live && el("span", "unseen", " ended")));
}

export function showCalls({ calls = [] }) {
  setChildren("calls", calls.map(callRow));
  setText("call-count", `${calls.filter((call) => call.live).length} live`);
  $("calls-empty").hidden = calls.length > 0;
}

function laneName({ frequency, channel, slot }) {
  if (!frequency && !channel) return slot ? `slot ${slot}` : "here";
  return (frequency ? megahertz(frequency) : `ch ${channel}`) + (slot ? `/${slot}` : "");
}

export function showTimeline({ calls = [], time }) {
  const percent = (seconds) => `${((100 * seconds) / WINDOW).toFixed(2)}%`;
  const bar = (call) => {
    const start = Math.max(call.start, time - WINDOW);
    const node = el("div", ["bar", ...flagsOf(call)].join(" "), callName(call));
    node.title = joined(callName(call), ...flagsOf(call));
    node.style.right = percent(time - call.last);
    node.style.width = percent(call.last - start);
    return node;
  };
  const lanes = Map.groupBy(calls.filter((call) => call.last > time - WINDOW), laneName);
  const names = [...lanes.keys()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  $("timeline").replaceChildren(...names.map((name) => el("div", "lane", name, el("div", "track", ...lanes.get(name).map(bar)))));
  $("timeline-empty").hidden = names.length > 0;
}

function logRow({ time, kind, details = [], data }) {
  const detail = (text) => {
    const cut = text.indexOf(":") + 1;
    return el("span", "", el("span", "label", text.slice(0, cut)), el("bdi", "", text.slice(cut)));
  };
  return el("li", "", el("time", "", time), el("span", kind.endsWith("Grant") ? "grant" : "", kind),
    el("span", "details", ...details.map(detail)), el("span", "raw", data));
}

export function showLog({ log = [], news = [] }) {
  const lines = $("repeats").checked ? log : news;
  const filter = $("filter").value.trim().toLowerCase();
  const shown = lines.filter(({ kind, details = [], data }) => [kind, ...details, data].join(" ").toLowerCase().includes(filter));
  setChildren("log", shown.reverse().map(logRow));
  setText("log-empty", lines.length > 0 ? "No recent line matches the filter." : "Nothing has been logged yet.");
  $("log-empty").hidden = shown.length > 0;
}

export function showSignal({ signal, time, state, iq }) {
  const running = state === "running";
  const measured = (text) => (signal.locked ? text : "–");
  if (signal.locked) setText("lock", running ? "Locked" : "Last reading");
  else setText("lock", running ? "Searching" : "No signal");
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

function identityOf(site) {
  const isP25 = site.protocol === "p25";
  return [
    isP25 ? ["WACN", site.network && hex(site.network)] : ["Network", site.network],
    ["System", site.system && hex(site.system)],
    ["RFSS", site.rfss],
    ["Site", site.site],
    isP25 && ["NAC", hex(site.code)],
    site.protocol === "dmr" && ["Colour code", String(site.code)],
  ].filter((pair) => pair && pair[1]);
}

export function showSite({ site, patches = [], radios }) {
  const sections = [
    ["Control", site.control?.map((c) => [c.current ? "In use" : "Alternative", channelName(c)])],
    ["Neighbours", site.neighbours?.map((n) => [joined(n.rfss && `RFSS ${n.rfss}`, `Site ${n.site ?? 0}`), channelName(n)])],
    ["Band plan", site.plan ? [[site.plan]] : site.bands?.map((b) => [`${b.identifier}: ${b.spacing / 1e3} kHz steps`, `${megahertz(b.base)} MHz`])],
    ["Channels", site.channels?.map((c) => [`Channel ${c.channel}`, channelName(c)])],
    ["Patches", patches.map((p) => [`Patch ${p.id}`, [...(p.groups ?? []), ...(p.units ?? []).map((unit) => `radio ${unit}`)].join(" + ")])],
    ["Affiliated", radios > 0 ? [[radios === 1 ? "1 radio" : `${radios} radios`]] : []],
  ].filter(([, rows]) => rows?.length > 0);
  const identity = identityOf(site);
  setText("protocol", joined(PROTOCOLS[site.protocol], VARIANTS[site.variant] ?? site.variant));
  setChildren("identity", identity.map(figure));
  setChildren("site", sections.map(([name, rows]) =>
    el("div", "", el("dt", "", name), ...rows.map((row) => el("dd", "", ...row.map((text) => text && el("span", "", text)))))));
  $("site-empty").hidden = identity.length + sections.length > 0;
}
