package kit_test

import (
	"fmt"
	"math/rand"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

type sample struct {
	Inner  fmt.Stringer
	Signed int
	Text   string
	List   []uint8
}

func TestShrinkingReachesTheSmallestValidFailure(t *testing.T) {
	values := kit.Gen(func(*rand.Rand) sample {
		return sample{bitbuf.CheckFailed, -900, "long text", []uint8{3, 200, 9, 100}}
	}, func(s sample) bool { return s.Text != "" && s.Inner != bitbuf.CheckNone })
	claim := prop.ForAll(func(s sample) bool { return s.Signed > -70 || len(s.List) < 2 || s.List[1] < 50 }, values)
	got := claim.Check(gopter.DefaultTestParametersWithSeed(1)).Args[0].Arg
	if diff := cmp.Diff(sample{bitbuf.CheckOK, -70, "l", []uint8{0, 50}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestVaryKeepsWhatMustStay(t *testing.T) {
	testenv.Check(t, prop.ForAll(func(seed int64) bool {
		bits := bitbuf.FromBytes([]byte{0x2A, 0x0F, 0x0F, 0x0F})
		kit.Vary(rand.New(rand.NewSource(seed)), bits, func() bool { return bits.Uint(0, 8) == 0x2A })
		return bits.Uint(0, 8) == 0x2A && bits.Uint(8, 24) != 0x0F0F0F
	}, gen.Int64()))
}

func ExampleSoften() {
	fmt.Println(kit.Soften([]byte{0xF0}, []byte{255, 20}))
	// Output: [127 10 127 10 -128 -11 -128 -11]
}
