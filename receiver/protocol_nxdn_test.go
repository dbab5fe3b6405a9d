package receiver_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

func TestScanSeparatesNarrowNXDNChannels(t *testing.T) {
	const spacing, first, frames = 6250, 25000, 14
	for _, snrs := range [][]float64{{20, 20, 20, 20}, {12, 32, 12}} {
		t.Run(fmt.Sprint(snrs), func(t *testing.T) {
			band := newWideBand(250000, 1.3)
			for i, snr := range snrs {
				var events []receiver.Event
				for n := range nxdn.Unit(frames) {
					grant := nxdn.Grant{Call: nxdn.Call{CallType: nxdn.GroupCall, Source: 1 + n, Target: nxdn.Address(i)}, Channel: 7}
					events = append(events, receiver.NewEvent(0, &nxdn.Event{Message: grant, Link: nxdn.Link{RAN: nxdn.RAN(i)}}))
				}
				signal := must(simulate.Transmit(events, receiver.NXDN.Waveforms()[0], 48000, 0))
				band.add(signal.IQ, first+spacing*float64(i), 0.013*float64(i), snr)
			}
			events, channels := band.scan(t)
			found := make([]int, len(snrs))
			for _, e := range events {
				if grant, ok := e.Message.(nxdn.Grant); ok {
					found[grant.Target]++
					if math.Abs(e.Offset-first-spacing*float64(grant.Target)) > offsetError {
						t.Errorf("%v is at %v Hz", grant, e.Offset)
					}
				}
			}
			for i, n := range found {
				if n < frames-1 || n > frames || len(channels) != len(snrs) {
					t.Errorf("channel %d of %d gave %d of %d grants", i, len(channels), n, frames)
				}
			}
		})
	}
}
