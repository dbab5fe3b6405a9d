package receiver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode"

	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/demod/samples"
	"github.com/trunkcodec/trunkcodec/dmr"
	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// ErrTitle is wrapped by the error for a line of prose above the data of a hex
// file. It is only a notice: the events go on after it.
var ErrTitle = errors.New("passed over as a title")

// maxTitleLines allows for a title, a date and a header.
const maxTitleLines = 3

// Events returns the events of r, which is in the format Dibits, Packed, Bursts or
// Hex. They end as those of [Receiver.Events] do.
//
// Hex text may have been saved in any usual encoding or by a spreadsheet. Blank
// lines and anything after # are passed over, and a line may have 64 KiB at most.
func (d *Decoder) Events(ctx context.Context, r io.Reader, format samples.Format) iter.Seq2[Event, error] {
	switch format {
	case samples.Hex:
		return d.hexEvents(ctx, r)
	case samples.Bursts:
		return d.burstEvents(ctx, r)
	}
	dibits, err := samples.NewDibitReader(r, format)
	if err != nil {
		return failure(err)
	}
	var soft []bitbuf.Soft
	return pump(ctx, 4096, dibits.Read, func(dst []Event, dibits []byte) []Event {
		soft = soft[:0]
		for _, dibit := range dibits {
			levels := [2]bitbuf.Soft{bitbuf.Zero, bitbuf.One}
			soft = append(soft, levels[dibit>>1&1], levels[dibit&1])
		}
		return d.Decode(dst, soft)
	}, d.Flush)
}

func (d *Decoder) burstEvents(ctx context.Context, r io.Reader) iter.Seq2[Event, error] {
	if d.codecs[DMR] == nil {
		return failure(fmt.Errorf("receiver: bursts are DMR, not %v", d.protocols[0]))
	}
	count := 0
	read := func(bursts []dmr.Burst) (int, error) {
		n, err := io.ReadFull(r, bursts[0][:])
		if count++; errors.Is(err, io.ErrUnexpectedEOF) {
			err = fmt.Errorf("%w: burst %d has %d of its %d bytes", samples.ErrTruncated, count, n, len(bursts[0]))
		}
		return n / len(bursts[0]), err
	}
	return pump(ctx, 1, read, func(dst []Event, bursts []dmr.Burst) []Event {
		for _, burst := range bursts {
			dst = d.DecodeBurst(dst, burst, 0)
		}
		return dst
	}, d.Flush)
}

func (d *Decoder) hexEvents(ctx context.Context, r io.Reader) iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) {
		lines := textfile.NewScanner(r)
		var titles []error // why each line before the data is not data
		var started, stopped bool
		var fresh []Event
		read := func([]struct{}) (int, error) {
			if !lines.Scan() {
				switch {
				case lines.Err() != nil:
					return 0, lines.Err()
				case !started && len(titles) > 0:
					return 0, titles[0]
				}
				return 0, io.EOF
			}
			text := bareLine(lines.Text())
			if text == "" {
				return 0, nil
			}
			var err error
			if fresh, err = d.DecodeHex(fresh, text); err == nil {
				started = true
				return 0, nil
			}
			err = fmt.Errorf("line %d: %w", lines.Line(), err)
			if started || len(titles) == maxTitleLines || !isProse(text) {
				return 0, err
			}
			titles = append(titles, err)
			if stopped = !yield(Event{}, fmt.Errorf("line %d: %.40q %w", lines.Line(), text, ErrTitle)); stopped {
				return 0, io.EOF
			}
			return 0, nil
		}
		take := func(dst []Event, _ []struct{}) []Event {
			dst, fresh = append(dst, fresh...), fresh[:0]
			return dst
		}
		for e, err := range pump(ctx, 0, read, take, d.Flush) {
			if stopped || !yield(e, err) {
				return
			}
		}
	}
}

// bareLine takes off a comment, and the quotes and separators of a spreadsheet.
func bareLine(line string) string {
	line, _, _ = strings.Cut(line, "#")
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`"',;`, r) {
			return ' '
		}
		return r
	}, line))
}

// isProse tells words from hex with a mistake in it: a quarter of the line or more
// is letters that are no digits.
func isProse(line string) bool {
	letters := 0
	for _, r := range line {
		if unicode.IsLetter(r) && !unicode.Is(unicode.ASCII_Hex_Digit, r) {
			letters++
		}
	}
	return 4*letters >= len([]rune(line))
}

// ReadJSON returns the events of JSON lines, such as [Event.MarshalJSON] makes.
// Lines that name no protocol are taken to be of p. The events end at the first
// error, which names its line. A line may have 64 KiB at most.
func ReadJSON(r io.Reader, p Protocol) iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) {
		lines := textfile.NewScanner(r)
		lines.Verbatim = true
		for lines.Scan() {
			if strings.TrimSpace(lines.Text()) == "" {
				continue
			}
			e := Event{Protocol: p}
			if err := e.UnmarshalJSON(lines.Bytes()); err != nil {
				yield(Event{}, fmt.Errorf("line %d: %w", lines.Line(), err))
				return
			}
			if !yield(e, nil) {
				return
			}
		}
		if err := lines.Err(); err != nil {
			yield(Event{}, err)
		}
	}
}
