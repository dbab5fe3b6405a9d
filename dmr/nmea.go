package dmr

import (
	"errors"
	"math"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// nmeaFields is a position in unified data. Each pair is a latitude and a longitude.
// The form in one block ends after the first three bits of Second, which count tens.
type nmeaFields struct {
	Positive  [2]bool   `bits:"1:1,2:1"` // north, east
	Fix       bool      `bits:"3:1"`
	Knots     uint8     `bits:"4:7"`
	Degrees   [2]uint8  `bits:"11:7,38:8"`
	Minutes   [2]uint8  `bits:"18:6,46:6"`
	Fractions [2]uint16 `bits:"24:14,52:14"`
	Hour      uint8     `bits:"66:5"`
	Minute    uint8     `bits:"71:6"`
	Second    uint8     `bits:"77:6"`
	Course    uint16    `bits:"103:9"`
	Spare     [nmeaUsedBytes]byte
}

// The first bit is set in a position that is encrypted.
var nmeaLayout = layout.Table[any]{Rows: []layout.Entry[any]{layout.Row[any](nmeaFields{}, "0:1=0")}}

const (
	contentNMEA = 5 // of unified data

	nmeaShortBytes = 10 // one block, without its CRC
	nmeaLongBytes  = 22 // two blocks
	nmeaUsedBytes  = 14 // of those

	nmeaFractions = 10_000        // in a minute of arc
	knot          = 1852.0 / 3600 // m/s

	// These are out of range, and are sent for what is not known.
	nmeaNoHour   = 1<<5 - 1
	nmeaNoCourse = 1<<9 - 1
)

// nmea returns the position in p, if it is unified data that holds one.
func (p *Packet) nmea() (PositionReport, bool) {
	if p.Format != FormatUnified || p.Encoding != contentNMEA || len(p.Data) < nmeaShortBytes {
		return PositionReport{}, false
	}
	parsed, _ := nmeaLayout.Parse(layout.FromBytes(p.Data[:min(len(p.Data), nmeaUsedBytes)]))
	f, ok := parsed.(nmeaFields)
	var angles [2]Measure
	for i, limit := range [...]float64{90, 180} {
		size := float64(f.Degrees[i]) + (float64(f.Minutes[i])+float64(f.Fractions[i])/nmeaFractions)/60
		ok = ok && size <= limit && f.Minutes[i] < 60 && f.Fractions[i] < nmeaFractions
		if !f.Positive[i] {
			size = -size
		}
		angles[i] = degrees(size)
	}
	m := PositionReport{Parties: p.parties(), Format: PositionNMEA, Fix: f.Fix, Speed: measure(float64(f.Knots) * knot)}
	if f.Fix || angles[0].Value != 0 || angles[1].Value != 0 {
		m.Latitude, m.Longitude = angles[0], angles[1]
	}
	if len(p.Data) < nmeaUsedBytes {
		f.Second, f.Course = 10*(f.Second>>3), nmeaNoCourse
	}
	if f.Course < 360 {
		m.Heading = measure(float64(f.Course))
	}
	m.Time = Timestamp{Hour: f.Hour, Minute: f.Minute, Second: f.Second, Known: true}.checked()
	return m, ok
}

func (m *PositionReport) nmeaBlocks(rate Kind) ([]Block, error) {
	if m.Radius.Known || m.Altitude.Known || m.AltitudeError.Known || m.Climb.Known || m.Request.length > 0 || m.Result != 0 || m.Time.Month != 0 {
		return nil, errors.New("NMEA has only a position, a speed, a heading and a time of day")
	}
	const fastest = 1<<7 - 1 // knots, which stands for any more
	f := nmeaFields{Fix: m.Fix, Knots: uint8(min(math.Round(m.Speed.Value/knot), fastest)), Hour: nmeaNoHour, Course: nmeaNoCourse}
	for i, angle := range [...]float64{m.Latitude.Value, m.Longitude.Value} {
		n := int(math.Round(math.Abs(angle) * 60 * nmeaFractions))
		f.Positive[i], f.Degrees[i] = angle >= 0, uint8(n/nmeaFractions/60)
		f.Minutes[i], f.Fractions[i] = uint8(n/nmeaFractions%60), uint16(n%nmeaFractions)
	}
	if m.Time.Known {
		f.Hour, f.Minute, f.Second = m.Time.Hour, m.Time.Minute, m.Time.Second
	}
	p := m.packet()
	p.Format, p.Encoding, p.Data = FormatUnified, contentNMEA, make(Bytes, nmeaLongBytes)
	if m.Heading.Known {
		f.Course = uint16(math.Round(m.Heading.Value)) % 360
	} else if f.Second%10 == 0 {
		f.Second, p.Data = f.Second/10<<3, p.Data[:nmeaShortBytes]
	}
	fields, err := nmeaLayout.Marshal(f)
	if err != nil {
		return nil, err
	}
	fields.PutBytes(p.Data)
	return p.blocks(rate)
}
