package simulate

import (
	"fmt"
	"reflect"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// kit is the generators of one protocol.
type kit struct {
	eventOf func(receiver.Message) gopter.Gen
	traffic []func(n int) gopter.Gen // for each air interface, in the order of the protocol's Modes
}

var kits = map[receiver.Protocol]kit{
	receiver.EDACS:    newKit(edacstest.EventOf, edacstest.Traffic),
	receiver.Motorola: newKit(motorolatest.EventOf, motorolatest.Traffic),
	receiver.P25:      newKit(p25test.EventOf, p25test.Traffic, p25test.TDMATraffic),
	receiver.DMR:      newKit(dmrtest.EventOf, dmrtest.Traffic),
	receiver.NXDN:     newKit(nxdntest.EventOf, nxdntest.Traffic),
}

func newKit[M receiver.Message](eventOf func(M) gopter.Gen, traffic ...func(int) gopter.Gen) kit {
	return kit{func(m receiver.Message) gopter.Gen { return eventOf(m.(M)) }, traffic}
}

// Events draws from a kit's generator of one event or a slice of them.
func Events(g gopter.Gen, seed int64) (events []receiver.Event) {
	drawn := reflect.ValueOf(g(gopter.DefaultGenParameters().CloneWithSeed(seed)).Result)
	if drawn.Kind() != reflect.Slice {
		drawn = reflect.Append(reflect.Zero(reflect.SliceOf(drawn.Type())), drawn)
	}
	for _, e := range drawn.Seq2() {
		events = append(events, receiver.NewEvent(0, e.Addr().Interface().(receiver.Detail)))
	}
	return events
}

// EventOf returns an event of a protocol with a message of m's type.
func EventOf(p receiver.Protocol, m receiver.Message, seed int64) []receiver.Event {
	return Events(kits[p].eventOf(m), seed)
}

// Traffic returns at least n events of a protocol's usual traffic.
func Traffic(p receiver.Protocol, n int, seed int64) []receiver.Event {
	return TrafficIn(p.Modes()[0], n, seed)
}

// TrafficIn is Traffic for the air interface of a mode.
func TrafficIn(mode receiver.Mode, n int, seed int64) []receiver.Event {
	air, modes := 0, mode.Protocol.Modes()
	for i := 1; modes[i-1].Interface != mode.Interface; i++ {
		if modes[i].Interface != modes[i-1].Interface {
			air++
		}
	}
	traffic := kits[mode.Protocol].traffic
	if air >= len(traffic) {
		panic(fmt.Sprintf("tools/simulate has no traffic for %s", mode.Interface))
	}
	return Events(traffic[air](n), seed)
}
