package site

import (
	"time"

	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	ran       = 9
	nxdnFrame = 80 * time.Millisecond
)

// NXDN is a Type-C site at 4800 bit/s, which gives no frequencies.
var NXDN = &Kind{
	Name: "NXDN", Protocol: receiver.NXDN, Centre: uhfCentre,
	repeaters: unslotted(
		&air{waveform: waveform(receiver.NXDN, "narrow"), send: sendNXDNControl, tick: nxdnFrame},
		&air{waveform: waveform(receiver.NXDN, "narrow"), send: sendNXDNVoice, tick: nxdnFrame},
		403, 405, 401, 406, 402, 407, 404),
	grant: func(c *Call, source uint32) receiver.Message {
		return nxdn.Grant{Call: nxdnParties(c, source), Channel: nxdn.Channel(c.Channel)}
	},
	update: func(c *Call) receiver.Message {
		return nxdn.Grant{Call: nxdnParties(c, c.Turns[c.granted-1].Source), Channel: nxdn.Channel(c.Channel), Duplicate: true}
	},
	background: []receiver.Message{nxdn.SiteInfo{Location: 0x402A7C, Control: 403}, nxdn.ServiceInfo{Location: 0x402A7C}},
}

func nxdnParties(c *Call, source uint32) nxdn.Call {
	return nxdn.Call{CallType: nxdn.GroupCall, Source: nxdn.Unit(source), Target: nxdn.Address(c.Group), Flags: nxdn.Flags{Emergency: c.Emergency}}
}

func sendNXDNControl(l *lane) []receiver.Detail {
	return []receiver.Detail{&nxdn.Event{Message: l.announce().(nxdn.Message), Link: nxdn.Link{RFChannel: nxdn.Control, RAN: ran}}}
}

func sendNXDNVoice(l *lane) (events []receiver.Detail) {
	send := func(m nxdn.Message) {
		events = append(events, &nxdn.Event{Message: m, Link: nxdn.Link{RFChannel: nxdn.Traffic, RAN: ran}})
	}
	switch phase, c, source := l.advance(); phase {
	case silent:
		send(nxdn.Idle{})
	case header:
		m := nxdn.VoiceCall{Call: nxdnParties(c, source)}
		if c.Encrypted {
			m.Cipher = nxdn.AES
		}
		send(m)
	case speech:
		for range 2 {
			send(nxdn.Voice{Frames: [...]nxdn.VocoderFrame{l.speakAMBE(), l.speakAMBE()}})
		}
	case terminator:
		send(nxdn.Release{Call: nxdnParties(c, source)})
	}
	return events
}
