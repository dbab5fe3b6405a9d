package nxdn_test

import (
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/nxdn"
)

func ExampleDecoder_DecodeHex() {
	var dec nxdn.Decoder
	events, err := dec.DecodeHex(nil, "410500200385006410070580800386038713210E9C6") // a dual CAC
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range events {
		if grant, ok := e.Message.(nxdn.Grant); ok {
			fmt.Println(grant.Source, "calls", grant.CallType, grant.Target, "on channel", grant.Channel)
		}
	}
	// Output:
	// 901 calls group 100 on channel 7
	// 902 calls unit 903 on channel 801
}

func ExampleEncoder() {
	var enc nxdn.Encoder
	frames, err := enc.Encode(nil, nxdn.Event{
		Message: nxdn.VoiceCall{Call: nxdn.Call{CallType: nxdn.GroupCall, Source: 1203}, Options: nxdn.Options{Mode: nxdn.Mode9600}},
		Link:    nxdn.Link{Inbound: true, RAN: 40},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(frames[0].Hex()[:30])
	var dec nxdn.Decoder
	for _, e := range dec.Flush(dec.Decode(nil, frames[0].Soft(nil))) {
		fmt.Println(e)
	}
	// Output:
	// 5775FDCDF59DD7D6990A88C3286483
	// conventional inbound sacch ok idle
	// conventional inbound facch1 ok voice_call call_type=group source=1203 target=0 mode=9600 cipher=clear
	// conventional inbound facch1 ok voice_call call_type=group source=1203 target=0 mode=9600 cipher=clear
}

func ExampleMarshal() {
	call := nxdn.Call{CallType: nxdn.GroupCall, Source: 901, Target: 100}
	blocks, err := nxdn.Marshal(nxdn.Link{RAN: 1}, nxdn.Grant{Call: call, Channel: 7, Timer: 4})
	fmt.Println(blocks, err)
	// Output: [010400200385006410070000000000000000001EA10] <nil>
}
