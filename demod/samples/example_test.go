package samples_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
)

func Example() {
	var file bytes.Buffer
	w, err := samples.NewWriter(&file, samples.WAV, samples.Info{Rate: 96000})
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(w.WriteAudio([]float32{0, 0.5, -3}), w.Close()); err != nil {
		log.Fatal(err)
	}

	r, err := samples.NewReader(&file, samples.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Format(), r.Info().Rate, "IQ:", r.Info().IQ)
	block := make([]float32, 4096)
	for {
		n, err := r.ReadAudio(block)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(block[:n])
	}
	// Output:
	// wav 96000 IQ: false
	// [0 0.5 -1]
}

func ExampleDetect() {
	format, input, err := samples.Detect(strings.NewReader("\x55\x75"), "site.bits")
	if err != nil {
		log.Fatal(err)
	}
	dibits, err := samples.NewDibitReader(input, format)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(format)
	fmt.Println(io.ReadAll(dibits))
	// Output:
	// packed
	// [1 1 1 1 1 3 1 1] <nil>
}

func ExampleDialRTLTCP() {
	radio, err := samples.DialRTLTCP(context.Background(), "localhost:1234", samples.RTLTCPOptions{
		Frequency:   851.0125e6,
		Rate:        1.024e6,
		OnReconnect: func(gap time.Duration) { log.Printf("lost %v of signal", gap) },
	})
	if err != nil {
		log.Fatal(err)
	}
	defer radio.Close()
	fmt.Println(radio.ReadIQ(make([]complex64, 16384)))
}
