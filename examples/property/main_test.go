package main

import (
	"strings"
	"testing"

	"github.com/leanovate/gopter"

	"github.com/trunkcodec/trunkcodec/p25"
)

func TestCallers(t *testing.T) {
	properties(callers).TestingRun(t)
}

// A rewrite that keeps only 16 bits of a radio's 24-bit ID does not get past the kit.
func TestAFaultIsCaught(t *testing.T) {
	faulty := func(events []p25.Event) []caller {
		list := callers(events)
		for i := range list {
			list[i].Source &= 0xFFFF
		}
		return list
	}
	var report strings.Builder
	passed := properties(faulty).Run(gopter.NewFormatedReporter(false, 200, &report))
	if passed || !strings.Contains(report.String(), "! every grant is listed") {
		t.Errorf("the fault went unnoticed:\n%s", &report)
	}
}
