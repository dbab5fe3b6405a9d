package p25test

import (
	"math/rand"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/p25"
)

// Traffic generates a []p25.Event of at least n messages from one site's control
// channel: its background messages in rotation, and calls that are granted and
// then updated. A zero p25.Decoder gives the same events back. It shrinks to
// other traffic of which that is true.
func Traffic(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []p25.Event { return traffic(rng, n) }, survives)
}

// Call is Traffic for one transmission on a voice channel: a header, at least n
// LDUs, and a terminator.
func Call(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []p25.Event { return call(rng, n) }, survives)
}

func survives(events []p25.Event) bool {
	heard, err := Heard(events)
	return err == nil && cmp.Equal(events, heard, Sent())
}

func parties(rng *rand.Rand) (p25.Group, p25.Unit, p25.Options) {
	options := p25.Options{Emergency: rng.Intn(10) == 0, Encrypted: rng.Intn(4) == 0, Priority: 4}
	return p25.Group(1 + rng.Intn(0xFFFE)), p25.Unit(1 + rng.Intn(9_999_999)), options
}

func traffic(rng *rand.Rand, n int) []p25.Event {
	const class = p25.ClassData | p25.ClassVoice | p25.ClassRegistration
	channel := func() p25.Channel { return p25.Channel(1 + rng.Intn(1400)) }
	nac, system, site := p25.NAC(rng.Intn(nacs)), p25.System(1+rng.Intn(0xFFE)), p25.Site(1+rng.Intn(200))
	control, backup := channel(), channel()
	background := []p25.Message{
		// The usual 800 MHz band: from 851.00625 MHz in steps of 6.25 kHz, with radios 45 MHz below.
		p25.IdentifierUpdate{Bandwidth: 100, Offset: 180, Spacing: 50, Base: 170_201_250},
		p25.RFSSStatus{System: system, RFSS: 1, Site: site, Channel: control, Class: class, Networked: true},
		p25.NetworkStatus{WACN: p25.WACN(1 + rng.Intn(0xFFFFE)), System: system, Channel: control, Class: class},
		p25.AdjacentSite{System: system, RFSS: 1, Site: site + 1, Channel: channel(), Class: class, Valid: true, Networked: true},
		p25.SecondaryControl{RFSS: 1, Site: site, Channel: backup, Class: p25.ClassBackup, Channel2: backup, Class2: p25.ClassBackup},
	}

	var events []p25.Event
	perFrame := pick(rng, 1, 3)
	send := func(messages ...p25.Message) {
		for _, m := range messages {
			events = append(events, p25.Event{Message: m, Link: p25.Link{NAC: nac, Form: p25.FormTSBK, More: (len(events)+1)%perFrame != 0}})
		}
	}
	for send(background...); len(events) < n; {
		grant := p25.GroupGrant{Channel: channel()}
		grant.Group, grant.Source, grant.Options = parties(rng)
		send(p25.AffiliationResponse{Target: grant.Source, Group: grant.Group}, grant, grant)
		for i := range 1 + rng.Intn(len(background)) {
			send(p25.GroupUpdate{Channel: grant.Channel, Group: grant.Group, Channel2: grant.Channel, Group2: grant.Group}, background[i])
		}
	}
	events[len(events)-1].Link.More = false
	return events
}

func call(rng *rand.Rand, n int) []p25.Event {
	var events []p25.Event
	nac := p25.NAC(rng.Intn(nacs))
	send := func(form p25.Form, m p25.Message) {
		events = append(events, p25.Event{Message: m, Link: p25.Link{NAC: nac, Form: form}})
	}
	var talker p25.GroupVoice
	talker.Group, talker.Source, talker.Options = parties(rng)
	algorithm, key, mi := p25.AlgorithmClear, uint16(0), func() p25.MI { return p25.MI{} }
	if talker.Encrypted {
		algorithm, key = p25.AlgorithmAES256, uint16(1+rng.Intn(0xFFFF))
		mi = func() p25.MI { return p25.MI(randomBytes(rng, len(p25.MI{}))) }
	}
	send(p25.FormHDU, p25.VoiceHeader{Group: talker.Group, Algorithm: algorithm, Key: key, MI: mi()})
	for len(events) <= n {
		send(p25.FormLDU1, p25.LDU1{LinkControl: talker, Voice: voice(rng)})
		send(p25.FormLDU2, p25.LDU2{Algorithm: algorithm, Key: key, MI: mi(), Voice: voice(rng)})
	}
	if rng.Intn(2) == 0 {
		send(p25.FormTDU, p25.Terminator{})
	} else {
		send(p25.FormTDULC, p25.CallTermination{Source: talker.Source})
	}
	return events
}
