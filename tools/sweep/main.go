// Command sweep measures how much of each protocol the receiver recovers as the
// noise rises. It prints a table, and draws the plot in docs/performance.md:
//
//	go run ./tools/sweep -plot docs/sensitivity.svg
//
// Every point is several short transmissions of the test kits' traffic, each
// after a stretch of noise, mistuned and off clock, with the protocol not named.
package main

import (
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"sync"
	"time"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/p25/p25test"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

const (
	rate           = 48000
	minSNR, maxSNR = -8, 8 // dB
	maxOffset      = 2000  // Hz
	maxClockError  = 50    // ppm
	lead           = 250 * time.Millisecond
)

// curve is the recovery of one kind of signal.
type curve struct {
	name    string
	wave    demod.Waveform
	traffic func(seed int64) []receiver.Event
	scores  [maxSNR - minSNR + 1]simulate.Score
}

func curves() []*curve {
	control := func(p receiver.Protocol) func(int64) []receiver.Event {
		return func(seed int64) []receiver.Event { return simulate.Traffic(p, 120, seed) }
	}
	call := func(seed int64) []receiver.Event { return simulate.Events(p25test.Call(16), seed) }
	return []*curve{
		{name: "Motorola", wave: receiver.Motorola.Waveforms()[0], traffic: control(receiver.Motorola)},
		{name: "EDACS", wave: receiver.EDACS.Waveforms()[0], traffic: control(receiver.EDACS)},
		{name: "P25 CQPSK", wave: receiver.P25.Waveforms()[1], traffic: control(receiver.P25)},
		{name: "P25 C4FM", wave: receiver.P25.Waveforms()[0], traffic: control(receiver.P25)},
		{name: "P25 voice", wave: receiver.P25.Waveforms()[0], traffic: call},
		{name: "DMR", wave: receiver.DMR.Waveforms()[0], traffic: control(receiver.DMR)},
	}
}

func main() {
	runs := flag.Int("runs", 40, "transmissions at each SNR")
	seed := flag.Int64("seed", 1, "first seed of the traffic and the noise")
	plot := flag.String("plot", "", "write an SVG plot to this `file`")
	flag.Parse()

	all := curves()
	var wg sync.WaitGroup
	for _, c := range all {
		wg.Go(func() {
			for run := range int64(*runs) {
				if err := c.measure(*seed + run); err != nil {
					log.Fatal(err)
				}
			}
		})
	}
	wg.Wait()

	fmt.Println("| Signal | 50% at | 90% at | 99% at | Good blocks | Wrong |\n|---|---|---|---|---|---|")
	for _, c := range all {
		found, wrong := 0, 0
		for _, s := range c.scores {
			found, wrong = found+s.Found, wrong+s.Wrong
		}
		fmt.Printf("| %s | %s | %s | %s | %d | %d |\n", c.name, c.reaches(0.5), c.reaches(0.9), c.reaches(0.99), found, wrong)
	}
	if *plot != "" {
		if err := os.WriteFile(*plot, draw(all), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// measure adds one transmission to every point.
func (c *curve) measure(seed int64) error {
	s, err := simulate.Transmit(c.traffic(seed), c.wave, rate, lead)
	if err != nil {
		return err
	}
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	iq := demodtest.SkewClock(append(s.IQ, make([]complex64, rate/4)...), maxClockError*(2*rng.Float64()-1))
	iq = demodtest.Mistune(iq, rate, maxOffset*(2*rng.Float64()-1))
	for i := range c.scores {
		r, err := receiver.New(rate, receiver.Config{})
		if err != nil {
			return err
		}
		c.scores[i].Add(s.Sent, r.Flush(r.DecodeIQ(nil, demodtest.AddNoise(iq, rate, float64(minSNR+i), rng.Uint64()))))
	}
	return nil
}

func (c *curve) share(i int) float64 { return float64(c.scores[i].Found) / float64(c.scores[i].Sent) }

// reaches returns the SNR at which the curve first rises to a share.
func (c *curve) reaches(share float64) string {
	for i := 1; i < len(c.scores); i++ {
		if low, high := c.share(i-1), c.share(i); high >= share {
			return fmt.Sprintf("%.1f dB", float64(minSNR+i)-(high-share)/(high-low))
		}
	}
	return fmt.Sprintf("over %d dB", maxSNR)
}
