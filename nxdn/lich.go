package nxdn

import (
	"math/bits"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// RFChannel is the use to which a carrier is put.
type RFChannel uint8

// The uses of a carrier.
const (
	AutoChannel  RFChannel = iota // to an Encoder, the usual one for the message
	Control                       // RCCH: a Type-C control channel
	Traffic                       // RTCH: a Type-C traffic channel
	Conventional                  // RDCH: a repeater without trunking, or simplex
	Composite                     // RTCH_C: a Type-C control channel that is carrying a call
	TypeD                         // RTCH2: any repeater of a Type-D system
)

var rfNames = []string{"auto", "control", "traffic", "conventional", "composite", "type_d"}

// String returns "control", "traffic", "conventional", "composite" or "type_d".
func (c RFChannel) String() string { return layout.Name(rfNames, c) }

// MarshalText returns the name that String gives.
func (c RFChannel) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (c *RFChannel) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(c, "rf_channel", rfNames, text)
}

// Frame is what a frame holds, as its LICH announces. On a Type-D channel an SCCH
// takes the place of the SACCH.
type Frame uint8

// The sorts of frame.
const (
	AutoFrame         Frame = iota // to an Encoder, the usual one for the block
	FrameCAC                       // an outbound CAC
	FrameIdleCAC                   // one that radios need not read
	FrameCommonCAC                 // one that radios may read
	FrameShortCAC                  // an inbound short CAC
	FrameLongCAC                   // an inbound long CAC
	FrameSingle                    // a SACCH that stands alone, and two FACCH1
	FrameShort                     // Type-D: an SCCH, one FACCH1, and guard time
	FrameVoice                     // a SACCH of a superframe, and voice in both halves
	FrameFirstStolen               // the same, with a FACCH1 in the first half
	FrameSecondStolen              // the same, with a FACCH1 in the second half
	FrameBothStolen                // the same, with a FACCH1 in each half
	FrameIdle                      // the same, with halves that need not be read
	FrameFACCH2                    // one FACCH2
	FrameUDCH                      // one UDCH
	FrameFACCH3                    // Type-D: an SCCH and a FACCH3
	FrameUDCH2                     // Type-D: an SCCH and a UDCH2
)

var frameNames = []string{
	"auto", "cac", "idle_cac", "common_cac", "short_cac", "long_cac", "single", "short",
	"voice", "first_stolen", "second_stolen", "both_stolen", "idle", "facch2", "udch", "facch3", "udch2",
}

// String returns the name in lower case, such as "first_stolen".
func (f Frame) String() string { return layout.Name(frameNames, f) }

// MarshalText returns the name that String gives.
func (f Frame) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (f *Frame) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(f, "frame", frameNames, text)
}

func (f Frame) inSuperframe() bool { return f >= FrameVoice && f <= FrameIdle }

// format is one meaning of a LICH. Most values for Composite are also Type-D's, so
// only a CRC tells those two apart.
type format struct {
	lich    uint8
	rf      RFChannel
	frame   Frame
	kinds   []Kind // of the blocks, in the order sent
	inbound bool
}

// formats lists every legal LICH, with the more usual first.
var formats = slices.Concat(
	[]format{
		{0x01, Control, FrameCAC, []Kind{KindCAC}, false},
		{0x03, Control, FrameIdleCAC, []Kind{KindCAC}, false},
		{0x05, Control, FrameCommonCAC, []Kind{KindCAC}, false},
		{0x18, Control, FrameShortCAC, []Kind{KindShortCAC}, true},
		{0x08, Control, FrameLongCAC, []Kind{KindLongCAC}, true},
	},
	trafficFormats(Conventional, 0x41), trafficFormats(Conventional, 0x40),
	trafficFormats(Traffic, 0x21), trafficFormats(Traffic, 0x20),
	trafficFormats(TypeD, 0x61), trafficFormats(TypeD, 0x60),
	trafficFormats(Composite, 0x61),
)

// trafficFormats lists the frames of one channel, whose LICH has the bits of base.
func trafficFormats(rf RFChannel, base uint8) (list []format) {
	add := func(lich uint8, frame Frame, kinds ...Kind) {
		list = append(list, format{base | lich, rf, frame, kinds, base&1 == 0})
	}
	slow := KindSACCH
	if rf == TypeD {
		slow = KindSCCH
	}
	add(0x00, FrameSingle, slow, KindFACCH1, KindFACCH1)
	add(0x16, FrameVoice, slow, KindVoice, KindVoice)
	add(0x10, FrameBothStolen, slow, KindFACCH1, KindFACCH1)
	add(0x12, FrameFirstStolen, slow, KindFACCH1, KindVoice)
	add(0x14, FrameSecondStolen, slow, KindVoice, KindFACCH1)
	if rf == TypeD {
		add(0x02, FrameShort, slow, KindFACCH1)
		add(0x08, FrameFACCH3, slow, KindFACCH3, KindFACCH3)
		add(0x0E, FrameUDCH2, slow, KindUDCH2, KindUDCH2)
	} else {
		add(0x18, FrameIdle, slow, KindFACCH1, KindFACCH1)
		add(0x08, FrameFACCH2, KindFACCH2)
		add(0x0E, FrameUDCH, KindUDCH)
	}
	return list
}

// sameSender reports whether the two frames could belong to one transmission.
func (f *format) sameSender(other *format) bool {
	return other != nil && f.rf == other.rf && f.inbound == other.inbound
}

// word returns the LICH before whitening: its seven bits and the parity of the
// first four, each as an outer symbol.
func (f *format) word() uint64 {
	v := uint64(f.lich)<<1 | uint64(bits.OnesCount8(f.lich>>3)&1)
	v = (v | v<<4) & 0x0F0F
	v = (v | v<<2) & 0x3333
	return (v|v<<1)&0x5555<<1 | 0x5555
}
