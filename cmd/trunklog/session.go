package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/dmr/voicefeed"
	"github.com/trunkcodec/trunkcodec/edacs"
	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

// outputBuffer makes the cost of writing small beside that of decoding.
const outputBuffer = 64 << 10

// session is one run of decode or scan.
type session struct {
	con     *console
	options *options
	in      *input
	start   time.Time

	// At most one of these is set, to be asked about the signal.
	receiver *receiver.Receiver
	scanner  *receiver.Scanner
	decoder  *receiver.Decoder

	channels map[float64]*channel // by offset; decode has only one
	verbatim bool                 // the input is a log, and supplies the entries
	shown    int                  // lines of the display format, or of calls

	out      *bufio.Writer // keeps its first error, for flush to return
	logs     []*logWriter
	feed     *voicefeed.Server
	progress progress

	talkgroups   track.Talkgroups
	channelMap   track.ChannelMap
	system       *track.System // nil unless an option needs it
	recording    recording
	planDisputed bool // the user has been told

	// Buffers, reused to save allocations.
	updates []track.Update
	entries []activitylog.Entry
	line    []byte
}

// channel is what is remembered of one frequency.
type channel struct {
	name   string // empty unless scanning
	logger activitylog.Logger
	tally  tally
	dumped *edacs.Event // the last whose frame was dumped
}

// runSession decodes the input of o with the events that listen makes of it.
func runSession(ctx context.Context, con *console, o *options, listen func(context.Context, *session) (steps, error)) error {
	s := &session{con: con, options: o, channels: map[float64]*channel{}, out: bufio.NewWriterSize(con, outputBuffer)}
	var err error
	if err = s.loadFiles(); err != nil {
		return err
	}
	if err := checkNewFile(o.saveChannels); err != nil {
		return fmt.Errorf("-savechannels: %w", err)
	}
	// Clients can connect while the input is still silent.
	if err := s.openFeed(); err != nil {
		return err
	}
	if s.feed != nil {
		defer func() { _ = s.feed.Close() }()
	}
	if s.in, err = openInput(ctx, con, o); err != nil {
		return err
	}
	s.in.onRead, s.start = s.tick, o.start
	if s.start.IsZero() {
		s.start = s.in.startTime()
	}
	heard, err := listen(ctx, s)
	if err != nil {
		return err
	}
	s.system = s.newSystem()
	if err := s.recording.open(o.recordDir, s.start); err != nil {
		return err
	}
	if err := s.openLogs(); err != nil {
		return err
	}

	readErr := s.consume(heard)
	if ctx.Err() != nil {
		readErr = nil
	}
	if err := s.finish(); err != nil {
		return err
	}
	if !o.quiet && (readErr == nil || len(s.channels) > 0) {
		s.summarise()
	}
	if readErr != nil {
		return fmt.Errorf("%s: %w", s.in.name, readErr)
	}
	return nil
}

// consume writes out the events until they end, and returns why they did.
func (s *session) consume(heard steps) error {
	for step, err := range heard {
		if errors.Is(err, receiver.ErrTitle) {
			s.note("%s: %v", s.in.name, err)
		} else if err != nil {
			return err
		}
		s.followCarriers(step.Carriers)
		for _, e := range step.Events {
			if err := s.handle(e); err != nil {
				return err
			}
		}
		if ch := s.channels[0]; ch != nil && s.receiver != nil {
			ch.tally.measure(s.receiver.Quality())
		}
		s.advance(step.Settled)
	}
	return nil
}

func (s *session) handle(e receiver.Event) error {
	o, ch := s.options, s.channel(e.Offset)
	if d, ok := e.Detail.(*dmr.Event); ok && s.feed != nil {
		s.feed.Send(*d)
	}
	ch.tally.Add(e)
	if o.frames {
		s.writeFrame(ch, e)
	}
	if (o.output == outputDisplay || len(s.logs) > 0) && !s.verbatim {
		s.entries = ch.logger.Add(s.entries[:0], e.Time, e)
		for _, entry := range s.entries {
			s.writeEntry(ch, entry)
		}
	}
	s.follow(e)
	switch o.output {
	case outputJSON:
		var err error
		if s.line, err = e.AppendJSON(s.line[:0]); err != nil {
			return err
		}
		s.line = append(s.line, '\n')
		_, _ = s.out.Write(s.line)
	case outputText:
		s.writeText(ch, e)
	}
	return nil
}

// tick runs before each read of the input. If that may wait, all that has been
// decoded goes out first. An error in writing ends the input.
func (s *session) tick() error {
	if s.in.live() {
		return s.flush()
	}
	if s.con.stderrIsTerminal && !s.options.quiet && s.progress.due(time.Now()) {
		if done, known := s.in.fraction(); known {
			_ = s.flush() // the bar must not land in the middle of a line
			s.con.setStatus(s.progress.bar(done))
		}
	}
	return s.writeError()
}

// channel returns the state of the channel at an offset.
func (s *session) channel(offset float64) *channel {
	ch := s.channels[offset]
	if ch == nil {
		ch = &channel{logger: activitylog.Logger{Start: s.start, AFS: s.options.split, Fleet: s.options.fleet}}
		if s.options.scanning {
			ch.name = channelName(s.in.info.Frequency, offset)
		}
		s.channels[offset] = ch
	}
	return ch
}

// offsets returns the keys of s.channels from the lowest up.
func (s *session) offsets() []float64 { return slices.Sorted(maps.Keys(s.channels)) }

// column returns the start of a line for ch.
func (ch *channel) column() string {
	if ch.name == "" {
		return ""
	}
	return ch.name + "\t"
}

// note writes a notice in its place among the data.
func (s *session) note(format string, args ...any) {
	_ = s.out.Flush()
	s.con.note(format, args...)
}

func (s *session) flush() error {
	_ = s.out.Flush()
	for _, log := range s.logs {
		_ = log.out.Flush()
	}
	return s.writeError()
}

// writeError returns the first failure of any output.
func (s *session) writeError() error {
	_, err := s.out.Write(nil)
	for _, log := range s.logs {
		_, logErr := log.out.Write(nil)
		err = cmp.Or(logErr, err) // a full disk matters more than a closed pipe
	}
	return cmp.Or(s.recording.err, err)
}

// finish writes what waits for the end of the input, and closes the outputs.
func (s *session) finish() error {
	s.conclude()
	for _, log := range s.logs {
		log.begin(s.options.header)
	}
	err := s.flush()
	for _, log := range s.logs {
		err = cmp.Or(log.close(), err)
	}
	s.con.clearStatus()
	return cmp.Or(s.saveChannels(), err)
}
