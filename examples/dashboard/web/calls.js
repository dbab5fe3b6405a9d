// The list of calls and their timeline.

import { $, el, setChildren, setText } from "./dom.js";
import { WINDOW } from "./charts.js";
import { FLAGS, callName, channelName, flagsOf, joined, megahertz, placeName } from "./words.js";

// One channel's grants are never heard, so only a wide capture says so.
const unheard = (call, wide) => wide && !call.heard;

// byOffset is whether the offset is all that tells where a call is.
const byOffset = (call, wide) => wide && !call.frequency && !call.granted;

function callRow(call, wide) {
  const flags = flagsOf(call);
  const where = joined(byOffset(call, wide) && placeName(call), channelName(call)) || "this channel";
  return el("tr", ["call", ...flags, call.live ? "" : "over"].join(" "),
    el("td", "start", el("time", "", call.clock)),
    el("td", "party", el("div", "who",
      el("bdi", "", callName(call)),
      el("small", "", joined(call.name && call.group, call.description !== call.name && call.description)),
      ...flags.map((flag) => el("span", `tag ${flag}`, FLAGS[flag])))),
    el("td", "radio", el("span", "", String(call.source ?? "–")), call.alias && el("bdi", "alias", call.alias)),
    el("td", "where", el("span", "", where), unheard(call, wide) && el("span", "tag unheard", "Not heard")),
    el("td", "number", `${(call.last - call.start).toFixed(1)} s`, !call.live && el("span", "unseen", " ended")));
}

export function showCalls({ calls = [], wide }) {
  setChildren("calls", calls.map((call) => callRow(call, wide)));
  setText("call-count", `${calls.filter((call) => call.live).length} live`);
  $("calls-empty").hidden = calls.length > 0;
}

function laneName(call, wide) {
  const { frequency, channel, slot } = call;
  const name = frequency ? megahertz(frequency) : byOffset(call, wide) ? placeName(call) : channel && `ch ${channel}`;
  if (!name) return slot ? `slot ${slot}` : "here";
  return slot ? `${name}/${slot}` : name;
}

export function showTimeline({ calls = [], time, wide }) {
  const percent = (seconds) => `${((100 * seconds) / WINDOW).toFixed(2)}%`;
  const bar = (call) => {
    const start = Math.max(call.start, time - WINDOW);
    const node = el("div", ["bar", ...flagsOf(call), unheard(call, wide) ? "unheard" : ""].join(" "), callName(call));
    node.title = joined(call.clock, callName(call), ...flagsOf(call), unheard(call, wide) && "not heard");
    node.style.right = percent(time - call.last);
    node.style.width = percent(call.last - start);
    return node;
  };
  const lanes = Map.groupBy(calls.filter((call) => call.last > time - WINDOW), (call) => laneName(call, wide));
  const names = [...lanes.keys()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  $("timeline").replaceChildren(...names.map((name) => el("div", "lane", name, el("div", "track", ...lanes.get(name).map(bar)))));
  $("timeline-empty").hidden = names.length > 0;
}
