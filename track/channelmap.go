package track

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// maxChannel is the largest channel number of any protocol: P25's have 16 bits.
const maxChannel = 1<<16 - 1

// ChannelMap gives the downlink frequency in Hz of each [Channel.Number].
type ChannelMap map[int]int64

// ReadChannelMap reads a channel map as DSD-FME does: a header line, then on each
// line a channel, a frequency and perhaps a comment. The frequency may be in Hz,
// kHz or MHz, with a decimal point or comma; an empty one or 0 marks an unused
// channel. The limits, the forms accepted and the errors are as for [ReadTalkgroups].
func ReadChannelMap(r io.Reader) (ChannelMap, error) {
	f := channelFile{channels: ChannelMap{}, lines: map[int]int{}, frequency: 1}
	return f.channels, readSheet(r, &f)
}

type channelFile struct {
	channels           ChannelMap
	lines              map[int]int // where each channel was first given
	channel, frequency int         // columns
}

func (f *channelFile) header(cells []string) bool {
	find := func(not int, words ...string) int {
		for _, word := range words {
			for i, cell := range cells {
				if i != not && strings.Contains(columnName(cell), word) {
					return i
				}
			}
		}
		return -1
	}
	frequency := find(-1, "freq", "hz")
	channel := find(frequency, "lcn", "lsn", "chan")
	if frequency < 0 || channel < 0 || slices.ContainsFunc(cells, startsWithDigit) {
		return false
	}
	f.channel, f.frequency = channel, frequency
	return true
}

// headless also serves a header in other words, which counts as a title.
func (*channelFile) headless(cells []string) bool {
	return len(cells) >= 2 && allDigits(bareNumber(cells[0]))
}

func (*channelFile) missing() error {
	return errors.New("no line with a channel number and then a frequency was found")
}

func (f *channelFile) add(r row) error {
	number, err := parseID(r.cell(f.channel), r.separator, maxChannel)
	if err != nil {
		return fmt.Errorf("channel %w", err)
	}
	cell, next := r.cell(f.frequency), r.cell(f.frequency+1)
	if cell == "" {
		return nil
	}
	const wholeMHzDigits = 4
	if r.separator == ',' && allDigits(cell) && cell != "0" && len(cell) <= wholeMHzDigits && allDigits(next) && f.frequency+1 != f.channel {
		return fmt.Errorf("%s,%.12s could be one frequency or two cells; write it with a decimal point", cell, next)
	}
	hz, err := parseFrequency(cell)
	if err != nil {
		return fmt.Errorf("frequency %w", err)
	}
	channel := int(number)
	switch first, repeated := f.channels[channel]; {
	case hz == 0:
	case !repeated:
		f.channels[channel], f.lines[channel] = hz, r.line
	case first != hz:
		return fmt.Errorf("channel %d is %d Hz here and %d Hz on line %d", channel, hz, first, f.lines[channel])
	}
	return nil
}
