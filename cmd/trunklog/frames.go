package main

import (
	"fmt"
	"io"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/receiver"
)

// frameWriter stores frames in one of encode's formats, each as it comes.
type frameWriter interface {
	// expect says which message the next frames are for. It fails if the format
	// cannot hold them.
	expect(e receiver.Event) error
	write(frame bitbuf.Buffer) error
	close() error
}

func newFrameWriter(con *console, o encodeOptions) (frameWriter, error) {
	switch o.format {
	case samples.Hex:
		return hexWriter{con}, nil
	case samples.Bursts:
		return &burstWriter{con: con, slot: o.slot}, nil
	case samples.Dibits, samples.Packed, samples.TwoLevel:
		out, err := samples.NewDibitWriter(con, o.format)
		return &dibitWriter{out: out, twoLevel: o.format == samples.TwoLevel}, err
	}
	// Given the file itself, a WAV header gets its true length.
	out, err := samples.NewWriter(con.stdout, o.format, samples.Info{Rate: o.rate, IQ: o.iq})
	return &sampleWriter{out: out, options: o}, err
}

type hexWriter struct{ out io.Writer }

func (hexWriter) expect(receiver.Event) error { return nil }
func (hexWriter) close() error                { return nil }

func (w hexWriter) write(frame bitbuf.Buffer) error {
	_, err := fmt.Fprintln(w.out, frame.Hex())
	return err
}

type dibitWriter struct {
	out      io.WriteCloser
	twoLevel bool
	dibits   []byte
}

func (w *dibitWriter) expect(e receiver.Event) error {
	if w.twoLevel && e.Modes()[0].Waveform.Levels != 2 {
		return fmt.Errorf("%s has four levels, so use -output dibits", e.Protocol.Title())
	}
	return nil
}

func (w *dibitWriter) close() error { return w.out.Close() }

func (w *dibitWriter) write(frame bitbuf.Buffer) error {
	w.dibits = w.dibits[:0]
	for pos := 0; pos < frame.Len(); pos += 2 { // every protocol's frames are of even length
		w.dibits = append(w.dibits, byte(frame.Uint(pos, 2)))
	}
	_, err := w.out.Write(w.dibits)
	return err
}

// burstWriter keeps one timeslot, as bare bursts do not say which they are on.
type burstWriter struct {
	con     *console
	slot    dmr.Slot
	next    dmr.Slot // of the next frame; an encoder alternates from its first message's
	leftOut int
}

func (w *burstWriter) expect(e receiver.Event) error {
	d, ok := e.Detail.(*dmr.Event)
	if !ok {
		return fmt.Errorf("bursts hold only DMR, not %v", e.Protocol)
	}
	if d.Link.Reassembled {
		return nil
	}
	slot := max(d.Link.Stream(), 1)
	if w.next == 0 {
		w.next = slot
	}
	if w.slot == 0 {
		w.slot = slot
	}
	if _, idle := d.Message.(dmr.Idle); slot != w.slot && !idle || d.Link.Kind == dmr.KindShortLC {
		w.leftOut++
	}
	return nil
}

func (w *burstWriter) write(frame bitbuf.Buffer) (err error) {
	if w.next == w.slot {
		_, err = w.con.Write(frame.Slice(dmr.CACHBits, dmr.FrameBits).Bytes(nil))
	}
	w.next = w.next%2 + 1
	return err
}

func (w *burstWriter) close() error {
	if w.leftOut > 0 {
		w.con.note("left out %s not on timeslot %d; -slot chooses it", plural(w.leftOut, "message"), w.slot)
	}
	return nil
}
