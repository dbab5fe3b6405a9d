// Busyband writes the capture on which the scanner's speed and memory are measured:
// cu8 at 9.6 MS/s, with 48 digital channels that come and go and 32 of analogue FM.
//
//	go run ./tools/busyband [-seconds N] >busy.cu8
package main

import (
	"errors"
	"flag"
	"log"
	"os"
	"time"

	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

func main() {
	seconds := flag.Uint("seconds", 10, "the length, each second of which takes 80 MB of memory")
	seed := flag.Int64("seed", 1, "chooses the traffic and the noise")
	flag.Parse()
	iq, _, err := simulate.BusyBand(time.Duration(*seconds)*time.Second, *seed)
	if err != nil {
		log.Fatal(err)
	}
	out, err := samples.NewWriter(os.Stdout, samples.CU8, samples.Info{Rate: simulate.BusyRate, IQ: true})
	if err != nil {
		log.Fatal(err)
	}
	if err := errors.Join(out.WriteIQ(iq), out.Close()); err != nil {
		log.Fatal(err)
	}
}
