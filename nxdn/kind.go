package nxdn

import (
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/internal/fec"
	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Kind is a sort of block, which the standard calls a functional channel.
type Kind uint8

// The kinds of block.
const (
	NoKind       Kind = iota // to an Encoder, the usual one for the message
	KindCAC                  // a site's control channel
	KindShortCAC             // a radio's request on the control channel
	KindLongCAC              // the same, with more room and less protection
	KindSACCH                // the slow field of a frame
	KindFACCH1               // signalling in half a frame
	KindFACCH2               // signalling in a whole frame
	KindUDCH                 // user data in a whole frame
	KindSCCH                 // the slow field of a Type-D frame
	KindFACCH3               // one of the two halves of Type-D signalling
	KindUDCH2                // one of the two halves of Type-D user data
	KindVoice                // vocoder bits in half a frame, without a check
	kindCount
)

var kindNames = []string{"auto", "cac", "short_cac", "long_cac", "sacch", "facch1", "facch2", "udch", "scch", "facch3", "udch2", "voice"}

// String returns the name in lower case, such as "facch1".
func (k Kind) String() string { return layout.Name(kindNames, k) }

// MarshalText returns the name that String gives.
func (k Kind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (k *Kind) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(k, "kind", kindNames, text)
}

// AirBits returns the length of a block on the air.
func (k Kind) AirBits() int { return k.shape().air }

func (k Kind) isSlow() bool { return k == KindSACCH || k == KindSCCH }

// isPaired reports whether a message takes two blocks of the kind.
func (k Kind) isPaired() bool { return k == KindFACCH3 || k == KindUDCH2 }

const (
	srBits   = 8 // the structure and RAN
	tailBits = 4
	halfBits = 144
	maxCoded = 406
)

// shape is the make-up and coding of a kind of block.
type shape struct {
	sr, message, pad int // the information bits, in order
	crc              *fec.CRC
	check            int // bits of the CRC

	air    int
	places []int16 // where each coded bit goes on the air; -1 if it is dropped
}

func (s *shape) info() int { return s.sr + s.message + s.pad }

func (s *shape) bits() int { return s.info() + s.check }

// coded completes s with its CRC; its puncturing, which drops the listed bits of
// every period; and its interleaver, which is written by rows and read by columns.
func (s shape) coded(poly uint64, columns, period int, dropped ...int) shape {
	s.crc = fec.NewCRC(poly)
	s.check = s.crc.Width()
	s.places = slices.Repeat([]int16{-1}, 2*(s.bits()+tailBits))
	var kept []int
	for i := range s.places {
		if !slices.Contains(dropped, i%period) {
			kept = append(kept, i)
		}
	}
	s.air = len(kept)
	for n, i := range kept {
		s.places[i] = int16(n%columns*(s.air/columns) + n/columns)
	}
	return s
}

var shapes = sync.OnceValue(func() *[kindCount]shape {
	half := shape{message: 80}.coded(0x180F, 16, 4, 1)
	whole := shape{sr: srBits, message: 176}.coded(0xCCC5, 12, 14, 3, 11)
	return &[kindCount]shape{
		KindCAC:      shape{sr: srBits, message: 144, pad: 3}.coded(0x11021, 12, 14, 3, 11),
		KindShortCAC: shape{sr: srBits, message: 96, pad: 2}.coded(0x11021, 12, 1),
		KindLongCAC:  shape{sr: srBits, message: 128}.coded(0x11021, 12, 26, 1, 7, 9, 11, 19),
		KindSACCH:    shape{sr: srBits, message: pieceBits}.coded(0x67, 12, 6, 5),
		KindSCCH:     shape{message: 25}.coded(0x89, 12, 6, 5),
		KindFACCH1:   half,
		KindFACCH3:   half,
		KindUDCH2:    half,
		KindFACCH2:   whole,
		KindUDCH:     whole,
		KindVoice:    {message: halfBits, air: halfBits},
	}
})

func (k Kind) shape() *shape {
	if k >= kindCount {
		k = NoKind
	}
	return &shapes()[k]
}
