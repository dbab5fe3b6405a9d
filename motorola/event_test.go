package motorola_test

import (
	"fmt"
	"math/rand"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
)

func TestSetRawIsTheInverseOfRaw(t *testing.T) {
	testenv.CheckN(t, 50, prop.ForAll(func(sent motorola.Event) string {
		heard, err := motorolatest.Heard([]motorola.Event{sent})
		if err != nil {
			return err.Error()
		}
		if err := sent.SetRaw(heard[0].Raw()); err != nil {
			return err.Error()
		}
		return cmp.Diff(heard[0].Blocks(), sent.Blocks())
	}, motorolatest.Event()))
}

func TestSetRawRefusesOtherText(t *testing.T) {
	for _, raw := range [][]string{{""}, {"308 X 01A7"}, {"308 G 01A7", "308 G 01A7", "308 G 01A7", "308 G 01A7"}} {
		var e motorola.Event
		if err := e.SetRaw(raw); err == nil || len(e.Blocks()) != 0 {
			t.Errorf("%q gave words %v and error %v", raw, e.Blocks(), err)
		}
	}
}

func TestNoEventComesBeforeSettled(t *testing.T) {
	testenv.CheckN(t, 30, prop.ForAllNoShrink(func(events []motorola.Event, seed int64) string {
		clean, rng := send(t, events...), rand.New(rand.NewSource(seed))
		soft := slices.Concat(clean[rng.Intn(len(clean)):], noise(seed, rng.Intn(3000), 1), clean, clean[:rng.Intn(len(clean))])
		soft = append(demodtest.Flip(soft, 0.1*rng.Float64(), uint64(seed)), make([]bitbuf.Soft, 2*motorola.BitRate)...)
		var dec motorola.Decoder
		for piece := range slices.Chunk(soft, 1+rng.Intn(200)) {
			settled := dec.Settled()
			for _, e := range dec.Decode(nil, piece) {
				if e.Pos < settled {
					return fmt.Sprintf("%v is at %d, but %d was settled", e, e.Pos, settled)
				}
			}
			if dec.Settled() < settled {
				return fmt.Sprintf("Settled went back from %d to %d", settled, dec.Settled())
			}
		}
		if lag := int64(len(soft)) - dec.Settled(); lag > motorola.BitRate/2 {
			return fmt.Sprintf("%d bits behind in silence", lag)
		}
		return ""
	}, motorolatest.Traffic(20), gen.Int64()))
}
