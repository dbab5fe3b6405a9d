package dmrtest_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestEveryTypeHasAGenerator(t *testing.T) {
	for _, m := range dmr.Messages() {
		testenv.CheckN(t, 10, prop.ForAll(func(e dmr.Event) string {
			if _, err := new(dmr.Encoder).Encode(nil, e); err != nil {
				return err.Error()
			}
			return cmp.Diff(m.Type(), e.Message.Type())
		}, dmrtest.EventOf(m)))
	}
}

func ExampleHeard() {
	heard, err := dmrtest.Heard([]dmr.Event{{Message: dmr.GroupVoice{Group: 9, Source: 1}}})
	fmt.Println(heard[0], heard[0].Raw(), err)
	// Output: slot 1 ok group_voice group=9 source=1 [000000000009000001D04152] <nil>
}

// A false claim shrinks to the smallest message that refutes it.
func ExampleEventOf() {
	claim := prop.ForAll(func(e dmr.Event) bool {
		return e.Message.(dmr.ConnectPlusAffiliation).Group < 1000
	}, dmrtest.EventOf(dmr.ConnectPlusAffiliation{}))
	result := claim.Check(gopter.DefaultTestParametersWithSeed(1))
	fmt.Println(result.Args[0].Arg.(dmr.Event).Message)
	// Output: connect_plus_affiliation group=1000 source=0
}
