package p25test_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
)

func TestEveryTypeHasAGenerator(t *testing.T) {
	for _, m := range p25.Messages() {
		testenv.CheckN(t, 5, prop.ForAll(func(e p25.Event) string {
			if _, err := p25test.Heard([]p25.Event{e}); err != nil {
				return err.Error()
			}
			return cmp.Diff(m.Type(), e.Message.Type())
		}, p25test.EventOf(m)))
	}
}

func TestEveryFormIsGenerated(t *testing.T) {
	forms := map[p25.Form]bool{}
	testenv.CheckN(t, 30, prop.ForAll(func(e p25.Event) bool {
		forms[e.Link.Form] = true
		return true
	}, p25test.EventOf(p25.RFSSStatus{})))
	if diff := cmp.Diff(map[p25.Form]bool{p25.FormTSBK: true, p25.FormMBT: true, p25.FormTDULC: true}, forms); diff != "" {
		t.Error(diff)
	}
}

// A false claim shrinks to the smallest message that refutes it.
func ExampleEventOf() {
	claim := prop.ForAll(func(e p25.Event) bool {
		return e.Message.(p25.MotorolaEmergency).Group < 1000
	}, p25test.EventOf(p25.MotorolaEmergency{}))
	result := claim.Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Args[0].Arg.(p25.Event).Message)
	// Output: motorola_emergency group=1000 source=0
}
