package main

import (
	"log"
	"math"
	"time"

	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	// A channel is off the air once it has given no good message for this long.
	silentAfter = time.Second

	// The meter stays on a channel that is on the air for at least this long.
	meterHold = 5 * time.Second
)

// survey follows the channels of a wide capture. A Scanner gives no eye diagram, so
// the meter has a Receiver of its own, on one of them.
func (m *monitor) survey() {
	// A read that brought nothing may be the last, which completes the final second.
	if m.now >= m.meter.due || len(m.in.iq) == 0 {
		channels := m.scanner.Channels()
		for _, found := range channels {
			if ch := m.channels[found.Offset]; ch != nil {
				ch.quality = found.Quality
			}
		}
		if len(m.in.iq) > 0 {
			m.aimMeter(channels)
		}
	}
	if m.meter.rx != nil {
		m.meter.rx.DecodeIQ(nil, m.in.iq)
	}
	if m.scanner.Overflowed() && !m.overflowed {
		m.overflowed = true
		log.Printf("there are more than %d carriers, so some go unheard for a time", receiver.MaxChannels)
	}
}

func (m *monitor) onAir(offset float64) bool {
	ch := m.channels[offset]
	return ch != nil && ch.title != "" && m.settled-ch.heard < silentAfter && math.Abs(offset-m.middle) < m.info.Rate/2
}

// aimMeter picks a channel that is on the air: a site's own if it can, and otherwise
// the one that it has.
func (m *monitor) aimMeter(channels []receiver.Channel) {
	current := func(offset float64) bool { return m.meter.rx != nil && offset == m.meter.Channel.Offset }
	if offset := m.meter.Channel.Offset; current(offset) && m.onAir(offset) && m.now-m.probed < meterHold {
		return
	}
	ranks := map[float64]int{}
	for _, site := range m.sites() {
		ranks[site.Offset] = 2
	}
	ranks[m.meter.Channel.Offset]++

	var best *receiver.Channel
	for _, ch := range channels {
		if m.onAir(ch.Offset) && (best == nil || ranks[ch.Offset] > ranks[best.Offset]) {
			best = &ch
		}
	}
	if best == nil || current(best.Offset) {
		return
	}
	config := m.config
	config.Offset = best.Offset - m.middle
	// It fails only for a channel on the very edge of the band, which then goes unmeasured.
	if rx, err := receiver.New(m.info.Rate, config); err == nil {
		m.meter, m.probed = meter{rx: rx, reading: reading{Channel: m.place(best.Offset)}}, m.now
	}
}
