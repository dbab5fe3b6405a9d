package demod_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

// channelOf returns a Channel for all the waves.
func channelOf(keep time.Duration) *demod.Channel {
	var all []demod.Waveform
	for _, w := range waves {
		all = append(all, w.Waveform)
	}
	return must(demod.NewChannel(all, rate, keep))
}

// listen returns the bits of each Listener of c, which gets iq in pieces of a size.
func listen(c *demod.Channel, iq []complex64, size int) [][]bitbuf.Soft {
	soft := make([][]bitbuf.Soft, len(waves))
	for len(iq) > 0 {
		iq = iq[c.IQ(iq[:min(size, len(iq))]):]
		for i := range soft {
			soft[i] = c.Listener(i).Read(soft[i])
		}
	}
	c.Flush()
	for i := range soft {
		soft[i] = c.Listener(i).Flush(soft[i])
	}
	return soft
}

func TestAChannelHearsEachWaveformInTurn(t *testing.T) {
	var iq []complex64
	var sent []bitbuf.Buffer
	var starts []time.Duration
	turns := []int{0, 6, 2, 1, 7, 5, 4} // not CQPSK, which has the sync word of C4FM
	for _, i := range turns {
		iq = append(iq, make([]complex64, rate/5)...)
		sent, starts = append(sent, waves[i].traffic(0.4, 1)), append(starts, time.Duration(len(iq))*time.Second/rate)
		iq = append(iq, demodtest.Mistune(waves[i].iq(sent[len(sent)-1], rate), rate, 1000*float64(i-3))...)
	}
	iq = demodtest.Sum(demodtest.AddNoise(iq, rate, 18, 1), tone(len(iq), 0, 0, 10))

	c := channelOf(0)
	soft := listen(c, iq, len(iq))
	for turn, i := range turns {
		at := 0
		for c.Listener(i).Time(int64(at)) < starts[turn] {
			at++
		}
		if got := errorRate(sent[turn], soft[i], at); got > 0.003 {
			t.Errorf("%v: error rate %v", waves[i], got)
		}
	}
	testenv.CheckN(t, 2, prop.ForAllNoShrink(func(size int) bool {
		c.Reset()
		return slices.EqualFunc(soft, listen(c, iq, size), slices.Equal)
	}, gen.IntRange(50, 1500)))
}

func TestAListenerGoesBackAsFarAsIsKept(t *testing.T) {
	const index, keep = 2, time.Second
	sent, c := waves[index].traffic(3, 1), channelOf(keep)
	for iq := waves[index].iq(sent, rate)[:3*rate]; len(iq) > 0; {
		iq = iq[c.IQ(iq):]
	}
	c.Flush()
	l := c.Listener(index)
	l.Restart(3*time.Second - keep)
	if got := errorRate(sent.Slice(2*9600, sent.Len()-20), l.Flush(nil), 0); got > 0 || l.Time(0) != 2*time.Second {
		t.Errorf("error rate %v from %v", got, l.Time(0))
	}
	l.Restart(-time.Hour)
	if got := l.Time(0); got > 2*time.Second || got < 1900*time.Millisecond {
		t.Errorf("the oldest time is %v", got)
	}
	l.Restart(time.Hour)
	if diff := cmp.Diff([]bitbuf.Soft(nil), l.Flush(nil)); diff != "" || l.Time(0) != 3*time.Second {
		t.Errorf("from %v: %s", l.Time(0), diff)
	}
}

func TestABurstOfAFewFramesIsFound(t *testing.T) {
	for _, w := range []namedWave{nxdn48, nxdn96} {
		for frames := 1; frames <= 3; frames++ {
			const lead = rate / 2
			sent, silence := w.traffic(1, 1).Slice(120, 120+384*frames), make([]complex64, lead)
			iq := demodtest.AddNoise(slices.Concat(silence, w.iq(sent, rate), silence), rate, 20, 1)
			if got := w.heard(sent, iq, lead); got > 0.01 {
				t.Errorf("%d frames of %v: error rate %v", frames, w, got)
			}
		}
	}
}

// With no squelch, a discriminator's noise is white, and far louder than a signal.
func TestABurstInLoudAudioNoiseIsFound(t *testing.T) {
	testenv.CheckN(t, 20, prop.ForAllNoShrink(func(lead int, seed int64) bool {
		sent := slotted.traffic(0.03, seed)
		iq := slices.Concat(make([]complex64, lead), slotted.iq(sent, rate), make([]complex64, rate/5))
		audio := demodtest.Discriminate(demodtest.AddNoise(iq, rate, 40, uint64(seed)), rate, rate)
		return errorRate(sent.Slice(20, 268), slotted.fromAudio(audio, rate), lead/5+20) < 0.01
	}, gen.IntRange(rate/10, rate/5), gen.Int64()))
}

func TestNewChannelRefuses(t *testing.T) {
	for want, err := range map[string]error{
		"needs a waveform": second(demod.NewChannel(nil, rate, 0)),
		"cannot carry":     second(demod.NewChannel([]demod.Waveform{nxdn48.Waveform, fastFSK.Waveform}, 8000, 0)),
		"a minute":         second(demod.NewChannel([]demod.Waveform{c4fm.Waveform}, rate, time.Hour)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func second[T any](_ T, err error) error { return err }

func ExampleChannel() {
	signal := nxdn96.iq(nxdn96.traffic(1, 1), rate)

	c, err := demod.NewChannel([]demod.Waveform{c4fm.Waveform, nxdn96.Waveform}, rate, 0)
	if err != nil {
		panic(err)
	}
	var soft [2][]bitbuf.Soft
	for len(signal) > 0 {
		signal = signal[c.IQ(signal):]
		for i := range soft {
			soft[i] = c.Listener(i).Read(soft[i])
		}
	}
	fmt.Println(c.Listener(0).Quality().Locked, c.Listener(1).Quality().Locked)
	// Output: false true
}

func TestWaveformsFarFromTheSpeedsOfRadio(t *testing.T) {
	for _, c := range []struct{ baud, rate, offset float64 }{{50, 8000, -1600}, {300, 48000, 3500}, {250000, 1e6, 4000}} {
		w := c4fm
		w.Baud, w.Deviation = c.baud, w.Deviation*c.baud/w.Baud
		sent := w.traffic(700/c.baud, 1)
		iq := demodtest.Mistune(w.iq(sent, c.rate), c.rate, c.offset)
		soft := w.fromIQ(demodtest.Sum(iq, demodtest.Noise(len(iq), 0.01, 1)), c.rate)
		if got := errorRate(sent.Slice(120, sent.Len()), soft, 120); got > 0 {
			t.Errorf("%+v: error rate %v", c, got)
		}
	}
}
