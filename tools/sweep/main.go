// Command sweep measures how much of each air interface the receiver recovers, and how
// many blocks it gets wrong: as the noise rises, and on the channels that real receivers
// meet. It prints the tables of docs/performance.md, and draws its plot:
//
//	go run ./tools/sweep -plot docs/sensitivity.svg
//
// Every figure is of many short transmissions of the test kits' traffic, each after a
// stretch of noise, mistuned and off clock, with the protocol not named.
package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"sync"

	"github.com/trunkcodec/trunkcodec/tools/simulate"
)

func main() {
	runs := flag.Int("runs", 20, "transmissions of each signal on each channel")
	seed := flag.Int64("seed", 1, "first seed of the traffic and the channels")
	only := flag.String("signal", "", "measure only the signals whose name has this `text` in it")
	plot := flag.String("plot", "", "write an SVG plot to this `file`")
	flag.Parse()

	var all []*signal
	var wg sync.WaitGroup
	for _, s := range signals() {
		if !strings.Contains(s.name, *only) {
			continue
		}
		all = append(all, s)
		wg.Go(func() {
			for run := range int64(*runs) {
				if err := s.measure(*seed + run); err != nil {
					log.Fatal(err)
				}
			}
		})
	}
	if len(all) == 0 {
		log.Fatalf("no signal has %q in its name", *only)
	}
	wg.Wait()

	report(os.Stdout, all)
	if *plot != "" {
		if err := os.WriteFile(*plot, draw(all), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// report writes the two tables, and the count of wrong blocks in both.
func report(w io.Writer, all []*signal) {
	var text strings.Builder
	var found, wrong int
	row := func(cells []string, scores []simulate.Score) {
		var sum simulate.Score
		for _, s := range scores {
			sum.Found, sum.Wrong = sum.Found+s.Found, sum.Wrong+s.Wrong
		}
		found, wrong = found+sum.Found, wrong+sum.Wrong
		fmt.Fprintf(&text, "| %s | %d | %d |\n", strings.Join(cells, " | "), sum.Found, sum.Wrong)
	}
	heading := func(titles ...string) {
		fmt.Fprintf(&text, "| Signal | %s | Good blocks | Wrong |\n|%s\n", strings.Join(titles, " | "), strings.Repeat("---|", len(titles)+3))
	}

	heading("50% at", "90% at", "99% at")
	for _, s := range all {
		row([]string{s.name, s.reaches(0.5), s.reaches(0.9), s.reaches(0.99)}, s.noise[:])
	}
	text.WriteString("\n")
	var titles []string
	for _, c := range channels {
		titles = append(titles, c.name)
	}
	heading(titles...)
	for _, s := range all {
		cells := []string{s.name}
		for _, score := range s.field {
			cells = append(cells, fmt.Sprintf("%.1f%%", 100*share(score)))
		}
		row(cells, s.field[:])
	}
	fmt.Fprintf(w, "%s\n%d wrong in %d good blocks\n", &text, wrong, found)
}
