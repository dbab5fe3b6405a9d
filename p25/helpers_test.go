package p25_test

import (
	"encoding/hex"
	"math"
	"math/rand"
	"strings"
	"testing"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/internal/kit"
	"github.com/trunkcodec/trunkcodec/p25"
)

func send(t testing.TB, events ...p25.Event) []bitbuf.Soft {
	t.Helper()
	bits, err := kit.Send(new(p25.Encoder), events)
	if err != nil {
		t.Fatal(err)
	}
	return bits.Soft(nil)
}

func sendMessages(t testing.TB, messages ...p25.Message) []bitbuf.Soft {
	t.Helper()
	var events []p25.Event
	for _, m := range messages {
		events = append(events, p25.Event{Message: m, Link: p25.Link{NAC: p25.DefaultNAC}})
	}
	return send(t, events...)
}

func receive(soft []bitbuf.Soft, sizes ...int) []p25.Event {
	return kit.Receive(new(p25.Decoder), soft, sizes...)
}

func sample(g gopter.Gen, seed int64) []p25.Event {
	events, _ := g(gopter.DefaultGenParameters().CloneWithSeed(seed)).Retrieve()
	return events.([]p25.Event)
}

func types(events []p25.Event) string {
	var names []string
	for _, e := range events {
		names = append(names, e.Message.Type())
	}
	return strings.Join(names, " ")
}

func unhex(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func hardNoise(rng *rand.Rand, n int) []bitbuf.Soft {
	data := make([]byte, (n+7)/8)
	rng.Read(data)
	return bitbuf.FromBytes(data).Soft(nil)[:n]
}

// weaken sends soft as the levels ±1 and ±3 through Gaussian noise of deviation
// sigma, and returns their log-likelihoods multiplied by gain.
func weaken(rng *rand.Rand, soft []bitbuf.Soft, sigma, gain float64) []bitbuf.Soft {
	levels := [4]float64{1, 3, -1, -3}
	out := make([]bitbuf.Soft, len(soft))
	for i := 0; i+1 < len(soft); i += 2 {
		y := levels[bitbuf.Decide(soft[i:i+2])] + sigma*rng.NormFloat64()
		var d [4]float64
		for dibit, level := range levels {
			d[dibit] = (y - level) * (y - level) / (2 * sigma * sigma) * gain * bitbuf.Nat
		}
		out[i] = bitbuf.Saturate(int(math.Round(min(d[0], d[1]) - min(d[2], d[3]))))
		out[i+1] = bitbuf.Saturate(int(math.Round(min(d[0], d[2]) - min(d[1], d[3]))))
	}
	return out
}

func harden(soft []bitbuf.Soft) []bitbuf.Soft {
	var b bitbuf.Buffer
	b.AppendSoft(soft)
	return b.Soft(nil)
}
