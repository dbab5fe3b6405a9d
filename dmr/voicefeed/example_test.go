package voicefeed_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/voicefeed"
)

func ExampleListen() {
	feed, err := voicefeed.Listen("127.0.0.1:0") // or "" for DMRDecode's port
	if err != nil {
		log.Fatal(err)
	}
	feed.Send(dmr.Event{Message: dmr.Silence(), Link: dmr.Link{Slot: 1}})
	fmt.Println(feed.Clients(), feed.Close())
	// Output: 0 <nil>
}

func ExampleAppend() {
	var dec dmr.Decoder
	events, err := dec.DecodeHex(nil, "0ED013 D32B1F9AC1CFAB9DC9A33944703755FD7DF75F78ED632791830F4575C3412BF644")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Fields(string(voicefeed.Append(nil, events[0]))))
	// Output: [# 2 211 43 31 154 193 207 171 157 201 163 57 68 112 56 237 99 39 145 131 15 69 117 195 65 43 246 68]
}
