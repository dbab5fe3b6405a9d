package main

import (
	"time"

	"github.com/trunkcodec/trunkcodec/demod/demodtest"
)

// channel is what happens to a signal on its way. Its noise comes after the rest.
type channel struct {
	name   string
	snr    float64
	travel func(iq []complex64, seed uint64) []complex64 // nil for nothing
	spur   func(iq []complex64, seed uint64) []complex64 // nil for none
}

// channels are those that real receivers meet.
var channels = [...]channel{
	{name: "Fast fading", snr: 12, travel: fading(79)},
	{name: "Slow fading", snr: 12, travel: fading(5)},
	{name: "Two rays", snr: 25, travel: twoRays(20, 100*time.Microsecond)},
	{name: "Two weak rays", snr: 14, travel: twoRays(40, 60*time.Microsecond)},
	{name: "Echo", snr: 20, travel: func(iq []complex64, _ uint64) []complex64 {
		return demodtest.Echo(iq, rate, 125*time.Microsecond, 0.8, 3)
	}},
	{name: "Spur", snr: 20, spur: spur(1500, -3)},
	{name: "DC spike", snr: 20, spur: spur(0, 10)},
}

func fading(doppler float64) func([]complex64, uint64) []complex64 {
	return func(iq []complex64, seed uint64) []complex64 { return demodtest.Fade(iq, rate, doppler, seed) }
}

func twoRays(doppler float64, delay time.Duration) func([]complex64, uint64) []complex64 {
	return func(iq []complex64, seed uint64) []complex64 { return demodtest.Spread(iq, rate, doppler, delay, seed) }
}

func spur(hz, db float64) func([]complex64, uint64) []complex64 {
	return func(iq []complex64, seed uint64) []complex64 { return demodtest.Spur(iq, rate, hz, db, seed) }
}

// carry returns iq as it is received.
func (c channel) carry(iq []complex64, seed uint64) []complex64 {
	if c.travel != nil {
		iq = c.travel(iq, seed)
	}
	received := demodtest.AddNoise(iq, rate, c.snr, seed+1)
	if c.spur != nil {
		return demodtest.Sum(received, c.spur(iq, seed))
	}
	return received
}
