package nxdntest_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/nxdn"
	"github.com/trunkcodec/trunkcodec/nxdn/nxdntest"
)

func TestEveryTypeHasAGenerator(t *testing.T) {
	for _, m := range nxdn.Messages() {
		t.Run(m.Type(), func(t *testing.T) {
			testenv.CheckN(t, 10, prop.ForAll(func(e nxdn.Event) string {
				if _, err := nxdntest.Heard([]nxdn.Event{e}); err != nil {
					return err.Error()
				}
				return cmp.Diff(m.Type(), e.Message.Type())
			}, nxdntest.EventOf(m)))
		})
	}
}

// A false claim shrinks to the smallest message that refutes it.
func ExampleEventOf() {
	claim := prop.ForAll(func(e nxdn.Event) bool {
		return e.Message.(nxdn.AffiliationRequest).Group < 1000
	}, nxdntest.EventOf(nxdn.AffiliationRequest{}))
	result := claim.Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Args[0].Arg.(nxdn.Event).Message)
	// Output: affiliation_request unit=0 group=1000
}
