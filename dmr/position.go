package dmr

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// PositionFormat is the way in which a [PositionReport] is packed.
type PositionFormat uint8

// The formats of a PositionReport.
const (
	PositionLRRP PositionFormat = iota // Motorola's protocol, on UDP port 4001
	PositionNMEA                       // Tier III unified data (ETSI TS 102 361-4)
)

var positionFormatNames = []string{"lrrp", "nmea"}

// String returns the name of the format.
func (f PositionFormat) String() string { return layout.Name(positionFormatNames, f) }

// MarshalText returns the name that String gives.
func (f PositionFormat) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (f *PositionFormat) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(f, "format", positionFormatNames, text)
}

// PositionReport is where Source says that it is. It follows its [Packet]. Degrees of
// position are rounded to six places, and other measures to three.
//
//trunkcodec:message position_report
type PositionReport struct {
	Parties
	Latitude  Measure        `json:"latitude,omitzero"`  // degrees north
	Longitude Measure        `json:"longitude,omitzero"` // degrees east
	Fix       bool           `json:"fix"`                // otherwise the position is absent or stale
	Speed     Measure        `json:"speed,omitzero"`     // m/s
	Heading   Measure        `json:"heading,omitzero"`   // degrees from north
	Time      Timestamp      `json:"time,omitzero"`
	Format    PositionFormat `json:"format"`

	// Only LRRP has these.
	Radius        Measure `json:"radius,omitzero"`         // of the uncertainty, in metres
	Altitude      Measure `json:"altitude,omitzero"`       // metres
	AltitudeError Measure `json:"altitude_error,omitzero"` // metres
	Climb         Measure `json:"climb,omitzero"`          // m/s
	Request       Payload `json:"request,omitzero"`        // the ID of the request that it answers
	Result        uint16  `json:"result,omitzero"`         // 0 success, 0x10 no fix
}

// Measure is a quantity that a report may leave out. It is a number in JSON.
type Measure struct {
	Value float64
	Known bool
}

// degrees and measure round to the places that a PositionReport keeps. Adding zero
// makes a negative zero plain.
func degrees(v float64) Measure { return Measure{math.Round(v*1e6)/1e6 + 0, true} }
func measure(v float64) Measure { return Measure{math.Round(v*1e3)/1e3 + 0, true} }

// String returns the value, or "null" if it is not known.
func (m Measure) String() string {
	if !m.Known {
		return "null"
	}
	return strconv.FormatFloat(m.Value, 'f', -1, 64)
}

// MarshalJSON returns what String gives.
func (m Measure) MarshalJSON() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalJSON is the inverse of MarshalJSON.
func (m *Measure) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		*m = Measure{}
		return nil
	}
	v, err := strconv.ParseFloat(string(data), 64)
	if err != nil {
		return fmt.Errorf("%.24q is not a number", data)
	}
	*m = Measure{v, true}
	return nil
}

// Timestamp is a time of day in UTC, with a date unless Month is 0. As text it is
// "2003-06-30T07:30:00Z" or "07:30:00Z".
type Timestamp struct {
	Year                             uint16
	Month, Day, Hour, Minute, Second uint8
	Known                            bool
}

// String returns the text, which is empty if the time is not known.
func (t Timestamp) String() string {
	if !t.Known {
		return ""
	}
	clock := fmt.Sprintf("%02d:%02d:%02dZ", t.Hour, t.Minute, t.Second)
	if t.Month == 0 {
		return clock
	}
	return fmt.Sprintf("%04d-%02d-%02dT%s", t.Year, t.Month, t.Day, clock)
}

// MarshalText returns what String gives.
func (t Timestamp) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (t *Timestamp) UnmarshalText(text []byte) error {
	*t = Timestamp{}
	if len(text) == 0 {
		return nil
	}
	at, err := time.Parse("2006-01-02T15:04:05Z", string(text))
	if err == nil {
		t.Year, t.Month, t.Day = uint16(at.Year()), uint8(at.Month()), uint8(at.Day())
	} else if at, err = time.Parse("15:04:05Z", string(text)); err != nil {
		return fmt.Errorf("time %.30q is not like 2003-06-30T07:30:00Z or 07:30:00Z", text)
	}
	t.Hour, t.Minute, t.Second, t.Known = uint8(at.Hour()), uint8(at.Minute()), uint8(at.Second()), true
	return nil
}

// checked returns t, or an unknown time if the clock or the calendar has no such.
func (t Timestamp) checked() (valid Timestamp) {
	_ = valid.UnmarshalText([]byte(t.String())) // which leaves it unknown on error
	return valid
}

func (m PositionReport) blocks(rate Kind) ([]Block, error) {
	const far = 1e6 // beyond any altitude, speed or uncertainty
	for _, field := range [...]struct {
		name string
		Measure
		least, most float64
	}{
		{"latitude", m.Latitude, -90, 90}, {"longitude", m.Longitude, -180, 180}, {"heading", m.Heading, 0, 360},
		{"speed", m.Speed, 0, far}, {"radius", m.Radius, 0, far}, {"altitude", m.Altitude, -far, far},
		{"altitude_error", m.AltitudeError, 0, far}, {"climb", m.Climb, -far, far},
	} {
		switch {
		case !field.Known && field.Value != 0:
			return nil, fmt.Errorf("%s has a value, but is not marked as known", field.name)
		case !(field.Value >= field.least && field.Value <= field.most):
			return nil, fmt.Errorf("%s %g is not from %g to %g", field.name, field.Value, field.least, field.most)
		}
	}
	switch {
	case m.Latitude.Known != m.Longitude.Known, m.Fix && !m.Latitude.Known:
		return nil, errors.New("a position needs both a latitude and a longitude")
	case m.Time != m.Time.checked():
		return nil, fmt.Errorf("there is no time %q", m.Time)
	case m.Format == PositionLRRP:
		return m.lrrpBlocks(rate)
	case m.Format == PositionNMEA:
		return m.nmeaBlocks(rate)
	}
	return nil, fmt.Errorf("there is no format %v", m.Format)
}
