package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"time"

	"github.com/trunkcodec/trunkcodec/activitylog"
	"github.com/trunkcodec/trunkcodec/receiver"
)

const (
	// maxComplaints is how many bad lines of a log or a table are reported one by one.
	maxComplaints = 10

	// maxLogChannels bounds the memory that the channels named in a log or in JSON can claim.
	maxLogChannels = 1024
)

// replay reads an activity log back.
type replay struct {
	*session
	reader   *activitylog.Reader
	decoders map[float64]*activitylog.Decoder // keyed as the session's channels
	origin   time.Time                        // of the first entry
	records  []activitylog.Record
}

// logEvents returns the events in an activity log. A bad line costs that line only.
//
// The activity log outputs get the entries as they stand, unless a flag asks for
// something else to be made of them.
func logEvents(ctx context.Context, s *session) iter.Seq2[receiver.Event, error] {
	s.verbatim = !s.options.flags.given("afs", "fleetmap", "start")
	r := replay{session: s, reader: activitylog.NewReader(s.in), decoders: map[float64]*activitylog.Decoder{}}
	return func(yield func(receiver.Event, error) bool) {
		var fresh []receiver.Event
		bad := 0
		for ended := false; !ended; {
			entry, err := r.reader.Read()
			ended = errors.Is(err, io.EOF) || ctx.Err() != nil || s.writeError() != nil
			if ended {
				fresh, err = r.flushAll(fresh), nil
			} else if err == nil {
				if fresh, err = r.decode(fresh, entry); err != nil {
					err = fmt.Errorf("line %d: %w", r.reader.Line(), err)
				}
			}
			if err != nil {
				bad++
				if bad <= maxComplaints {
					s.note("%s: %v", s.in.name, err)
				}
			}
			for _, e := range fresh {
				if !yield(e, nil) {
					return
				}
			}
			fresh = fresh[:0]
		}
		if bad > 0 {
			yield(receiver.Event{}, fmt.Errorf("%s could not be read", plural(bad, "line")))
		}
	}
}

// decode appends the events that entry completes.
func (r *replay) decode(dst []receiver.Event, entry activitylog.Entry) ([]receiver.Event, error) {
	o := r.options
	if o.config.Protocol != receiver.Auto && o.config.Protocol.String() != entry.Protocol.String() {
		return dst, nil
	}
	if len(r.decoders) == 0 {
		header := r.reader.Header()
		o.header = activitylog.Header{System: cmp.Or(o.header.System, header.System), Site: cmp.Or(o.header.Site, header.Site)}
		r.origin, r.start = entry.Time, cmp.Or(o.start, entry.Time)
	}
	offset, err := r.enter(&entry)
	if err != nil {
		return dst, err
	}
	if r.verbatim {
		r.writeEntry(r.channel(offset), entry)
	}
	r.records, err = r.decoders[offset].Decode(r.records[:0], entry)
	return r.appendRecords(dst, offset), err
}

// enter returns the channel of an entry, and takes off the column that a scan named it in.
func (r *replay) enter(entry *activitylog.Entry) (offset float64, err error) {
	name := entry.Value(activitylog.Chan)
	if name != "" {
		entry.Descriptions = entry.Descriptions[:len(entry.Descriptions)-1]
		if offset, err = parseHertz(name); err != nil {
			return 0, fmt.Errorf("channel %.24q: %w", name, err)
		}
		offset -= r.in.info.Frequency
	}
	if r.decoders[offset] == nil {
		if len(r.decoders) == maxLogChannels {
			return 0, fmt.Errorf("a log may name %d channels at most", maxLogChannels)
		}
		r.decoders[offset] = &activitylog.Decoder{Start: r.origin}
		r.channel(offset).name = name
	}
	return offset, nil
}

func (r *replay) flushAll(dst []receiver.Event) []receiver.Event {
	for _, offset := range r.offsets() {
		r.records = r.decoders[offset].Flush(r.records[:0])
		dst = r.appendRecords(dst, offset)
	}
	return dst
}

func (r *replay) appendRecords(dst []receiver.Event, offset float64) []receiver.Event {
	for _, record := range r.records {
		e := receiver.NewEvent(record.At, record.Event)
		e.Offset = offset
		dst = append(dst, e)
	}
	return dst
}
