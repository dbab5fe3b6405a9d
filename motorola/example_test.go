package motorola_test

import (
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/motorola"
)

func Example() {
	var enc motorola.Encoder
	frames, err := enc.Encode(nil, motorola.Event{Message: motorola.GroupGrant{Channel: 996, Group: 1616, Source: 423}})
	if err != nil {
		log.Fatal(err)
	}
	soft := bitbuf.Concat(enc.Flush(frames)...).Soft(nil)

	var dec motorola.Decoder
	var plan motorola.BandPlan
	for _, e := range dec.Flush(dec.Decode(nil, soft)) {
		if g, ok := e.Message.(motorola.GroupGrant); ok {
			hz, _ := plan.Frequency(g.Channel)
			fmt.Println(g.Group, g.Source, hz, e.Raw())
		}
	}
	// Output: 1616 423 868300000 [308 G 01A7 3E4 G 0650]
}

func ExampleParse() {
	fmt.Println(motorola.Parse(motorola.Band800, motorola.OSW{Command: 0x3E4, Group: true, ID: 0x0652}))
	// Output: group_update channel=996 group=1616 status=emergency emergency
}

func ExampleParseBandPlan() {
	plan, err := motorola.ParseBandPlan("obt:380/141.015/15,579/151.73/15")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Frequency(479))
	// Output: 142500000 true
}

func ExampleNotation() {
	const g = 32048
	fmt.Println(motorola.Hex.Format(g), motorola.Designator.Format(g), motorola.Designer.Format(g))
	// Output: 7D3 802003 1001
}

func ExampleFleetMap() {
	fleets, err := motorola.ParseFleetMap("S0,S0,S0,S0,S2")
	if err != nil {
		log.Fatal(err)
	}
	address, typeI := fleets.Address(0x8AC9)
	fmt.Println(address, address.Unit, typeI)
	// Output: 405-3 9 true
}
