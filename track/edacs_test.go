package track_test

import (
	"testing"

	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/track"
)

func TestAnEDACSTestCallIsNoCall(t *testing.T) {
	same(t, 0, len(play(new(track.Tracker), edacs.UnitGrant{LCN: 4}, edacs.UnitUpdate{LCN: 4})))
}
