// How frequencies, channels and calls are written.

export const FLAGS = { emergency: "Emergency", encrypted: "Encrypted", patch: "Patch", data: "Data" };

export const megahertz = (hz) => (hz / 1e6).toFixed(5);
export const joined = (...parts) => parts.filter(Boolean).join(" · ");
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const counted = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
export const flagsOf = (call) => Object.keys(FLAGS).filter((flag) => call[flag]);

export function signed(n, digits = 0) {
  const size = Math.abs(n).toFixed(digits);
  return (n < 0 && Number(size) ? "−" : "+") + size;
}

// placeName gives a received channel's frequency or, until that is known, its offset.
export function placeName({ frequency, offset = 0 }) {
  return frequency ? `${megahertz(frequency)} MHz` : `${signed(offset / 1e3, 1)} kHz`;
}

export function channelName({ frequency, channel, slot }) {
  return joined(frequency ? `${megahertz(frequency)} MHz` : channel && `channel ${channel}`, slot && `slot ${slot}`);
}

export function callName(call) {
  if (call.kind === "all") return "All radios";
  const party = call.name || (call.group ? `Group ${call.group}` : call.target ? `Radio ${call.target}` : "Unknown");
  return call.kind === "telephone" ? `Telephone: ${party}` : party;
}
