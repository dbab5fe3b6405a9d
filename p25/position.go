package p25

import "math"

// Position is where the present talker is, in degrees north and east. A decoder
// gives it, with [Link.Reassembled], after the vendor's message that completes it.
// An encoder sends it in Motorola's form in Phase 1, and in Harris's in Phase 2.
//
//trunkcodec:message position
type Position struct {
	Latitude  float64 `json:"latitude"`
	Longitude float64 `json:"longitude"`
	Stale     bool    `json:"stale,omitzero"` // it is only the last that is known
}

// MotorolaPosition is Motorola's link control for a [Position].
//
//trunkcodec:message motorola_position
type MotorolaPosition struct {
	South     bool   `json:"south" lc:"24:1"`
	Latitude  uint32 `json:"latitude" lc:"25:23"`  // 2^23 - 1 is 90 degrees
	Longitude int32  `json:"longitude" lc:"48:24"` // 2^23 is 180 degrees east
	Stale     bool   `json:"stale" lc:"23:1"`
	Spare     Spare  `json:"spare,omitzero"`
}

// HarrisPosition is Harris's Phase 2 message for a [Position]. Fractions are in
// 0.0001 minute.
//
//trunkcodec:message harris_position
type HarrisPosition struct {
	South       bool   `json:"south" bits:"40:1"`
	LatDegrees  uint8  `json:"lat_degrees" bits:"48:8"`
	LatMinutes  uint8  `json:"lat_minutes" bits:"41:7"`
	LatFraction uint16 `json:"lat_fraction" bits:"24:16"`
	West        bool   `json:"west" bits:"72:1"`
	LonDegrees  uint8  `json:"lon_degrees" bits:"80:8"`
	LonMinutes  uint8  `json:"lon_minutes" bits:"73:7"`
	LonFraction uint16 `json:"lon_fraction" bits:"56:16"`
	Seconds     uint32 `json:"seconds" bits:"128:1+88:16"` // since midnight
	Course      uint16 `json:"course" bits:"124:4+104:8"`  // in 0.1 degree
	Speed       uint16 `json:"speed" bits:"120:4+112:8"`   // in 0.1 knot
	Emergency   bool   `json:"emergency" bits:"129:1"`
	Fix         uint8  `json:"fix" bits:"130:2"`
	Satellites  uint8  `json:"satellites" bits:"132:4"`
	Spare       Spare  `json:"spare,omitzero"`
}

// HarrisPositionHalf is link control with 56 of the bits of a [HarrisPosition].
//
//trunkcodec:message harris_position_half
type HarrisPositionHalf struct {
	Data   Nibbles `json:"data" lc:"16:56/4"`
	Second bool    `json:"second" lc:"7:1"`
	Even   bool    `json:"even,omitzero"` // it has the other of two pairs of opcodes
}

// The steps of the vendors' forms, in degrees.
const (
	motorolaLatitudeStep  = 90.0 / (1<<23 - 1)
	motorolaLongitudeStep = 180.0 / (1 << 23)

	harrisFractions = 10_000 // in a minute
	harrisStep      = 1.0 / 60 / harrisFractions
)

// degrees gives an angle its sign, and rounds it to six places, which is finer than any step.
func degrees(size float64, negative bool) float64 {
	size = math.Round(size*1e6) / 1e6
	if negative && size != 0 {
		return -size
	}
	return size
}

// valid reports whether p is on the globe. A radio with no fix sends zeros.
func (p Position) valid() bool {
	return math.Abs(p.Latitude) <= 90 && math.Abs(p.Longitude) <= 180 && (p.Latitude != 0 || p.Longitude != 0)
}

func (m MotorolaPosition) position() (Position, bool) {
	p := Position{
		Latitude:  degrees(float64(m.Latitude)*motorolaLatitudeStep, m.South),
		Longitude: degrees(float64(m.Longitude)*motorolaLongitudeStep, false),
		Stale:     m.Stale,
	}
	return p, p.valid()
}

func (p Position) motorola() MotorolaPosition {
	return MotorolaPosition{
		South:     p.Latitude < 0,
		Latitude:  uint32(math.Round(math.Abs(p.Latitude) / motorolaLatitudeStep)),
		Longitude: int32(math.Round(p.Longitude/motorolaLongitudeStep)) << 8 >> 8, // 180 east is 180 west
		Stale:     p.Stale,
	}
}

func (m HarrisPosition) position() (Position, bool) {
	join := func(whole, minutes uint8, fraction uint16) float64 {
		return float64((int(whole)*60+int(minutes))*harrisFractions+int(fraction)) * harrisStep
	}
	p := Position{
		Latitude:  degrees(join(m.LatDegrees, m.LatMinutes, m.LatFraction), m.South),
		Longitude: degrees(join(m.LonDegrees, m.LonMinutes, m.LonFraction), m.West),
	}
	return p, p.valid() && max(m.LatMinutes, m.LonMinutes) < 60 && max(m.LatFraction, m.LonFraction) < harrisFractions
}

func (p Position) harris() HarrisPosition {
	split := func(angle float64) (whole, minutes uint8, fraction uint16) {
		steps := int(math.Round(math.Abs(angle) / harrisStep))
		return uint8(steps / harrisFractions / 60), uint8(steps / harrisFractions % 60), uint16(steps % harrisFractions)
	}
	m := HarrisPosition{South: p.Latitude < 0, West: p.Longitude < 0}
	m.LatDegrees, m.LatMinutes, m.LatFraction = split(p.Latitude)
	m.LonDegrees, m.LonMinutes, m.LonFraction = split(p.Longitude)
	return m
}
