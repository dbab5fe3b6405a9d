package track

import (
	"fmt"
	"io"
	"maps"
	"slices"
)

// WriteChannelMap writes a channel map in order of channel, in the form that
// [ReadChannelMap] and DSD-FME read.
func WriteChannelMap(w io.Writer, m ChannelMap) error {
	text := []byte("ChannelNumber(dec),frequency(Hz)\n")
	for _, number := range slices.Sorted(maps.Keys(m)) {
		text = fmt.Appendf(text, "%d,%d\n", number, m[number])
	}
	_, err := w.Write(text)
	return err
}
