package edacstest

import (
	"math/rand"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/internal/kit"
)

// Traffic generates a []edacs.Event of at least n messages from one site: its
// background messages in rotation, and calls that are granted and then updated.
// A zero edacs.Decoder finds the site's key and addressing and gives the same
// events back. It shrinks to other traffic of which that is true.
func Traffic(n int) gopter.Gen {
	return kit.Gen(func(rng *rand.Rand) []edacs.Event { return traffic(rng, n) }, func(events []edacs.Event) bool {
		return kit.Survives(events, new(edacs.Encoder), new(edacs.Decoder), Sent())
	})
}

func traffic(rng *rand.Rand, n int) []edacs.Event {
	link := edacs.Link{Addressing: edacs.Standard + edacs.Addressing(rng.Intn(2)), ESK: edacs.UsualKey * edacs.Key(rng.Intn(2))}
	lcn := func() edacs.LCN { return edacs.LCN(1 + rng.Intn(25)) }
	site, control := edacs.Site(1+rng.Intn(30)), lcn()

	background := []edacs.Message{
		edacs.SiteID{Site: site, LCN: control, Home: true},
		edacs.AdjacentSite{Site: site + 1, LCN: lcn(), Index: 1},
		edacs.SiteOptions{Data: 3},
		edacs.RegroupPlans{Resident: 0xFF},
	}
	groups, units := 1<<11, 1<<14
	if link.Addressing == edacs.Extended {
		background[0] = edacs.SiteID{Site: site, Area: uint8(rng.Intn(128))}
		background[2] = edacs.SystemInfo{System: uint16(rng.Intn(1 << 16)), LCN: control}
		groups, units = 1<<16, 1<<20
	}

	var events []edacs.Event
	// Messages are sent in twos, which fill whole frames under either addressing.
	send := func(messages ...edacs.Message) {
		for _, m := range messages {
			events = append(events, edacs.Event{Message: m, Link: link})
		}
	}
	for send(background...); len(events) < n; {
		grant := edacs.GroupGrant{
			LCN: lcn(), Group: edacs.Group(rng.Intn(groups)), Source: edacs.Unit(rng.Intn(units)),
			Digital: rng.Intn(2) == 0, Emergency: rng.Intn(10) == 0, TransmissionTrunked: true,
		}
		update := edacs.GroupUpdate(grant)
		if link.Addressing == edacs.Standard {
			update.Source = 0
		}
		send(edacs.Affiliation{Group: grant.Group, Source: grant.Source}, background[0], grant, grant)
		for i := range 1 + rng.Intn(len(background)) {
			send(update, background[i])
		}
	}
	return events
}
