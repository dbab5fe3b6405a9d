package track_test

import (
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/track"
)

func TestFrequencyOfAChannelNumber(t *testing.T) {
	tracker := track.Tracker{Channels: track.ChannelMap{0x1003: 770_000_000}}
	band := p25.IdentifierUpdate{Identifier: 1, Spacing: 50, Base: 851_006_250 / 5}
	tracker.Add(nil, 0, &p25.Event{Check: bitbuf.CheckOK, Message: band})
	for number, want := range map[int]int64{0x1001: 851_012_500, 0x1003: 770_000_000, 0x2001: 0} {
		if got := tracker.Frequency(number); got != want {
			t.Errorf("Frequency(%#x) = %d, want %d", number, got, want)
		}
	}
}
