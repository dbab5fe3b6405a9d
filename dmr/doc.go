// Package dmr decodes and encodes Digital Mobile Radio (ETSI TS 102 361): Tiers
// II and III, Capacity Plus, Connect Plus, Capacity Max and Hytera XPT, from
// repeaters, from radios and in direct mode. Part 1 of the standard defines the bursts
// and their codes, part 2 voice, part 3 data and part 4 trunking. The vendors' messages
// have no published definition; their layouts are those that open decoders agree on.
//
// It has three layers, each usable alone:
//
//   - Blocks: [DecodeBurst], [DecodeBurstSoft], [DecodeEmbeddedLC], [DecodeShortLC],
//     [DecodeCACH] and [DecodeEMB] turn bits from the air into a checked [Block] or
//     field; [EncodeBurst] and its like go back.
//   - Messages: [Parse] turns a block into a [Message], and [Marshal] goes back.
//   - Streams: a [Decoder] turns soft bits, or bare bursts from a network, into
//     events, and an [Encoder] goes back. A [SlotTracker] tells the timeslots apart.
//
// The bits tag of a field gives its place in the block as first bit and width.
// The same link control can come in a voice header, in a terminator or within
// voice: [Link.Kind] says which.
package dmr

//go:generate go run ../internal/cmd/msggen
