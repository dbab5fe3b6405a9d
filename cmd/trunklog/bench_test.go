package main

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

// benchmark runs the whole command on a file of signal, to JSON.
func benchmark(b *testing.B, name, signal string, seconds float64, args ...string) {
	args = append(args, "-output", "json", tempFile(b, name, signal))
	b.ReportAllocs()
	for b.Loop() {
		if code := run(b.Context(), args, nil, io.Discard, io.Discard); code != exitOK {
			b.Fatalf("exit %d", code)
		}
	}
	b.ReportMetric(seconds*float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
}

func BenchmarkDecode(b *testing.B) {
	const rounds, bytesPerSecond = 400, 2 * 48000 // about a minute, of cu8 and s16 alike
	for _, p := range receiver.Protocols() {
		for _, mode := range p.Modes() {
			for _, format := range []string{"cu8", "s16"} {
				if mode.Name == "cqpsk" && format == "s16" {
					continue // it cannot be sent as audio
				}
				b.Run(strings.Join([]string{p.String(), mode.Name, format}, "/"), func(b *testing.B) {
					signal := output(b, trafficIn(b, mode, rounds), "encode", "-waveform", mode.Name, "-output", format, "-")
					benchmark(b, "signal."+format, signal, float64(len(signal))/bytesPerSecond, "decode")
				})
			}
		}
	}
}

func BenchmarkNoise(b *testing.B) {
	const seconds = 30
	benchmark(b, "noise.cu8", band(b, 48000, seconds, nil), seconds, "decode")
}

func BenchmarkWideChannel(b *testing.B) {
	const seconds = 4
	signal := band(b, 2.4e6, seconds, map[float64]receiver.Protocol{312500: receiver.P25})
	benchmark(b, "wide.cu8", signal, seconds, "decode", "-rate", "2.4M", "-offset", "312.5k")
}

func BenchmarkScanTenChannels(b *testing.B) {
	const seconds = 4
	channels := map[float64]receiver.Protocol{}
	for i := range 10 {
		channels[float64(i)*187500-850000] = receiver.Protocols()[i%4]
	}
	benchmark(b, "band.cu8", band(b, 2.4e6, seconds, channels), seconds, "scan", "-rate", "2.4M")
}

// BenchmarkScanBusyBand is 9.6 MS/s with 48 digital channels and 32 of analogue FM.
func BenchmarkScanBusyBand(b *testing.B) {
	const length = 6 * time.Second
	iq, _, err := simulate.BusyBand(length, 1)
	if err != nil {
		b.Fatal(err)
	}
	benchmark(b, "busy.cu8", asCU8(b, simulate.BusyRate, iq), length.Seconds(), "scan", "-rate", "9.6M")
}
