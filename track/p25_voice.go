package track

import (
	"github.com/trunkcodec/trunkcodec/internal/textfile"
	"github.com/trunkcodec/trunkcodec/p25"
)

// addP25Voice takes what a message says of the call on the channel being received.
// Its stream is the slot, which is 0 in Phase 1.
func (t *Tracker) addP25Voice(m p25.Message, link *p25.Link) {
	stream := int(link.Slot)
	_, terminates := m.(p25.CallTermination)
	switch form := link.Form; {
	case link.PDU == p25.PDUEndPTT:
		ended := t.heardOn(stream)
		t.hangUp(stream)
		t.endCalls(func(c *call) bool { return c == ended })
	case link.PDU == p25.PDUHangtime:
		t.holdSlot(stream)
	case link.PDU == p25.PDUIdle, form == p25.FormTDULC, m == p25.Terminator{}, terminates:
		t.hangUp(stream)
	case form == p25.FormTSBK, form == p25.FormMBT, form == p25.FormPacket, form == p25.FormLCCH, form == p25.FormData:
	default:
		t.addP25Talker(m, stream)
	}
	switch m := m.(type) {
	case p25.TalkerAlias:
		t.hear(stream, func(c *Call) { c.Alias = textfile.Printable(m.Text) })
	case p25.Position:
		t.hear(stream, func(c *Call) { c.Position = Position{Latitude: m.Latitude, Longitude: m.Longitude} })
	}
}

// holdSlot takes hang time, which ends a transmission and keeps its call for a
// reply. Its messages still name the last talker, so they start nothing, and later
// voice waits until its own talker is named.
func (t *Tracker) holdSlot(stream int) {
	t.release(stream)
	t.hear(stream, unchanged)
	if c := t.heardOn(stream); c != nil {
		c.spoke = min(c.spoke, t.at-Time(voiceGap)-1)
	}
}

// addP25Talker takes a message that comes with voice.
func (t *Tracker) addP25Talker(m p25.Message, stream int) {
	r := report{origin: voice, stream: stream, place: place{slot: stream}}
	encrypt := func(a p25.Algorithm) {
		t.hear(stream, func(c *Call) { c.Encrypted = c.Encrypted || a != p25.AlgorithmClear })
	}
	switch m := m.(type) {
	case p25.VoiceHeader:
		if m.Group != 0 { // a call between radios is named only by its link control
			t.noteP25Group(r, m.Group, m.Source, p25.Options{Encrypted: m.Algorithm != p25.AlgorithmClear})
		}
	case p25.GroupVoice:
		t.noteP25Group(r, m.Group, m.Source, m.Options)
	case p25.PatchVoice:
		r.patch = true
		t.noteP25Group(r, m.Group, m.Source, m.Options)
	case p25.UnitVoice:
		r.kind, r.target, r.source = UnitCall, uint32(m.Target), uint32(m.Source)
		t.noteP25(r, m.Options)
	case p25.TelephoneVoice:
		r.kind, r.target = TelephoneCall, uint32(m.Target)
		t.noteP25(r, m.Options)
	case p25.LDU2:
		encrypt(m.Algorithm)
	case p25.EncryptionSync:
		encrypt(m.Algorithm)
	case p25.MotorolaEmergency:
		t.hear(stream, func(c *Call) { c.Emergency = c.Emergency || c.Source == uint32(m.Source) })
	default:
		t.hear(stream, unchanged)
	}
}

// speakP25 takes the vocoder frames of e, which stand even if its signalling is damaged.
func (t *Tracker) speakP25(e *p25.Event) {
	var imbe []p25.IMBE
	var ambe []p25.AMBE
	switch m := e.Message.(type) {
	case p25.LDU1:
		imbe = m.IMBE[:]
	case p25.LDU2:
		imbe = m.IMBE[:]
	case p25.Voice4:
		ambe = m.AMBE[:]
	case p25.Voice2:
		ambe = m.AMBE[:]
	}
	for _, f := range imbe {
		t.speakIMBE(0, f)
	}
	for _, f := range ambe {
		t.speakAMBE(int(e.Link.Slot), int(e.Link.Slot), f)
	}
}
