package main

import (
	"fmt"
	"strings"
	"time"
)

const (
	// progressDelay keeps the bar away from files that are done at once.
	progressDelay    = 500 * time.Millisecond
	progressInterval = 200 * time.Millisecond
	progressWidth    = 30
)

// progress paces and draws the progress bar.
type progress struct {
	began, next time.Time
	spent       time.Duration
}

// due reports whether it is time to draw the bar again.
func (p *progress) due(now time.Time) bool {
	if p.began.IsZero() {
		p.began, p.next = now, now.Add(progressDelay)
	}
	if now.Before(p.next) {
		return false
	}
	p.next, p.spent = now.Add(progressInterval), now.Sub(p.began)
	return true
}

// bar returns the line that shows a share, from 0 to 1, as done.
func (p *progress) bar(done float64) string {
	line := fmt.Sprintf("[%-*s] %3.0f%%", progressWidth, strings.Repeat("=", int(done*progressWidth)), 100*done)
	if done > 0 {
		line += fmt.Sprintf("  %.0f s left", p.spent.Seconds()*(1-done)/done)
	}
	return line
}
