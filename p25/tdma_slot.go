package p25

import "github.com/trunkcodec/trunkcodec/bitbuf"

// slotMemory is what a slot's bursts leave for later ones.
type slotMemory struct {
	ess    [ESSBits]bitbuf.Soft
	talker talker
}

// addESS moves the pieces of the encryption sync on by one burst.
func (s *slotMemory) addESS(h *heldSlot, good bool, seed Seed) {
	const dataBits = ESSBits - essCheckBits
	var soft body
	if good && h.Form.frames() > 0 {
		soft = h.body
		seed.scramble(&soft, h.index)
	}
	if good && h.Form == Form2V {
		copy(s.ess[dataBits:], soft[essStart:])
		return
	}
	copy(s.ess[:dataBits], s.ess[essPieceBits:])
	copy(s.ess[dataBits-essPieceBits:dataBits], soft[essStart:])
}

// appendBurst appends the events of b, which start as e.
func (s *slotMemory) appendBurst(dst []Event, e Event, b *Burst, good bool) []Event {
	data := b.Data.Bytes()
	if good && b.Form.code() != nil {
		first := len(dst)
		dst = appendPDU(dst, e, data, false)
		for i, end := first, len(dst); i < end; i++ {
			dst = s.talker.add(dst, &dst[i])
		}
		return dst
	}
	burst := e
	burst.Check, burst.Message = bitbuf.CheckFailed, Damaged{}
	if good {
		burst.Check, burst.Message = bitbuf.CheckNone, parseBody(b.Form, data)
	}
	burst.addBlock(blockOfBody(b.Form, data), 0)
	dst = append(dst, burst)
	if !good || b.Form != Form2V {
		return dst
	}
	sync, corrected, ok := DecodeESS(s.ess[:])
	clear(s.ess[:])
	e.Link.Form, e.Link.Reassembled = FormESS, true
	e.addBlock(sync[:], corrected)
	e.settle(ok)
	return append(dst, e)
}
