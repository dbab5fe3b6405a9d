// Package p25 decodes and encodes P25 Phase 1 signalling: the outbound control
// channel, packet data, and voice channels with their vocoder frames. The
// standard is TIA-102: BAAA defines the frames, AABB and AABC the trunking
// messages, and AABF link control.
//
// It has three layers, each usable alone:
//
//   - Blocks: [DecodeNID], [DecodeTSBK], [DecodeConfirmed], [DecodeHDU],
//     [DecodeLDU1], [DecodeLDU2] and [DecodeTDULC] turn upright bits from the air,
//     without status symbols, into checked octets. Each has an Encode that goes back.
//   - Messages: [Parse] turns octets into a [Message], and [Marshal] goes back.
//   - Streams: a [Decoder] turns soft bits into events, and an [Encoder] goes back.
//
// A [ChannelTable] turns the channels that messages name into frequencies.
//
// One type serves a message in all its forms, and [Link.Form] tells which was
// sent. The tags of each type give its layout as first bit and width: tsbk for a
// single block (alt for its second reading), mbt for a multi-block packet, whose
// data starts at bit 80 (mbt2 and mbt3 where a field moves with its length), lc
// for link control, and bits for any form without a tag of its own. A field with
// no tag for a form is zero there. Vendors' messages have types of their own.
package p25

//go:generate go run ../internal/cmd/msggen
