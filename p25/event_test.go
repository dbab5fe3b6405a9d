package p25_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

func TestSetRawIsTheInverseOfRaw(t *testing.T) {
	for _, m := range p25.Messages() {
		testenv.CheckN(t, 3, prop.ForAll(func(sent p25.Event) string {
			heard, err := p25test.Heard([]p25.Event{sent})
			if err != nil || len(heard) == 0 {
				return fmt.Sprint("nothing heard: ", err)
			}
			for _, e := range heard {
				stored := p25.Event{Check: e.Check, Message: e.Message, Link: e.Link}
				if err := stored.SetRaw(e.Raw()); err != nil {
					return err.Error()
				}
				if diff := cmp.Diff(e.Blocks(), stored.Blocks()); diff != "" {
					return diff
				}
			}
			return ""
		}, p25test.EventOf(m)))
	}
}

func TestSetRawRefusesWhatRawCannotGive(t *testing.T) {
	for _, raw := range []string{"00", "0", "82000000000000000000000Z", "820000AB4ED600AB4ED693A000"} {
		e := p25.Event{Link: p25.Link{Form: p25.FormTSBK}}
		if e.SetRaw([]string{raw}) == nil {
			t.Errorf("%q is taken for a TSBK", raw)
		}
	}
}

func ExampleEvent_String() {
	fmt.Println(p25.Event{Check: bitbuf.CheckOK, Message: p25.CallTermination{Source: 7}, Link: p25.Link{Form: p25.FormTDULC}})
	// Output: tdulc ok call_termination source=7
}
