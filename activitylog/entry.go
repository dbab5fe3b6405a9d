package activitylog

import (
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

// Entry is one line of the log.
type Entry struct {
	Time     time.Time
	Protocol Protocol
	Data     string // the data field, without its quotes
	Kind     Kind

	// Descriptions holds the columns after the kind. An empty one is the zero value.
	Descriptions []Description
}

// Kind is the type of an entry, by its two names.
type Kind struct {
	Short string // on the display: "TG Grant"
	Long  string // in the file: "Talkgroup Voice Channel Grant"
}

// Description is one labelled value, as the file gives it.
type Description struct {
	Label Label
	Value string
}

// Label says what a value is. Values are decimal unless the label says otherwise.
type Label string

// The labels.
const (
	Sid  Label = "Sid"  // system ID, in hex
	Site Label = "Site" // site ID
	Tid  Label = "Tid"  // talkgroup; in AFS form under EDACS Standard Addressing
	Uid  Label = "Uid"  //nolint:revive // unit ID, spelt as the format spells it
	Pid  Label = "Pid"  // patch ID
	Mid  Label = "Mid"  // patch member
	Lcn  Label = "Lcn"  // channel; for P25 all 16 bits
	Sts  Label = "Sts"  // status of a call, in words
	Mod  Label = "Mod"  // "Analog" or "Digital"

	LcnT Label = "LcnT" // channel on which the site transmits
	LcnR Label = "LcnR" // channel on which it receives
	Gad  Label = "Gad"  // group address
	Sad  Label = "Sad"  // source address
	Tad  Label = "Tad"  // target address
	Src  Label = "Src"  // source ID
	Iden Label = "Iden" // channel identifier
	Bw   Label = "Bw"   // bandwidth, unscaled
	Tofs Label = "Tofs" // transmit offset, unscaled
	Csp  Label = "Csp"  // channel spacing, unscaled
	Bfrq Label = "Bfrq" // base frequency, unscaled
	Sub  Label = "Sub"  // RF subsystem
	Wacn Label = "Wacn" // wide-area network, in hex

	Slot Label = "Slot" // timeslot, 1 or 2
	Net  Label = "Net"  // DMR network, or NXDN system code

	// Chan, in one word such as 851.0125MHz, says where an entry was heard. A Logger
	// never gives it: add it as the last column of a log that mixes channels.
	Chan Label = "Chan"
)

// Value returns the first value with the given label, or "" if there is none.
func (e Entry) Value(label Label) string {
	for _, d := range e.Descriptions {
		if d.Label == label {
			return d.Value
		}
	}
	return ""
}

// Display returns the line of the display format, without an ending: the time
// of day, the short kind and the descriptions, separated by tabs.
func (e Entry) Display() string {
	var line strings.Builder
	line.WriteString(e.Time.Format(time.TimeOnly) + "\t" + textfile.Printable(e.Kind.Short))
	separator := "\t"
	for _, d := range e.Descriptions {
		// The display's EDACS patch list has no member.
		if d == (Description{}) || e.Protocol == EDACS && d.Label == Mid {
			continue
		}
		line.WriteString(separator + textfile.Printable(string(d.Label)+":"+e.displayValue(d)))
		separator = ", "
	}
	return line.String()
}

func (e Entry) displayValue(d Description) string {
	switch {
	case d.Label == Mod && e.Protocol == Motorola && strings.Contains(e.Value(Sts), "DES"):
		return "E" // for encryption, which the file leaves to Sts
	case d.Label == Mod, d.Label == Sts:
		if w, ok := findWord(e.Protocol, d.Label, d.Value); ok {
			return w.short
		}
	}
	return d.Value
}

// Line returns the line of the file format, without an ending.
func (e Entry) Line() string {
	var line strings.Builder
	line.WriteString(e.Time.Format("01/02/2006 15:04:05") + "\t\"" + textfile.Cell(e.Data) + "\"\t" + textfile.Cell(e.Kind.Long))
	for _, d := range e.Descriptions {
		line.WriteByte('\t')
		if d != (Description{}) {
			line.WriteString(textfile.Cell(string(d.Label) + ":" + d.Value))
		}
	}
	return line.String()
}
