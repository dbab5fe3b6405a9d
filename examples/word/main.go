// Word decodes one EDACS word by hand, with the pure functions beneath the
// stream decoder: vote, check, unmask, parse. Then it goes back again.
package main

import (
	"fmt"
	"log"

	"github.com/trunkcodec/trunkcodec/edacs"
)

// received is a slot as it came off the air: three copies of a 40-bit codeword,
// the middle one complemented. Each copy has been damaged.
var received = edacs.Slot{0x4F38521725, 0xB3C7ADE8DA, 0x4C38121755}

func main() {
	codeword, outvoted := edacs.Vote(received)
	fmt.Printf("voted     %010X (copies outvoted: %03b)\n", uint64(codeword), uint8(outvoted))

	// Two copies were wrong in the same place, which leaves one error for the check bits.
	sent, corrected, ok := edacs.DecodeWord(codeword)
	if !ok {
		log.Fatal("the word is beyond repair")
	}
	fmt.Printf("checked   %v (bits corrected: %d)\n", sent, corrected)

	// Nothing on the air names the key or the addressing. An edacs.Decoder works them out.
	word := sent.Mask(edacs.UsualKey)
	fmt.Printf("unmasked  %v\n", word)

	message := edacs.Parse(edacs.Standard, word)
	fmt.Printf("parsed    %v\n", message)
	if update, ok := message.(edacs.GroupUpdate); ok {
		fmt.Printf("meaning   talkgroup %d is on channel %d\n", update.Group, update.LCN)
	}

	words, err := edacs.Marshal(edacs.Standard, message)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("encoded   %010X\n", uint64(edacs.EncodeWord(words[0].Mask(edacs.UsualKey))))
}
