// Package p25 decodes and encodes P25 signalling. Of Phase 1 it has the control
// channel, packet data, and voice channels with their vocoder frames; of Phase 2,
// outbound traffic and control channels. The standard is TIA-102: BAAA defines the
// frames of Phase 1, AABB and AABC the trunking messages, AABF link control, and
// BBAB, BBAC and BBAD Phase 2.
//
// It has three layers, each usable alone:
//
//   - Blocks: [DecodeNID], [DecodeTSBK], [DecodeConfirmed], [DecodeHDU],
//     [DecodeLDU1], [DecodeLDU2] and [DecodeTDULC] turn upright bits from the air,
//     without status symbols, into checked octets. Phase 2 has [DecodeISCH],
//     [DecodeBurst] and [DecodeESS]. Each has an Encode that goes back.
//     [SolveSeed] finds how a burst is scrambled.
//   - Messages: [Parse] turns octets into a [Message], and [Marshal] goes back.
//     [ParsePDU] and [MarshalPDU] do so for the several messages of a Phase 2 PDU.
//   - Streams: a [Decoder] turns soft bits into events, and an [Encoder] goes back.
//     [TDMADecoder] and [TDMAEncoder] give and take the same events in Phase 2.
//
// A [ChannelTable] turns the channels that messages name into frequencies.
//
// One type serves a message in all its forms, and [Link.Form] tells which was
// sent. The tags of each type give its layout as first bit and width: tsbk for a
// single block (alt for its second reading), mbt for a multi-block packet, whose
// data starts at bit 80 (mbt2 and mbt3 where a field moves with its length), lc
// for link control, and bits for any form without a tag of its own. The tables in
// layouts.go and mac_layouts.go place the fields of the other forms. A field that a
// form lacks is zero there. Vendors' messages have types of their own.
package p25

//go:generate go run ../internal/cmd/msggen
