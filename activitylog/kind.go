package activitylog

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/exp/constraints"
)

// kind is one row of the format's tables. It serves the display and the file,
// in writing and in reading.
type kind struct {
	Kind
	columns []Label // blank where the file leaves a column empty
}

const blank Label = ""

func newKind(short, long string, columns ...Label) *kind { return &kind{Kind{short, long}, columns} }

// The kinds that several protocols have.
var (
	firstWord    = newKind("First OSW", "First OSW")
	receiveError = newKind("Receive Error", "Receive Error")
)

// word is a value that the display abbreviates.
type word struct{ short, long string }

var modes = []word{{"A", "Analog"}, {"D", "Digital"}}

// findWord looks up a value of Sts or Mod by either of its forms, in any case.
func findWord(p Protocol, label Label, text string) (word, bool) {
	words := modes
	if label == Sts && int(p) < len(sections) {
		words = sections[p].statuses
	}
	i := slices.IndexFunc(words, func(w word) bool { return strings.EqualFold(w.long, text) || strings.EqualFold(w.short, text) })
	if i < 0 {
		return word{}, false
	}
	return words[i], true
}

// summary is what the log says of a message. The zero value leaves it out.
type summary struct {
	kind   *kind
	values []string // one for each column that is not blank; "" if it is not known
}

func (k *kind) with(values ...string) summary { return summary{k, values} }

func (s summary) entry(t time.Time, p Protocol, data string) Entry {
	return Entry{Time: t, Protocol: p, Data: data, Kind: s.kind.Kind, Descriptions: s.descriptions()}
}

// appendBare appends the entry of an event with no blocks, if it is the one kind that needs no data.
func (s summary) appendBare(dst []Entry, t time.Time, p Protocol) []Entry {
	if s.kind != receiveError {
		return dst
	}
	return append(dst, s.entry(t, p, ""))
}

func (s summary) descriptions() []Description {
	var all []Description
	values := s.values
	for column, label := range s.kind.columns {
		if label == blank {
			continue
		}
		if values[0] != "" {
			if all == nil {
				all = make([]Description, 0, len(s.kind.columns))
			}
			all = append(all[:column], Description{label, values[0]})
		}
		values = values[1:]
	}
	return all
}

func decimal[T constraints.Unsigned](v T) string { return strconv.FormatUint(uint64(v), 10) }
