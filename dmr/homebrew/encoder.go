package homebrew

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
)

// Encoder turns events into packets, through a [dmr.Encoder]. The zero value is ready
// to use. A network carries no idle bursts, Short LCs or damaged blocks, so these give
// no packet.
//
// A packet's parties are those of the last link control, data header or CSBK on its
// slot. Each voice header, data header and CSBK starts a stream, as in MMDVMHost.
type Encoder struct {
	// Repeater is the ID that each packet is given.
	Repeater uint32

	// Stream is the ID of the last stream, and counts up. Servers tell calls apart by
	// it, so start from a random number.
	Stream uint32

	frames dmr.Encoder
	bursts dmr.Decoder // says what each frame holds
	next   dmr.Slot    // of the next frame; 0 before the first
	last   [3]Packet   // by slot
}

// Encode appends the packets that e completes to dst. The last few are held, as an
// embedded LC goes into the bursts before it, until later events or Flush.
func (enc *Encoder) Encode(dst []Packet, e dmr.Event) ([]Packet, error) {
	if e.Link.Reassembled || e.Link.Kind == dmr.KindShortLC {
		return dst, nil
	}
	frames, err := enc.frames.Encode(nil, e)
	if err != nil {
		return dst, err
	}
	if enc.next == 0 {
		enc.next = firstSlot(e)
	}
	return enc.add(dst, frames), nil
}

// firstSlot returns the slot on which a new dmr.Encoder starts for e.
func firstSlot(e dmr.Event) dmr.Slot {
	if blocks, err := dmr.Marshal(e.Link.Kind, e.Message); err == nil && blocks[0].Kind == dmr.KindShortLC {
		return 1
	}
	return max(e.Link.Stream(), 1)
}

// Flush appends the packets that were held.
func (enc *Encoder) Flush(dst []Packet) []Packet { return enc.add(dst, enc.frames.Flush(nil)) }

func (enc *Encoder) add(dst []Packet, frames []bitbuf.Buffer) []Packet {
	for _, frame := range frames {
		slot := enc.next
		enc.next = 3 - slot // frames take turns
		burst := dmr.Burst(frame.Slice(dmr.CACHBits, dmr.FrameBits).Bytes(nil))
		events := enc.bursts.DecodeBurst(nil, burst, slot)
		if events[0].Check == bitbuf.CheckFailed || events[0].Link.Kind == dmr.KindIdle {
			continue
		}
		p := &enc.last[slot]
		for i := range events {
			p.takeParties(&events[i])
		}
		voice, _ := events[0].Message.(dmr.Voice)
		p.Repeater, p.Slot, p.Kind, p.Position, p.Burst = enc.Repeater, slot, events[0].Link.Kind, voice.Position, burst
		if p.Stream == 0 || p.Kind == dmr.KindVoiceHeader || p.Kind == dmr.KindDataHeader || p.Kind == dmr.KindCSBK {
			enc.Stream++
			p.Stream = enc.Stream
		}
		dst = append(dst, *p)
		p.Sequence++
	}
	return dst
}

// takeParties sets the addresses of p, if e names any.
func (p *Packet) takeParties(e *dmr.Event) {
	set := func(target dmr.Address, toGroup bool, source dmr.Unit) {
		p.Target, p.Private, p.Source = target, !toGroup, source
	}
	switch m := e.Message.(type) {
	case dmr.GroupVoice:
		set(dmr.Address(m.Group), true, m.Source)
	case dmr.CapacityPlusGroupVoice:
		set(dmr.Address(m.Group), true, m.Source)
	case dmr.UnitVoice:
		set(dmr.Address(m.Target), false, m.Source)
	case dmr.CapacityPlusUnitVoice:
		set(dmr.Address(m.Target), false, m.Source)
	case dmr.Preamble:
		set(m.Target, m.ToGroup, m.Source)
	case dmr.EmergencyAlarm:
		set(m.Target, !m.Acknowledges, m.Source)
	case dmr.RadioCheck:
		set(dmr.Address(m.Target), false, m.Source)
	case dmr.Refusal:
		set(dmr.Address(m.Target), false, m.Source)
	case dmr.ProprietaryHeader: // which continues the header before it
	default:
		// Every other data header has the parties in one place, and most CSBKs in another.
		for _, b := range e.Blocks() {
			switch b.Kind {
			case dmr.KindDataHeader:
				set(address(b.Data[2:]), b.Data[0]&0x80 != 0, dmr.Unit(address(b.Data[5:])))
			case dmr.KindCSBK:
				set(address(b.Data[4:]), false, dmr.Unit(address(b.Data[7:])))
			}
		}
	}
}
