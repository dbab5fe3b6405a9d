package motorola_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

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
