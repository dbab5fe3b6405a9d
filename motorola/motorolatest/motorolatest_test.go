package motorolatest_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
	"github.com/trunkcodec/trunkcodec/motorola/motorolatest"
)

func TestEveryTypeHasAGenerator(t *testing.T) {
	for _, m := range motorola.Messages() {
		testenv.CheckN(t, 10, prop.ForAll(func(e motorola.Event) string {
			if _, err := new(motorola.Encoder).Encode(nil, e); err != nil {
				return err.Error()
			}
			return cmp.Diff(m.Type(), e.Message.Type())
		}, motorolatest.EventOf(m)))
	}
}

// A false claim shrinks to the smallest message that refutes it.
func ExampleEventOf() {
	claim := prop.ForAll(func(e motorola.Event) bool {
		return e.Message.(motorola.Affiliation).Source < 1000
	}, motorolatest.EventOf(motorola.Affiliation{}))
	result := claim.Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Args[0].Arg.(motorola.Event).Message)
	// Output: affiliation group=0 source=1000
}
