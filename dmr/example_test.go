package dmr_test

import (
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
)

func Example() {
	var enc dmr.Encoder
	frames, err := enc.Encode(nil, dmr.Event{
		Message: dmr.TextMessage{Source: 3100001, Group: 9, Text: "On my way"},
		Link:    dmr.Link{Slot: 2, ColourCode: 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	soft := bitbuf.Concat(enc.Flush(frames)...).Soft(nil)

	var dec dmr.Decoder
	for _, e := range dec.Flush(dec.Decode(nil, soft)) {
		if m, ok := e.Message.(dmr.TextMessage); ok {
			fmt.Println(e.Link.Slot, m.Source, m.Group, m.Text)
		}
	}
	// Output: 2 3100001 9 On my way
}

// A network gives whole bursts, and says which slot each is on.
func ExampleDecoder_DecodeBurst() {
	bits, err := bitbuf.ParseHex("0C0D09E20484518854A014A0905DFF57D75DF5D5CB780E682CD025C045C1B807C2")
	if err != nil {
		log.Fatal(err)
	}
	var dec dmr.Decoder
	for _, e := range dec.DecodeBurst(nil, dmr.Burst(bits.Bytes(nil)), 2) {
		fmt.Println(e.Link.Slot, e.Link.Kind, e.Message)
		fmt.Println(e.Lines()[0])
	}
	// Output:
	// 2 voice_header group_voice group=19535 source=2222223
	// Slot Type : Colour Code 4 Voice LC Header
}

func ExampleSlotTracker() {
	var tracker dmr.SlotTracker
	fmt.Println(tracker.At(0))
	tracker.Anchor(0, 2)
	fmt.Println(tracker.At(4 * dmr.FrameBits)) // three bursts were lost
	// Output:
	// 1 false
	// 2 true
}
