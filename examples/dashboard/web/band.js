// The channels that have been found: their marks on the spectrum, and their list.

import { $, el, setChildren, setText } from "./dom.js";
import { drawSpectrum } from "./spectrum.js";
import { callName, counted, joined, megahertz, placeName, signed } from "./words.js";

const SAME_CHANNEL = 3000; // Hz
const LABEL_WIDTH = 88; // px, as in the style sheet
const LABEL_TIERS = ["upper", "lower"];
const TICK_SPACING = 70; // px, at least

const near = (a, b) => Math.abs((a.offset ?? 0) - (b.offset ?? 0)) < SAME_CHANNEL;
const percent = (share) => `${(100 * share).toFixed(2)}%`;

// share returns how far across the spectrum an offset lies, from 0 to 1.
const share = (band, offset = 0) => 0.5 + (offset - band.middle) / band.width;

// channelsOf says what each channel is being used for. An analog channel gives no
// messages, and is known only by the calls that were traced to its carrier.
function channelsOf({ channels = [], calls = [], sites = [] }) {
  const all = [...channels];
  for (const { heard, offset = 0, frequency, live } of calls) {
    if (heard && !all.some((channel) => near(channel, { offset }))) all.push({ offset, frequency, title: "Carrier", on_air: live });
  }
  return all.sort((a, b) => a.offset - b.offset).map((channel) => {
    const talk = calls.filter((call) => call.live && call.heard && near(channel, call)).map(callName).join(", ");
    const site = sites.find((each) => near(channel, each) && each.site.site);
    return { ...channel, site, use: talk || (site ? `Site ${site.site.site}` : "") };
  });
}

// tinted gives a node the colour of a channel's air interface. Steps of the golden
// angle keep any number of hues apart.
function tinted(node, { hue, on_air }) {
  node.classList.add(hue === undefined ? "plain" : "tinted");
  node.classList.toggle("silent", !on_air);
  if (hue !== undefined) node.style.setProperty("--hue", (255 + 137.5 * hue) % 360);
  return node;
}

// marks gives every channel a line, and a label to as many as have room: sites first.
function marks(channels, band, width) {
  const labelled = [];
  const inside = channels.filter(({ offset }) => Math.abs(offset - band.middle) <= band.width / 2);
  return inside.sort((a, b) => Boolean(b.site) - Boolean(a.site)).map((channel) => {
    const x = width * share(band, channel.offset);
    const left = Math.min(Math.max(x - LABEL_WIDTH / 2, 0), width - LABEL_WIDTH);
    const taken = labelled.filter((other) => Math.abs(other.left - left) < LABEL_WIDTH + 2).map(({ tier }) => tier);
    const tier = LABEL_TIERS.find((each) => !taken.includes(each));
    const node = tinted(el("div", "mark"), channel);
    node.title = joined(placeName(channel), channel.title, channel.use);
    node.style.left = percent(x / width);
    if (tier) {
      labelled.push({ left, tier });
      const label = el("div", "flag", el("b", "", channel.title), el("bdi", "", channel.use || (channel.on_air ? "on air" : "silent")));
      label.style.left = `${Math.round(left - x)}px`;
      node.classList.add(tier);
      node.append(label);
    }
    return node;
  });
}

// ticks puts round frequencies along the axis, or offsets if the centre is not known.
function ticks(band, width) {
  const least = (band.width * TICK_SPACING) / width;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * [1, 2, 2.5, 5, 10].find((factor) => factor * decade >= least);
  const lowest = band.centre + band.middle - band.width / 2;
  const nodes = [];
  for (let hz = step * Math.ceil((lowest + least / 3) / step); hz < lowest + band.width - least / 3; hz += step) {
    const digits = step % 1000 ? 1 : 0;
    const node = el("span", "", band.centre ? (hz / 1e6).toFixed(3 + digits) : `${signed(hz / 1e3, digits)} kHz`);
    node.style.left = percent((hz - lowest) / band.width);
    nodes.push(node);
  }
  return nodes;
}

function channelRow(channel) {
  return tinted(el("li", "",
    el("span", "frequency", placeName(channel)), el("b", "", channel.title), el("bdi", "", channel.use),
    el("span", "number", channel.snr && `${channel.snr.toFixed(0)} dB`), !channel.on_air && el("span", "unseen", "silent")), channel);
}

export function showBand(snapshot) {
  const { band, wide, time } = snapshot;
  $("band-panel").hidden = !band;
  $("channels-panel").hidden = !wide;
  if (!band) return;
  const channels = channelsOf(snapshot);
  const width = Math.max($("marks").clientWidth, LABEL_WIDTH);
  setText("band", joined(
    band.centre && `${megahertz(band.centre + band.tuner_error + band.middle)} MHz`,
    `${band.width / 1e3} kHz wide`,
    wide && band.tuner_error && `tuner ${signed(band.tuner_error)} Hz`));
  setChildren("marks", marks(channels, band, width));
  setChildren("axis", ticks(band, width));
  drawSpectrum(band, time);

  setChildren("channels", channels.map(channelRow));
  setText("channel-count", `${counted(channels.length, "channel")}, ${channels.filter((channel) => channel.on_air).length} on air`);
  $("channels-empty").hidden = channels.length > 0;
}
