package edacs_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestSetRawIsTheInverseOfRaw(t *testing.T) {
	testenv.CheckN(t, 50, prop.ForAll(func(sent edacs.Event) string {
		heard, err := edacstest.Heard([]edacs.Event{sent})
		if err != nil {
			return err.Error()
		}
		if err := sent.SetRaw(heard[0].Raw()); err != nil {
			return err.Error()
		}
		return cmp.Diff(heard[0].Blocks(), sent.Blocks())
	}, edacstest.Event()))
}

func TestSetRawRefusesOtherText(t *testing.T) {
	for _, raw := range [][]string{{""}, {"18A005G"}, {"18A0054", "1A30BF6", "18A0054"}} {
		var e edacs.Event
		if err := e.SetRaw(raw); err == nil || len(e.Blocks()) != 0 {
			t.Errorf("%q gave words %v and error %v", raw, e.Blocks(), err)
		}
	}
}
