package edacstest_test

import (
	"fmt"
	"slices"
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

func TestHeardGivesWhatWasSent(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAll(func(first, second []edacs.Event) string {
		sent := slices.Concat(first, second)
		heard, err := edacstest.Heard(sent)
		if err != nil {
			return err.Error()
		}
		for i, e := range heard {
			if !e.Check.Good() || len(e.Blocks()) == 0 || i > 0 && e.Pos < heard[i-1].Pos {
				return fmt.Sprintf("event %d is %v at %d, with words %v", i, e, e.Pos, e.Blocks())
			}
		}
		return cmp.Diff(sent, heard, edacstest.Sent())
	}, edacstest.Traffic(10), edacstest.Traffic(10)))
	if _, err := edacstest.Heard([]edacs.Event{{}}); err == nil {
		t.Error("an event with no message was heard")
	}
}

func ExampleHeard() {
	sent := edacs.Event{
		Message: edacs.GroupGrant{LCN: 5, Group: 84, Source: 199670, Digital: true},
		Link:    edacs.Link{Addressing: edacs.Extended, ESK: edacs.UsualKey},
	}
	heard, _ := edacstest.Heard([]edacs.Event{sent})
	fmt.Println(heard[0].Raw(), heard[0])
	// Output: [B8A0054 B830BF6] ok group_grant lcn=5 group=84 source=199670 digital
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
