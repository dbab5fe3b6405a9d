package receiver_test

import (
	"testing"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// A DMR frame is as long as three TSBKs, and vocoder bits may pass for one.
func TestHexVoiceThatHoldsATSBKStaysDMR(t *testing.T) {
	const tsbk = "B4000502002801CC3480445A"
	var encoder dmr.Encoder
	frames, _ := encoder.Encode([]bitbuf.Buffer{}, dmr.Event{Message: dmr.GroupVoice{Group: 9, Source: 7}})
	frames, _ = encoder.Encode(frames, dmr.Event{Message: dmr.Silence()})
	frames = encoder.Flush(frames)
	voice := frames[len(frames)-1].Hex()

	decoder, _ := receiver.NewDecoder(receiver.Config{})
	events, _ := decoder.DecodeHex(nil, frames[0].Hex())
	events, err := decoder.DecodeHex(events, voice[:len(voice)-len(tsbk)]+tsbk)
	if events = decoder.Flush(events); err != nil || len(events) != 2 || events[1].Message.Type() != "voice" {
		t.Errorf("got %v, %v; want a call and its voice", events, err)
	}
}
