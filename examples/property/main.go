// Property shows how to test your own code with the kits. The code under test
// is callers, which lists who called whom on a P25 site. The kits supply random
// traffic and seeded damage, and shrink a failure to a small case.
//
// Run it with go run or go test.
package main

import (
	"os"
	"slices"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

type caller struct {
	Source p25.Unit
	Group  p25.Group
}

func callers(events []p25.Event) []caller {
	var list []caller
	for _, e := range events {
		if grant, ok := e.Message.(p25.GroupGrant); ok {
			list = append(list, caller{grant.Source, grant.Group})
		}
	}
	return list
}

// properties says what must be true of list, which is callers or a rewrite of it.
func properties(list func([]p25.Event) []caller) *gopter.Properties {
	p := gopter.NewProperties(gopter.DefaultTestParametersWithSeed(1))

	// A property that returns text fails with it, unless it is empty.
	p.Property("any message survives the air", prop.ForAll(func(sent p25.Event) string {
		return cmp.Diff([]p25.Event{sent}, receive(transmit(sent)), p25test.Sent())
	}, p25test.Event()))

	p.Property("every grant is listed, in either polarity", prop.ForAll(func(sent p25.Event) string {
		grant := sent.Message.(p25.GroupGrant)
		heard := receive(demodtest.Invert(transmit(sent), 4))
		return cmp.Diff([]caller{{grant.Source, grant.Group}}, list(heard))
	}, p25test.EventOf(p25.GroupGrant{})))

	p.Property("noise may lose a caller but never invents one", prop.ForAll(func(sent []p25.Event, seed uint64) bool {
		heard := receive(demodtest.Blur(transmit(sent...), 0.07, seed))
		truth := list(sent)
		return !slices.ContainsFunc(list(heard), func(c caller) bool { return !slices.Contains(truth, c) })
	}, p25test.Traffic(20), gen.UInt64()))

	return p
}

func transmit(events ...p25.Event) []bitbuf.Soft {
	var encoder p25.Encoder
	var frames []bitbuf.Buffer
	for _, e := range events {
		var err error
		if frames, err = encoder.Encode(frames, e); err != nil {
			panic(err) // gopter reports it with the case that caused it
		}
	}
	return bitbuf.Concat(encoder.Flush(frames)...).Soft(nil)
}

func receive(soft []bitbuf.Soft) []p25.Event {
	var decoder p25.Decoder
	return decoder.Flush(decoder.Decode(nil, soft))
}

func main() {
	if !properties(callers).Run(gopter.ConsoleReporter(false)) {
		os.Exit(1)
	}
}
