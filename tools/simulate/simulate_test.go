package simulate_test

import (
	"fmt"
	"log"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

func TestScoreCountsLossesAndRepeats(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAll(func(seed int64, lost, twice int) string {
		s, err := simulate.Transmit(simulate.Traffic(receiver.P25, 12, seed)[:12], receiver.P25.Waveforms()[0], 9600, 0)
		if err != nil {
			return err.Error()
		}
		var lossy, repeated simulate.Score
		lossy.Add(s.Sent, s.Sent[lost:])
		repeated.Add(s.Sent, slices.Concat(s.Sent, s.Sent[:twice]))
		blocks := func(events []receiver.Event) (n int) {
			for _, e := range events {
				n += len(e.Raw())
			}
			return n
		}
		all := blocks(s.Sent)
		return cmp.Diff([]simulate.Score{{all, blocks(s.Sent[lost:]), 0}, {all, all, blocks(s.Sent[:twice])}}, []simulate.Score{lossy, repeated})
	}, gen.Int64(), gen.IntRange(0, 5), gen.IntRange(0, 5)))
}

func ExampleBits() {
	bits, err := simulate.Bits(simulate.Traffic(receiver.EDACS, 4, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bits.Slice(0, 48).Hex())
	// Output: 555557125555
}
