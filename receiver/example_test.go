package receiver_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func printGrants(ctx context.Context, src samples.Source) error {
	rx, err := receiver.New(src.Info().Rate, receiver.Config{}) // nothing to set
	if err != nil {
		return err
	}
	for e, err := range rx.Events(ctx, src) {
		if err != nil {
			return err
		}
		if g, ok := e.Message.(p25.GroupGrant); ok {
			fmt.Println("unit", g.Source, "calls group", g.Group, "on channel", g.Channel)
		}
	}
	return nil
}

// The recording holds two messages, and was made by "trunklog encode".
func Example() {
	src, err := samples.Open("testdata/control.wav", samples.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(printGrants(context.Background(), src), src.Close()); err != nil {
		log.Fatal(err)
	}
	// Output: unit 7001 calls group 1616 on channel 1-276
}

func ExampleDecoder_Events() {
	dec, err := receiver.NewDecoder(receiver.Config{})
	if err != nil {
		log.Fatal(err)
	}
	for e, err := range dec.Events(context.Background(), strings.NewReader("308 G 01A7\n3E4 G 0650\n"), samples.Hex) {
		fmt.Println(e.Protocol, e.Message.Type(), e.Raw(), err)
	}
	// Output: motorola group_grant [308 G 01A7 3E4 G 0650] <nil>
}

func ExampleEvent_AppendJSON() {
	dec, err := receiver.NewDecoder(receiver.Config{})
	if err != nil {
		log.Fatal(err)
	}
	events, err := dec.DecodeHex(nil, "FE700B5 E000522")
	if err != nil {
		log.Fatal(err)
	}
	events, _ = dec.DecodeHex(events, "F8821DB F8821DB")
	line, err := dec.Flush(events)[0].AppendJSON(nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(line))
	// Output: {"time":0.0000,"protocol":"edacs","type":"patch","check":"ok","corrected":0,"raw":["FE700B5","E000522"],"fields":{"patch":181,"member":1314,"options":7,"number":28},"link":{"addressing":"extended","esk":0}}
}
