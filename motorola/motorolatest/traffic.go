package motorolatest

import (
	"math/rand"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/motorola"
)

// Traffic generates a []motorola.Event of at least n messages from one site, at
// 800 MHz or OBT: its background messages in rotation, and calls that are
// granted and then updated. A zero motorola.Decoder finds the band and gives the
// same events back. It shrinks to other traffic of which that is true.
func Traffic(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []motorola.Event { return traffic(rng, n) }, func(events []motorola.Event) bool {
		return kit.Survives(events, new(motorola.Encoder), new(motorola.Decoder), Sent())
	})
}

func traffic(rng *rand.Rand, n int) []motorola.Event {
	const obtChannels = 380 // in each direction
	obt := rng.Intn(2) == 0
	link := motorola.Link{Band: motorola.Band800}
	if obt {
		link.Band = motorola.BandOBT
	}
	// At 800 MHz these are low channels, so that the first message shows the band.
	channels := func() (outbound, inbound motorola.Channel) {
		c := motorola.Channel(rng.Intn(obtChannels))
		if obt {
			return c + obtChannels, c
		}
		return c, 0
	}
	system, site := motorola.System(1+rng.Intn(0xFFFF)), motorola.Site(1+rng.Intn(63))
	control, controlIn := channels()
	neighbour, _ := channels()

	background := []motorola.Message{
		motorola.SystemInfo{System: system, Channel: control, Repeated: true, Suffix: 0xC4, OBT: obt, Inbound: controlIn},
		motorola.SiteID{Site: site},
		motorola.SystemStatus{TypeII: true, ConnectTone: motorola.Tone(rng.Intn(8)), InterconnectTimeout: 31},
		motorola.AdjacentSite{System: system, Channel: neighbour, Site: site + 1, Plan: 5, WideArea: true, Analog: true, Active: true, OBT: obt, Inbound: controlIn},
		motorola.SystemID{System: system},
		motorola.Idle{},
	}

	var events []motorola.Event
	send := func(messages ...motorola.Message) {
		for _, m := range messages {
			events = append(events, motorola.Event{Message: m, Link: link})
		}
	}
	for send(background...); len(events) < n; {
		// On the control channel, an update to a group from 1F00 to 1FF0 would announce it.
		const firstGroup = 0x2000
		grant := motorola.GroupGrant{
			Group: motorola.Group(firstGroup+rng.Intn(1<<16-firstGroup)) &^ 0xF, Source: motorola.Unit(1 + rng.Intn(0xFFFF)),
			Digital: rng.Intn(2) == 0, OBT: obt,
		}
		grant.Channel, grant.Inbound = channels()
		if rng.Intn(10) == 0 {
			grant.Status, grant.Emergency = motorola.StatusEmergency, true
		}
		update := motorola.GroupUpdate{Channel: grant.Channel, Group: grant.Group, Status: grant.Status, Emergency: grant.Emergency}
		send(motorola.Affiliation{Group: grant.Group, Source: grant.Source}, grant, grant)
		for i := range 1 + rng.Intn(len(background)) {
			send(update, background[i])
		}
	}
	return events
}
