package edacstest_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/edacs/edacstest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestEveryTypeHasAGenerator(t *testing.T) {
	for _, m := range edacs.Messages() {
		testenv.CheckN(t, 10, prop.ForAll(func(e edacs.Event) string {
			if _, err := new(edacs.Encoder).Encode(nil, e); err != nil {
				return err.Error()
			}
			return cmp.Diff(m.Type(), e.Message.Type())
		}, edacstest.EventOf(m)))
	}
}

// A false claim shrinks to the smallest message that refutes it.
func ExampleEventOf() {
	claim := prop.ForAll(func(e edacs.Event) bool {
		return e.Message.(edacs.Affiliation).Group < 1000
	}, edacstest.EventOf(edacs.Affiliation{}))
	result := claim.Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Args[0].Arg.(edacs.Event).Message)
	// Output: affiliation group=1000 source=0
}
