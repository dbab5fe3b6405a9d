package track

import (
	"cmp"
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

// LoadChannelMap reads a channel map as DSD-FME does: a header line, then on each
// line a channel, a frequency and perhaps a comment. The frequency may be in Hz,
// kHz or MHz, with a decimal point or comma; an empty one or 0 marks an unused
// channel. Of two frequencies, the repeater's output is taken. The limits, the
// forms accepted, the notices and the errors are as for [LoadTalkgroups].
func LoadChannelMap(r io.Reader) (ChannelMap, []Notice, error) {
	f := channelFile{channels: ChannelMap{}, lines: map[int]int{}, frequency: 1, rival: 2}
	notices, err := readSheet(r, &f)
	return f.channels, notices, err
}

// ReadChannelMap is [LoadChannelMap] for a file that should have no odd row. It
// returns every good row, and an error that names the first line left out.
func ReadChannelMap(r io.Reader) (ChannelMap, error) {
	channels, notices, err := LoadChannelMap(r)
	return channels, cmp.Or(err, firstSkipped(notices))
}

type channelFile struct {
	channels           ChannelMap
	lines              map[int]int // where each channel was first given
	channel, frequency int         // columns
	rival              int         // a column that may be the output instead, or -1
	link               link        // of the frequency column, by its name
	paired             bool        // the header names two frequencies
	told               bool        // the user knows that the column is a guess
}

func (*channelFile) kind() tableKind { return channelList }

func (f *channelFile) header(cells []string) bool {
	named := func(words ...string) (columns []int) {
		for _, word := range words {
			for i, cell := range cells {
				if strings.Contains(columnName(cell), word) && !slices.Contains(columns, i) {
					columns = append(columns, i)
				}
			}
		}
		return columns
	}
	frequencies := named("freq", "hz")
	for i, cell := range cells {
		// A name such as "Output" or "Base TX" needs no "frequency"; "Output Tone" is something else.
		if onlyLink.MatchString(columnName(cell)) {
			frequencies = append(frequencies, i)
		}
	}
	slices.SortStableFunc(frequencies, func(a, b int) int { return cmp.Compare(linkOf(cells[a]), linkOf(cells[b])) })
	if len(frequencies) == 0 || slices.ContainsFunc(cells, startsWithDigit) {
		return false
	}
	channels := slices.DeleteFunc(named("lcn", "lsn", "chan"), func(i int) bool { return i == frequencies[0] })
	if len(channels) == 0 {
		return false
	}
	f.channel, f.frequency, f.rival, f.link = channels[0], frequencies[0], -1, linkOf(cells[frequencies[0]])
	f.paired = len(frequencies) > 1
	if f.paired && f.link != downlink && linkOf(cells[frequencies[1]]) != uplink {
		f.rival = frequencies[1]
	}
	return true
}

// headless also serves a header in other words, which counts as a title.
func (*channelFile) headless(r row) bool {
	return len(r.cells) >= 2 && allDigits(bareNumber(r.cells[0]))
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
	if r.separator == ',' && allDigits(cell) && cell != "0" && len(cell) <= wholeMHzDigits && allDigits(next) && f.frequency+1 != f.channel && !f.paired {
		return fmt.Errorf("%s,%.12s could be one frequency or two cells; write it with a decimal point", cell, next)
	}
	hz, err := parseFrequency(cell)
	if err != nil {
		return fmt.Errorf("frequency %w", err)
	}
	hz = f.output(r, hz)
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

// output returns the repeater's output: hz, which is from the frequency column, or the row's other frequency.
func (f *channelFile) output(r row, hz int64) int64 {
	var other int64
	if cell := r.cell(f.rival); looksLikeFrequency(cell) {
		other, _ = parseFrequency(cell)
	}
	switch {
	case isUplink(hz) && other > 0 && !isUplink(other):
		return other
	case f.told || hz == 0:
	case f.link == uplink:
		f.told = true
		r.note("the file gives only the repeater's input, on which the site is not heard")
	case other > 0 && other != hz && !isUplink(other):
		f.told = true
		r.note(`of two frequencies, column %d is taken as the repeater's output; head the other "Output" if it is not`, f.frequency+1)
	}
	return hz
}
