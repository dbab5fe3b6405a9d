// Package nxdn decodes and encodes NXDN at 4800 and 9600 bit/s: conventional
// channels, Type-C trunking (NEXEDGE) and Type-D trunking (IDAS), in both directions.
// NXDN TS 1-A version 1.3, the Common Air Interface, defines it. Direct frequency
// assignment, the station ID, Type-D and the talker aliases are not in that
// document, and follow what other decoders have published about them.
//
// It has three layers, each usable alone:
//
//   - Blocks: [DecodeBlock] turns bits from the air into a checked [Block], and
//     [EncodeBlock] goes back.
//   - Messages: [Parse] turns blocks into a [Message], and [Marshal] goes back.
//   - Streams: a [Decoder] turns soft bits into events, and an [Encoder] goes back.
//
// The two rates have the same frames, so nothing here depends on the rate. The bits
// tag of a field gives its place in the message as first bit and width. One type
// code can mean different things by channel and direction, which the [Link] gives.
package nxdn

//go:generate go run ../internal/cmd/msggen
