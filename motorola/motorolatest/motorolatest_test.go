package motorolatest_test

import (
	"fmt"
	"slices"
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

func TestHeardGivesWhatWasSent(t *testing.T) {
	testenv.CheckN(t, 10, prop.ForAll(func(first, second []motorola.Event) string {
		sent := slices.Concat(first, second)
		heard, err := motorolatest.Heard(sent)
		if err != nil {
			return err.Error()
		}
		for i, e := range heard {
			if !e.Check.Good() || len(e.Blocks()) == 0 || i > 0 && e.Pos < heard[i-1].Pos {
				return fmt.Sprintf("event %d is %v at %d, with words %v", i, e, e.Pos, e.Blocks())
			}
		}
		return cmp.Diff(sent, heard, motorolatest.Sent())
	}, motorolatest.Traffic(10), motorolatest.Traffic(10)))
	if _, err := motorolatest.Heard([]motorola.Event{{}}); err == nil {
		t.Error("an event with no message was heard")
	}
}

func ExampleHeard() {
	sent := motorola.Event{Message: motorola.SystemID{System: 0x0D14}, Link: motorola.Link{Band: motorola.Band800}}
	heard, _ := motorolatest.Heard([]motorola.Event{sent})
	fmt.Println(heard[0].Raw(), heard[0])
	// Output: [32B I 0D14] ok system_id system=0D14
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
