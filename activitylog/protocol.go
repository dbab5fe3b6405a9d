package activitylog

import (
	"fmt"
	"time"

	"github.com/trunkcodec/trunkcodec/edacs"
)

// Protocol is the section of the format that an entry belongs to.
type Protocol uint8

// The protocols. Their values are those of package receiver.
const (
	EDACS Protocol = iota + 1
	Motorola
	P25
	DMR
	NXDN
)

// String returns the protocol's name in lower case, as package receiver does.
func (p Protocol) String() string {
	if int(p) >= len(sections) {
		return fmt.Sprint(uint8(p))
	}
	return sections[p].name
}

// section is what the format says of one protocol, and how its entries are made
// and read back.
type section struct {
	name     string
	kinds    []*kind
	statuses []word

	// dataParts is the least number of parts in a data field. No two sections
	// have the same, as it is all that tells a line's protocol.
	dataParts int

	// parseData checks a data field, and returns it as a Logger writes it.
	parseData func(text string) (string, error)

	// log appends the entries of an event, and none for one of another protocol.
	log func(l *Logger, dst []Entry, t time.Time, e Event) []Entry

	// replay appends the records that an entry completes.
	replay func(d *Decoder, dst []Record, at time.Duration, e Entry) ([]Record, error)
}

// sections has a row for each protocol. It is filled by init because the rows'
// functions refer back to it.
var sections []section

func init() {
	sections = []section{
		EDACS: {
			name: "edacs", kinds: edacsKinds, statuses: edacsStatuses,
			dataParts: 1, parseData: rewritten(parseEDACSData, edacs.Word.String),
			log: only((*Logger).appendEDACS),
			replay: func(d *Decoder, dst []Record, at time.Duration, e Entry) ([]Record, error) {
				return d.edacs.add(dst, at, e)
			},
		},
		Motorola: {
			name: "motorola", kinds: motorolaKinds, statuses: motorolaStatuses,
			dataParts: 3, parseData: rewritten(parseMotorolaData, motorolaData),
			log: only((*Logger).appendMotorola),
			replay: func(d *Decoder, dst []Record, at time.Duration, e Entry) ([]Record, error) {
				return d.motorola.add(dst, at, e)
			},
		},
		P25: {
			name: "p25", kinds: p25Kinds,
			dataParts: 2, parseData: rewritten(parseP25Data, p25Data),
			log: logEach(appendP25), replay: replayEach(replayP25),
		},
		DMR: {
			name: "dmr", kinds: dmrKinds, statuses: dmrStatuses,
			dataParts: 5, parseData: rewritten(parseDMRData, dmrField.String),
			log: logEach(appendDMR), replay: replayEach(replayDMR),
		},
		NXDN: {
			name: "nxdn", kinds: nxdnKinds, statuses: dmrStatuses,
			dataParts: 4, parseData: rewritten(parseNXDNData, nxdnField.String),
			log: logEach(appendNXDN), replay: replayEach(replayNXDN),
		},
	}
}

// protocolOfData returns the protocol whose data field has the given number of parts.
func protocolOfData(parts int) Protocol {
	var best Protocol
	for p, s := range sections {
		if s.dataParts <= parts && s.dataParts > sections[best].dataParts {
			best = Protocol(p)
		}
	}
	return best
}

// rewritten makes a section's parseData from a data field's parser and writer.
func rewritten[T any](parse func(string) (T, error), write func(T) string) func(string) (string, error) {
	return func(text string) (string, error) {
		data, err := parse(text)
		if err != nil {
			return "", err
		}
		return write(data), nil
	}
}

// only makes a section's log from a method that takes one codec's events.
func only[E Event](log func(*Logger, []Entry, time.Time, E) []Entry) func(*Logger, []Entry, time.Time, Event) []Entry {
	return func(l *Logger, dst []Entry, t time.Time, e Event) []Entry {
		if e, ok := e.(E); ok {
			return log(l, dst, t, e)
		}
		return dst
	}
}

// logEach is only for a protocol whose events are logged with no memory of others.
func logEach[E Event](log func([]Entry, time.Time, E) []Entry) func(*Logger, []Entry, time.Time, Event) []Entry {
	return only(func(_ *Logger, dst []Entry, t time.Time, e E) []Entry { return log(dst, t, e) })
}

// replayEach makes a section's replay for a protocol whose entries each stand alone.
func replayEach(replay func([]Record, time.Duration, Entry) ([]Record, error)) func(*Decoder, []Record, time.Duration, Entry) ([]Record, error) {
	return func(_ *Decoder, dst []Record, at time.Duration, e Entry) ([]Record, error) { return replay(dst, at, e) }
}
