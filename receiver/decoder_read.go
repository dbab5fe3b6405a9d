package receiver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"reflect"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/dmr"
)

// input is a reader that a Decoder is part of the way through.
type input struct {
	reader io.Reader
	format samples.Format
	read   func(dst []Event) ([]Event, error) // decodes the next piece
}

// Events returns the events of r, which is in the format Bursts, Hex, or one that
// [samples.SymbolReader] reads. They end, and can be resumed, as those of
// [Receiver.Events] can.
//
// Hex text may have been saved in any usual encoding or by a spreadsheet. Blank
// lines and anything after # are passed over, and a line may have 64 KiB at most.
func (d *Decoder) Events(ctx context.Context, r io.Reader, format samples.Format) iter.Seq2[Event, error] {
	// What has been read ahead from the same reader must not be lost.
	if !reflect.ValueOf(r).Comparable() || r != d.input.reader || format != d.input.format {
		read, err := d.newReader(r, format)
		if err != nil {
			return failure[Event](err)
		}
		d.input = input{r, format, read}
	}
	read := d.input.read
	next := func(ctx context.Context, dst []Event) ([]Event, error) {
		err := ctx.Err()
		if err == nil {
			dst, err = read(dst)
		}
		if err != nil && !isNotice(err) {
			dst = d.Flush(dst)
		}
		if errors.Is(err, io.EOF) {
			d.input = input{} // the reader may be rewound
		}
		return dst, err
	}
	return func(yield func(Event, error) bool) { d.backlog.each(ctx, next, yield) }
}

func (d *Decoder) newReader(r io.Reader, format samples.Format) (func([]Event) ([]Event, error), error) {
	switch format {
	case samples.Hex:
		return newHexReader(d, r).read, nil
	case samples.Bursts:
		return d.burstReader(r)
	}
	return d.symbolReader(r, format)
}

func (d *Decoder) symbolReader(r io.Reader, format samples.Format) (func([]Event) ([]Event, error), error) {
	symbols, err := samples.NewSymbolReader(r, format)
	if err != nil {
		return nil, err
	}
	soft := make([]bitbuf.Soft, 8192)
	return func(dst []Event) ([]Event, error) {
		n, err := symbols.Read(soft)
		return d.Decode(dst, soft[:n]), err
	}, nil
}

func (d *Decoder) burstReader(r io.Reader) (func([]Event) ([]Event, error), error) {
	if p := d.config.Protocol; p != Auto && p != DMR {
		return nil, fmt.Errorf("receiver: bursts are DMR, not %v", p)
	}
	var burst dmr.Burst
	count := 0
	return func(dst []Event) ([]Event, error) {
		count++
		n, err := io.ReadFull(r, burst[:])
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = fmt.Errorf("%w: burst %d has %d of its %d bytes", samples.ErrTruncated, count, n, len(burst))
		}
		if err != nil {
			return dst, err
		}
		return d.DecodeBurst(dst, burst, 0), nil
	}, nil
}
