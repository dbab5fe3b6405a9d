package main

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

// snapshot is all that the page shows, but for the waterfall. Each one is whole, so a
// browser that joins late or misses some needs nothing replayed.
type snapshot struct {
	Input    string     `json:"input"`
	IQ       bool       `json:"iq"`   // and not audio, which does not show the deviation
	Wide     bool       `json:"wide"` // every channel is decoded
	State    inputState `json:"state"`
	Error    string     `json:"error,omitempty"`
	Time     track.Time `json:"time"`
	Messages int64      `json:"messages"` // that passed their check

	Band     *band         `json:"band,omitempty"` // nil for audio
	Channels []channelView `json:"channels,omitempty"`
	Calls    []call        `json:"calls,omitempty"` // the newest first, and live ones before ended
	Sites    []siteView    `json:"sites,omitempty"`

	siteFacts // of the first site

	Log    []logLine `json:"log,omitempty"`
	News   []logLine `json:"news,omitempty"` // Log without the repeats
	Signal reading   `json:"signal"`
}

type inputState string

const (
	running inputState = "running"
	stalled inputState = "stalled"
	ended   inputState = "ended"
	failed  inputState = "failed"
)

// place says where a channel is, in Hz.
type place struct {
	Offset    float64 `json:"offset"`
	Frequency int64   `json:"frequency,omitzero"` // 0 while the centre is not known
}

func (m *monitor) place(offset float64) place { return place{offset, m.system.Frequency(offset)} }

// band is the axis of the spectrum, in Hz.
type band struct {
	Middle float64 `json:"middle"` // as an offset
	Width  float64 `json:"width"`

	// Centre is the frequency of offset 0, and 0 if it is not known. A site that names
	// its own channel corrects it, and gives the TunerError.
	Centre     float64 `json:"centre"`
	TunerError float64 `json:"tuner_error"`

	Rows int64 `json:"rows"` // the number that the waterfall's next row will have, at least
}

type channelView struct {
	place
	Title string  `json:"title"` // of the air interface
	Hue   int     `json:"hue"`   // which of the air interfaces it is, for its colour
	OnAir bool    `json:"on_air"`
	SNR   float64 `json:"snr,omitzero"`
}

// interfaces lists the titles of the air interfaces.
var interfaces = func() (titles []string) {
	for _, p := range receiver.Protocols() {
		for _, mode := range p.Modes() {
			titles = append(titles, mode.Interface)
		}
	}
	return slices.Compact(titles)
}()

type call struct {
	track.Call
	Description string `json:"description,omitempty"`
	Clock       string `json:"clock"` // the time of day at its start
	Live        bool   `json:"live"`
}

func (m *monitor) snapshot() snapshot {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := snapshot{
		Input:    m.in.name,
		IQ:       m.info.IQ,
		Wide:     m.scanner != nil,
		State:    running,
		Time:     track.Time(m.now),
		Messages: m.good,
		Channels: m.channelViews(),
		Calls:    m.calls(),
		Sites:    m.siteViews(),
		Log:      m.log.all,
		News:     m.log.news,
		Signal:   m.meter.reading,
	}
	switch {
	case errors.Is(m.end, io.EOF):
		s.State = ended
	case m.end != nil:
		s.State, s.Error = failed, m.end.Error()
	case time.Since(m.lastRead) > stallAfter:
		s.State = stalled
	}
	if s.IQ {
		s.Band = &band{Middle: m.middle, Width: m.info.Rate, Rows: m.spectrum.number}
		s.Band.Centre, s.Band.TunerError, _ = m.system.Calibration()
	}
	if len(s.Sites) > 0 {
		s.siteFacts = s.Sites[0].siteFacts
	} else {
		s.siteFacts = factsOf(new(track.Tracker))
	}
	s.Signal.Channel = m.place(s.Signal.Channel.Offset) // the centre may since have been learned
	if at := s.Signal.Channel; s.Wide && s.Signal.Locked && m.info.Frequency != 0 {
		// The meter is tuned to the carrier, so count from where that ought to be.
		s.Signal.Offset += m.info.Frequency + at.Offset - float64(at.Frequency)
	}
	return s
}

func (m *monitor) channelViews() (views []channelView) {
	for _, offset := range slices.Sorted(maps.Keys(m.channels)) {
		if ch := m.channels[offset]; ch.title != "" {
			views = append(views, channelView{m.place(offset), ch.title, slices.Index(interfaces, ch.title), m.onAir(offset), ch.quality.SNR})
		}
	}
	return views
}

func (m *monitor) calls() (calls []call) {
	newestFirst := func(a, b track.Call) int { return cmp.Or(cmp.Compare(b.Start, a.Start), cmp.Compare(b.ID, a.ID)) }
	live := slices.SortedFunc(slices.Values(m.system.Calls()), newestFirst)
	for i, c := range slices.Concat(live, slices.SortedFunc(slices.Values(m.ended), newestFirst)) {
		calls = append(calls, call{
			Call:        c,
			Description: m.system.Template.Talkgroups[c.Group].Description,
			Clock:       m.info.Start.Add(time.Duration(c.Start)).Format(time.TimeOnly),
			Live:        i < len(live),
		})
	}
	return calls
}
