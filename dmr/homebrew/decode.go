package homebrew

import (
	"bytes"
	"slices"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
)

// Decode gives p's burst to dec, and appends the events that it completes to dst.
// Use one Decoder for each sender, as it joins the bursts of each slot.
func (p Packet) Decode(dst []dmr.Event, dec *dmr.Decoder) []dmr.Event {
	first := len(dst)
	dst = dec.DecodeBurst(dst, p.Burst, p.Slot)
	// Bursts C and D look alike, so the first one heard cannot place itself.
	for i := first; i < len(dst); i++ {
		v, ok := dst[i].Message.(dmr.Voice)
		if ok && v.Position == dmr.NoPosition && (p.Position == dmr.PositionC || p.Position == dmr.PositionD) {
			v.Position = p.Position
			dst[i].Message = v
		}
	}
	return dst
}

// burstless holds the first letters of the protocol's other packets: logins,
// keep-alives, and copies of the aliases and positions that the bursts carry too.
var burstless = []string{
	"DMRA", "DMRC", "DMRG", "DMRP", "MSTCL", "MSTNAK", "MSTPONG",
	"RPTACK", "RPTC", "RPTK", "RPTL", "RPTO", "RPTPING", "RPTSBKN",
}

// DecodeHex is [dmr.Decoder.DecodeHex] for lines that may also be Homebrew packets.
// Those of the protocol's packets that hold no burst give no event and no error.
func DecodeHex(dst []dmr.Event, dec *dmr.Decoder, line string) ([]dmr.Event, error) {
	bits, err := bitbuf.ParseHex(line)
	if err != nil || bits.Len()%8 != 0 {
		return dec.DecodeHex(dst, line)
	}
	data := bits.Bytes(nil)
	starts := func(letters string) bool { return bytes.HasPrefix(data, []byte(letters)) }
	switch {
	case starts(magic):
		var p Packet
		if err := p.UnmarshalBinary(data); err != nil {
			return dst, err
		}
		return p.Decode(dst, dec), nil
	case slices.ContainsFunc(burstless, starts):
		return dst, nil
	}
	return dec.DecodeHex(dst, line)
}
