package demod_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/internal/testenv"
)

func TestEveryBitSurvivesAtAnyRate(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		for _, rate := range []float64{2 * w.Baud * max(1, 2*w.Deviation/w.Baud), 22050, 44100, 250000} {
			sent := w.traffic(0.3, 1)
			if got := errorRate(sent, w.fromIQ(w.iq(sent, rate), rate), 0); got > 0 {
				t.Errorf("IQ at %v: error rate %v", rate, got)
			}
			if got := errorRate(sent, w.fromAudio(w.audio(sent, rate), rate), 0); got > 0 {
				t.Errorf("audio at %v: error rate %v", rate, got)
			}
		}
	})
}

func TestCarrierClockAndDeviationComeFromTheSignal(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		testenv.CheckN(t, 12, prop.ForAllNoShrink(func(offset, ppm, deviation float64, seed int64) string {
			sent, sender := w.traffic(0.8, seed), w
			if w.Pulse != demod.CQPSK && w.Pulse != demod.HDQPSK {
				sender.Deviation *= 1 + deviation/float64(w.Levels*w.Levels/4)
			}
			iq := demodtest.Mistune(demodtest.SkewClock(sender.iq(sent, rate), ppm), rate, offset)
			d := w.demodulator(rate)
			soft := d.IQ(nil, demodtest.AddNoise(iq, rate, 18, uint64(seed)))
			q := d.Quality()
			if got := errorRate(sent, d.Flush(soft), 0); got > 0.001 || math.Abs(q.ClockError-ppm) > 60 {
				return fmt.Sprintf("error rate %v with %+v", got, q)
			}
			return cmp.Diff([]float64{offset, math.Abs(sender.Deviation)}, []float64{q.Offset, q.Deviation}, cmpopts.EquateApprox(0.05, 50))
		}, gen.Float64Range(-4000, 4000), gen.Float64Range(-500, 500), gen.Float64Range(-0.48, 0.48), gen.Int64()))
	})
}

func TestAudioAtAnyLevelOffsetAndPolarity(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		testenv.CheckN(t, 10, prop.ForAllNoShrink(func(decades, dc float64, inverted bool, seed int64) bool {
			sent, gain := w.traffic(0.4, seed), math.Pow(10, decades)
			if inverted {
				gain = -gain
			}
			audio := w.audio(sent, rate)
			for i, v := range audio {
				audio[i] = float32((float64(v) + dc) * gain)
			}
			soft := w.fromAudio(audio, rate)
			if inverted {
				soft = demodtest.Invert(soft, w.Levels)
			}
			return errorRate(sent, soft, 0) < 0.001
		}, gen.Float64Range(-4, 4), gen.Float64Range(-1, 1), gen.Bool(), gen.Int64()))
	})
}

func TestAudioThroughARadiosFilters(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		sent := w.traffic(1.5, 1)
		audio := w.audio(sent, rate)
		var low, dc float32
		for i, v := range audio { // a roll-off at half the baud rate, and a capacitor with its corner at 8 Hz
			low += (v - low) * float32(1-math.Exp(-math.Pi*w.Baud/rate))
			dc += (low - dc) * 2 * math.Pi * 8 / rate
			audio[i] = low - dc
		}
		if got := errorRate(sent, w.fromAudio(audio, rate), 0); got > 0.002 {
			t.Errorf("error rate %v", got)
		}
	})
}

func TestCQPSKFromADiscriminator(t *testing.T) {
	sent := cqpsk.traffic(1, 1)
	audio := demodtest.Discriminate(demodtest.AddNoise(cqpsk.iq(sent, rate), rate, 14, 1), rate, 12500)
	if got := errorRate(sent, c4fm.fromAudio(audio, rate), 0); got > 0.005 {
		t.Errorf("error rate %v", got)
	}
}

func TestWeakSignalAndItsCertainty(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		const lead = rate / 4
		sent := w.traffic(3, 2)
		iq := demodtest.AddNoise(append(make([]complex64, lead), w.iq(sent, rate)...), rate, w.weak, 3)
		soft, at := w.fromIQ(iq, rate), int(w.bitRate())/4
		claimed := 0.0
		for _, s := range soft[at:][:sent.Len()] {
			claimed += 1 / (1 + math.Exp(math.Abs(float64(s))/bitbuf.Nat)) / float64(sent.Len())
		}
		if got := errorRate(sent, soft, at); got > 0.04 || got > 1.7*claimed || got < claimed/1.7 {
			t.Errorf("error rate %.4f, and the soft bits claim %.4f", got, claimed)
		}
	})
}

func TestALongRunOfOneSymbolTeachesNothingFalse(t *testing.T) {
	sent := c4fm.traffic(1, 1)
	for i := 300; i < 1200; i++ {
		sent.SetUint(i, 1, 0)
	}
	after := sent.Slice(1200, 1800)
	for seed := range uint64(10) {
		if got := errorRate(after, c4fm.fromIQ(demodtest.AddNoise(c4fm.iq(sent, rate), rate, 4, seed), rate), 1200); got > 0.12 {
			t.Errorf("seed %d: error rate %v", seed, got)
		}
	}
}

// LSM's pulse is much narrower than a raised cosine, and must not make the clock hunt.
func TestNarrowPulsesHoldTheClockSteady(t *testing.T) {
	points := cqpsk.iq(cqpsk.traffic(2, 1), rate)
	iq := make([]complex64, len(points))
	for i := range len(iq) - 10 {
		for _, at := range []int{i / 10 * 10, i/10*10 + 10} {
			iq[i] += points[at] * complex(float32(math.Exp(-math.Pow(float64(i-at)/3.9, 2))), 0)
		}
	}
	d := cqpsk.demodulator(rate)
	d.IQ(nil, iq[:rate])
	for piece := range slices.Chunk(iq[rate:2*rate], rate/10) {
		d.IQ(nil, piece)
		if math.Abs(d.Quality().ClockError) > 20 || d.Quality().SNR < 28 {
			t.Fatalf("%+v", d.Quality())
		}
	}
}

func TestOneTransmitterAfterAnother(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		testenv.CheckN(t, 8, prop.ForAllNoShrink(func(gap int, offset float64, seed int64) bool {
			first, second := w.traffic(0.5, seed), w.traffic(0.5, seed+1)
			iq := append(w.iq(first, rate), make([]complex64, gap)...)
			at := int(float64(len(iq)) / rate * w.bitRate())
			iq = append(iq, demodtest.Mistune(w.iq(second, rate), rate, offset)...)
			soft := w.fromIQ(demodtest.AddNoise(iq, rate, 20, 1), rate)
			// The symbols before the second's first sync word may share a segment with the first's last.
			return errorRate(first.Slice(0, first.Len()-200), soft, 0) < 0.001 && errorRate(second.Slice(120, second.Len()), soft, at+120) < 0.001
		}, gen.IntRange(0, rate), gen.Float64Range(-2000, 2000), gen.Int64()))
	})
}

func TestTwoRadiosInAlternateSlots(t *testing.T) {
	const slot, on, bursts = 1440, 1320, 24 // samples
	testenv.CheckN(t, 10, prop.ForAllNoShrink(func(late int, offset float64, asAudio bool, seed int64) bool {
		iq := make([]complex64, (2*bursts+1)*slot)
		var sent [2][]bitbuf.Buffer
		for i := range 2 * bursts {
			bits := slotted.traffic(0.03, seed+int64(i))
			if i/2%6 > 0 { // only one burst in six has a sync word
				bits.SetUint(120, 48, uint64(seed)*uint64(i+1)*0x9E3779B97F4A7C15)
			}
			sent[i%2] = append(sent[i%2], bits.Slice(20, 268))
			burst := demodtest.Mistune(slotted.iq(bits, rate), rate, offset*float64(i%2))
			for j, z := range burst[(slot-on)/2:][:on] {
				iq[i*slot+late*(i%2)+(slot-on)/2+j] = z * complex(float32(1+i%2), 0)
			}
		}
		iq = demodtest.AddNoise(iq, rate, 25, 1)
		soft := slotted.fromIQ(iq, rate)
		if asAudio {
			soft = slotted.fromAudio(demodtest.Discriminate(iq, rate, 12500), rate)
		}
		wrong := 0.0
		for radio, list := range sent {
			for i, bits := range list {
				wrong += errorRate(bits, soft, (2*i+radio)*288+20+radio*late/5)
			}
		}
		return wrong/(2*bursts) < 0.002
	}, gen.IntRange(-40, 40), gen.Float64Range(-1200, 1200), gen.Bool(), gen.Int64()))
}

func TestStrongBurstsWithEmptySlotsBetween(t *testing.T) {
	const frame, bursts = 2880, 13 // samples from burst to burst
	testenv.CheckN(t, 60, prop.ForAllNoShrink(func(seed int64) bool {
		sent := slotted.traffic(bursts*0.06, seed)
		for i := range bursts {
			if i%6 > 0 {
				sent.SetUint(576*i+120, 48, uint64(seed+int64(i))*0x9E3779B97F4A7C15)
			}
		}
		iq := slotted.iq(sent, rate)
		for i := range bursts { // the carrier is on for two symbols more at each end
			clear(iq[i*frame:][:40])
			clear(iq[i*frame+1400 : (i+1)*frame])
		}
		soft := slotted.fromIQ(demodtest.AddNoise(iq, rate, 35, uint64(seed)), rate)
		wrong := 0.0
		for i := range bursts {
			wrong += errorRate(sent.Slice(576*i+12, 576*i+276), soft, 576*i+12)
		}
		return wrong == 0
	}, gen.Int64()))
}

func TestAnyChunkingGivesTheSameBits(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		signal := w.iq(w.traffic(0.4, 1), rate)
		iq := demodtest.AddNoise(slices.Concat(make([]complex64, 30000), signal, make([]complex64, 5003), signal), rate, w.weak, 1)
		want := w.fromIQ(iq, rate)
		testenv.CheckN(t, 4, prop.ForAllNoShrink(func(size int) bool {
			d := w.demodulator(rate)
			var soft []bitbuf.Soft
			for piece := range slices.Chunk(iq, size) {
				soft = d.IQ(soft, piece)
			}
			return slices.Equal(want, d.Flush(soft))
		}, gen.IntRange(1, 3000)))
	})
}

func TestLatencyTimeAndAllocation(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		const ppm = 400
		d := w.demodulator(rate)
		iq := demodtest.AddNoise(demodtest.SkewClock(w.iq(w.traffic(4, 1), rate), ppm), rate, w.weak, 1)
		soft := d.IQ(nil, iq[:2*rate])
		if lag := 2*time.Second - d.Time(int64(len(soft))); lag > 200*time.Millisecond {
			t.Errorf("the bits lag by %v", lag)
		}
		pos := int64(1.5 * w.bitRate())
		if got, want := d.Time(pos).Seconds(), 1.5/(1+ppm/1e6); math.Abs(got-want) > 0.5/w.Baud {
			t.Errorf("bit %d is timed at %v, want %v", pos, got, want)
		}
		iq = iq[2*rate:]
		if n := testing.AllocsPerRun(15, func() { soft, iq = d.IQ(soft[:0], iq[:rate/10]), iq[rate/10:] }); n > 0 {
			t.Errorf("%v allocations", n)
		}
	})
}

func TestEyeIsOpen(t *testing.T) {
	eachWave(t, func(t *testing.T, w namedWave) {
		sent, d := w.traffic(0.5, 1), w.demodulator(rate)
		if d.Quality().Locked || len(d.Eye(nil)) > 0 {
			t.Error("locked before any signal")
		}
		d.IQ(nil, w.iq(sent, rate))
		fromIQ := d.Eye(nil)
		d.Audio(nil, w.audio(sent, rate))
		for _, eye := range [][]float32{fromIQ, d.Eye(nil)} {
			miss, gap := 0.0, 2/float64(w.Levels-1)
			for i := 0; i < len(eye); i += demod.EyePoints {
				miss += math.Abs(math.Remainder(float64(eye[i])-1, gap)) / gap
			}
			if symbols := len(eye) / demod.EyePoints; symbols < 100 || miss/float64(symbols) > 0.15 {
				t.Errorf("%d symbols miss their levels by %.2f in all", symbols, miss)
			}
		}
	})
}

func TestBadWaveformsAreRefused(t *testing.T) {
	for want, change := range map[string]func(*demod.Waveform){
		"cannot carry":       func(w *demod.Waveform) { w.Baud, w.Deviation = 40000, 10000 },
		"not a symbol rate":  func(w *demod.Waveform) { w.Baud = math.NaN() },
		"2 or 4 levels":      func(w *demod.Waveform) { w.Levels = 3 },
		"deviation of 0":     func(w *demod.Waveform) { w.Deviation = 0 },
		"unknown pulse":      func(w *demod.Waveform) { w.Pulse = 9 },
		"sync words, not 0":  func(w *demod.Waveform) { w.Sync = nil },
		"whole symbols":      func(w *demod.Waveform) { w.Sync = syncWord(1, 47, true) },
		"needs a SyncPeriod": func(w *demod.Waveform) { w.Sync = syncWord(1, 8, true) },
		"a slot must be":     func(w *demod.Waveform) { w.Slot = 5 },
	} {
		w := c4fm.Waveform
		change(&w)
		if _, err := demod.NewDemodulator(w, rate); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzDemodulator puts any floats at all into the middle of a good signal.
func FuzzDemodulator(f *testing.F) {
	for i, v := range []float64{math.NaN(), math.Inf(1), -math.MaxFloat32, 1e-42, 0, 1} {
		f.Add(uint8(i), uint16(3000), binary.LittleEndian.AppendUint32(nil, math.Float32bits(float32(v))))
	}
	f.Fuzz(func(t *testing.T, kind uint8, length uint16, data []byte) {
		const rate = 24000
		w := waves[int(kind)%len(waves)]
		data = append(data, 0, 0, 0, 0)
		junk := make([]float32, length%8192*2)
		for i := range junk {
			junk[i] = math.Float32frombits(binary.LittleEndian.Uint32(data[4*i%max(len(data)-4, 1):]))
		}
		sent := w.traffic(0.4, 1)
		iq, audio := w.iq(sent, rate), w.audio(sent, rate)
		bad := slices.Clone(iq)
		for pair := range slices.Chunk(junk, 2) {
			bad = append(bad, complex(pair[0], pair[1]))
		}
		// The second half of the signal that follows must be read, wherever the junk has moved the count.
		recovers := func(d *demod.Demodulator, soft []bitbuf.Soft, lead int) {
			half := sent.Len() / 4 * 2
			when := float64(lead)/rate + float64(half)/w.bitRate()
			at := sort.Search(len(soft), func(pos int) bool { return d.Time(int64(pos)).Seconds() >= when })
			if got := errorRate(sent.Slice(half, sent.Len()), soft, at); got > 0.01 {
				t.Errorf("%v did not recover after sample %d: error rate %v", w, lead, got)
			}
		}
		d := w.demodulator(rate)
		recovers(d, d.Flush(d.IQ(nil, append(bad, iq...))), len(bad))
		d.Reset()
		recovers(d, d.Flush(d.Audio(nil, slices.Concat(audio, junk, audio))), len(audio)+len(junk))
	})
}

func BenchmarkDemodulator(b *testing.B) {
	const seconds = 10
	for _, w := range waves {
		clean := w.iq(w.traffic(seconds, 1), rate)
		run := func(name string, iq []complex64, audio []float32) {
			b.Run(w.name+"/"+name, func(b *testing.B) {
				d := w.demodulator(rate)
				var soft []bitbuf.Soft
				for b.Loop() {
					d.Reset()
					if iq != nil {
						soft = d.IQ(soft[:0], iq)
					} else {
						soft = d.Audio(soft[:0], audio)
					}
				}
				b.ReportMetric(seconds*float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
			})
		}
		strong := demodtest.AddNoise(clean, rate, 25, 1)
		run("iq", strong, nil)
		run("audio", nil, demodtest.Discriminate(strong, rate, 16000))
		run("weak", demodtest.AddNoise(clean, rate, w.weak, 1), nil)
		run("echo", demodtest.AddNoise(demodtest.Echo(clean, rate, 125*time.Microsecond, 0.8, 3), rate, 20, 1), nil)
		run("noise", demodtest.Noise(len(clean), 1, 1), nil)
	}
}
