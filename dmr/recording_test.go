package dmr_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/dmrtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func demodulate(t *testing.T, name string) []bitbuf.Soft {
	t.Helper()
	data := testenv.Shared(t, "recordings/"+name)
	if strings.HasSuffix(name, ".wav") {
		data = data[44:]
	}
	audio := make([]float32, len(data)/2)
	for i := range audio {
		audio[i] = float32(int16(binary.LittleEndian.Uint16(data[2*i:]))) / (1 << 15)
	}
	d, err := demod.NewDemodulator(demod.Waveform{
		Baud: dmr.BitRate / 2, Levels: 4, Deviation: 1944, Pulse: demod.RootRaisedCosine, Sync: dmr.SyncWords(), Slot: dmr.FrameBits / 2,
	}, 48000)
	if err != nil {
		t.Fatal(err)
	}
	return d.Flush(d.Audio(nil, audio))
}

func TestRecordings(t *testing.T) {
	for _, name := range []string{"dmr-repeater-call.s16", "dmr-connect-plus.wav", "dmr-capacity-max-ras.wav"} {
		events := receive(demodulate(t, name))
		waiting, sent, total := map[string]int{}, map[string]bool{}, 0
		key := func(raw, check, slot string) string {
			if check == "none" {
				raw = "voice"
			}
			return raw + " " + check + " " + strings.TrimPrefix(slot, "0")
		}
		for _, row := range testenv.SharedTable(t, "recordings/"+name[:len(name)-4]+".expected.tsv") {
			if row[3] != "failed" {
				k := key(row[2], row[3], row[4])
				waiting[k], sent[k], total = waiting[k]+1, true, total+1
			}
		}
		missed := total
		for _, e := range events {
			switch k := key(e.Raw()[0], e.Check.String(), fmt.Sprint(e.Link.Slot)); {
			case waiting[k] > 0:
				waiting[k], missed = waiting[k]-1, missed-1
			case e.Check.Good() && !sent[k]:
				t.Errorf("%s: %s was not sent", name, k)
			}
		}
		if missed > total/40 {
			t.Errorf("%s: %d of %d blocks were missed", name, missed, total)
		}

		var again []dmr.Event
		for _, e := range events {
			again = append(again, throughJSON(t, e))
		}
		good := func(e dmr.Event) bool { return e.Check.Good() }
		if diff := cmp.Diff(only(events, good), only(receive(send(t, again...)), good), dmrtest.Sent()); diff != "" {
			t.Errorf("%s: %.2000s", name, diff)
		}
	}
}
