// Package edacs decodes and encodes the EDACS outbound control channel, with
// Standard or Extended Addressing and any ESK key. EDACS is the proprietary
// system of GE and Ericsson. No specification was at hand: the layouts are those
// that the decoders Trunker and dsd-fme read, and docs/edacs.md says which of
// them real signals confirm.
//
// It has three layers, each usable alone:
//
//   - Blocks: [Vote], [DecodeWord], [DecodeSlot] and [DecodeFrame] turn bits from
//     the air into checked 28-bit words; [EncodeWord] and [EncodeFrame] go back.
//   - Messages: [Parse] turns words into a [Message], and [Marshal] goes back.
//   - Streams: a [Decoder] turns soft bits into events, and an [Encoder] goes back.
//
// The tags of each message give its layout: std under Standard Addressing, ea
// under Extended Addressing, bits under both. A is the first word and B the
// second, and bit 27 is sent first. A field without a tag for one kind of
// addressing is zero there, unless its comment says otherwise.
package edacs

//go:generate go run ../internal/cmd/msggen
