package receiver_test

import (
	"fmt"
	"log"
	"math"

	"github.com/trunkcodec/trunkcodec/demod"
	"github.com/trunkcodec/trunkcodec/demod/demodtest"
	"github.com/trunkcodec/trunkcodec/p25"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func ExampleScanner() {
	// Make a capture with two P25 control channels in noise.
	const rate = 250000
	capture := demodtest.Noise(rate/2, 0.01, 1)
	for i, offset := range []float64{-62500, 12500} {
		var encoder p25.Encoder
		frames, err := encoder.Encode(nil, p25.Event{Message: p25.GroupGrant{Channel: 7, Group: p25.Group(101 + i), Source: 1}})
		if err != nil {
			log.Fatal(err)
		}
		modulator, err := demod.NewModulator(receiver.P25.Waveforms()[0], rate)
		if err != nil {
			log.Fatal(err)
		}
		var iq []complex64
		for range 10 {
			iq = modulator.IQ(iq, frames[0])
		}
		for n, z := range demodtest.Mistune(modulator.FlushIQ(iq), rate, offset) {
			capture[n] += z
		}
	}

	scanner, err := receiver.NewScanner(rate, receiver.Config{})
	if err != nil {
		log.Fatal(err)
	}
	events := scanner.Flush(scanner.DecodeIQ(nil, capture))
	fmt.Println(len(events), "messages")
	for _, c := range scanner.Channels() {
		fmt.Println(c.Protocol, "at", math.Round(c.Offset/100)/10, "kHz")
	}
	// Output:
	// 20 messages
	// p25 at -62.5 kHz
	// p25 at 12.5 kHz
}
