// Package motorola decodes and encodes the 3600-baud outbound control channel
// of Motorola Type I, Type II, SmartNet and SmartZone systems, at 800 and
// 900 MHz and in the other bands (OBT). The format is proprietary and has no
// published standard: the layouts are those that the decoders Trunker and OP25
// read, and docs/motorola.md says which of them real logs confirm.
//
// It has three layers, each usable alone:
//
//   - Blocks: [DecodeOSW] and [DecodeFrame] turn bits from the air into a checked
//     outbound signalling word, an [OSW]; [EncodeOSW] goes back.
//   - Messages: [Parse] turns one to three words into a [Message], and [Marshal] goes back.
//   - Streams: a [Decoder] turns soft bits into events, and an [Encoder] goes back.
//
// A [BandPlan] gives the frequency of a channel, a [Notation] writes a Type II
// talkgroup, and a [FleetMap] takes a Type I address apart.
//
// The tags of each message give its layout: one, two or three for a message of
// that many words, bits for any. A, B and C are the words in sending order,
// with the command in bits 29:20, the group flag in bit 16 and the ID in bits
// 15:0. D is not sent: it holds values that are worked out from the others.
package motorola

//go:generate go run ../internal/cmd/msggen
