package event

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

type bare struct{ Block string }

func (b *bare) Raw() []string { return []string{b.Block} }

type wrapper struct{ Any }

func (w wrapper) Unwrap() Any { return w.Any }

func TestUnwrapReachesTheEventAtAnyDepth(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(depth int, block string) string {
		var e Any = &bare{block}
		for range depth {
			e = wrapper{e}
		}
		return cmp.Diff(Any(&bare{block}), Unwrap(e))
	}, gen.IntRange(0, 4), gen.AlphaString()))
}

func TestEveryNilUnwrapsToNil(t *testing.T) {
	for i, e := range []Any{nil, (*bare)(nil), (*wrapper)(nil), wrapper{}, wrapper{(*bare)(nil)}} {
		if got := Unwrap(e); got != nil {
			t.Errorf("case %d: got %#v", i, got)
		}
	}
}

func ExampleUnwrap() {
	fmt.Println(Unwrap(wrapper{&bare{"B850463"}}).(*bare).Block)
	// Output: B850463
}
