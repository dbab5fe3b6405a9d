package edacs_test

import (
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/edacs"
)

func Example() {
	var enc edacs.Encoder
	frames, err := enc.Encode(nil, edacs.Event{
		Message: edacs.GroupGrant{LCN: 2, Group: 870, Source: 264978},
		Link:    edacs.Link{Addressing: edacs.Extended, ESK: edacs.UsualKey},
	})
	if err != nil {
		log.Fatal(err)
	}
	soft := bitbuf.Concat(enc.Flush(frames)...).Soft(nil)

	var dec edacs.Decoder
	for _, e := range dec.Flush(dec.Decode(nil, soft)) {
		if g, ok := e.Message.(edacs.GroupGrant); ok {
			fmt.Println(g.LCN, g.Group, g.Source, e.Link.Addressing, e.Link.ESK)
		}
	}
	// Output: 2 870 264978 extended A0
}

func ExampleVote() {
	voted, disagreed := edacs.Vote(edacs.Slot{0x5D07133193, 0xA2F8ECCE6C, 0x5D07FF3193})
	word, _, ok := edacs.DecodeWord(voted)
	fmt.Println(ok, disagreed.Has(2), word.Mask(edacs.UsualKey).Site())
	// Output: true true 243
}

func ExampleParse() {
	fmt.Println(edacs.Parse(edacs.Standard, 0xEE482FD))
	// Output: group_update lcn=9 group=765 transmission_trunked
}

func ExampleFrame_Dump() {
	fmt.Print(edacs.EncodeFrame([2]edacs.Word{0xB840366, 0xBA40B12}).Dump())
	// Output:
	// FR_1=[B8403661CD]
	// FR_2=[47BFC99E32]
	// FR_3=[B8403661CD]
	// FR_4=[BA40B122CC]
	// FR_5=[45BF4EDD33]
	// FR_6=[BA40B122CC]
}
