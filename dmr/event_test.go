package dmr_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestSetRawRestoresTheBlock(t *testing.T) {
	restored := func(sent ...dmr.Event) string {
		heard, err := dmrtest.Heard(sent)
		if err != nil {
			return err.Error()
		}
		for _, e := range heard {
			back := dmr.Event{Check: e.Check, Message: e.Message, Link: e.Link}
			if err := back.SetRaw(e.Raw()); err != nil {
				return err.Error()
			}
			if diff := cmp.Diff(e.Blocks(), back.Blocks()); diff != "" {
				return diff
			}
		}
		return ""
	}
	testenv.Check(t, prop.ForAll(func(e dmr.Event) string { return restored(e) }, dmrtest.Event()))
	if diff := restored(traffic(200, 1)...); diff != "" {
		t.Error(diff)
	}
}

func TestSetRawChecksItsInput(t *testing.T) {
	e := dmr.Event{Message: dmr.NullShortLC{}}
	for _, raw := range [][]string{{"00"}, {"00000000G"}, {"000000000", "000000000"}} {
		if err := e.SetRaw(raw); err == nil || e.Raw() != nil {
			t.Errorf("%q gave %v and %v", raw, e.Raw(), err)
		}
	}
	if err := e.SetRaw([]string{"000000000"}); err != nil || e.Blocks()[0].Kind != dmr.KindShortLC {
		t.Errorf("with no kind in the link: %v, %v", e.Blocks(), err)
	}
}
