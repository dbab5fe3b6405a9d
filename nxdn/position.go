package nxdn

import (
	"slices"
	"time"

	"github.com/trunkcodec/trunkcodec/bitbuf"
)

// Position is a Kenwood radio's report of where it is. Its layout is unofficial.
type Position struct {
	Latitude  float64   `json:"latitude"`  // in degrees north
	Longitude float64   `json:"longitude"` // in degrees east
	Altitude  int16     `json:"altitude"`  // in metres
	Speed     float64   `json:"speed"`     // in km/h
	Heading   float64   `json:"heading"`   // in degrees
	Time      time.Time `json:"time"`      // in UTC
}

// kenwoodPosition returns the zero Position unless data is a report with a place on Earth.
func kenwoodPosition(data []byte) Position {
	const octets, mark = 35, 0xFFFC
	reversed := slices.Clone(data)
	slices.Reverse(reversed)
	b := bitbuf.FromBytes(reversed)
	if len(data) < octets || b.Uint(0, 16) != mark {
		return Position{}
	}
	field := func(pos, width int) int { return int(b.Uint(pos, width)) }
	// An angle is degrees × 100 + minutes, ten-thousandths of a minute, and a sign.
	angle := func(pos int) float64 {
		whole := field(pos, 16)
		degrees := float64(whole/100) + float64(whole%100*10000+field(pos+16, 15))/600000
		if b.Bit(pos + 31) {
			return -degrees
		}
		return degrees
	}
	p := Position{
		Longitude: angle(168), Latitude: angle(200), Altitude: int16(field(72, 16)),
		Speed: float64(field(90, 14)) / 10, Heading: float64(field(108, 12)) / 10,
		Time: time.Date(2000+field(152, 7), time.Month(field(159, 4)), 1+field(163, 5), field(263, 5), field(268, 6), field(274, 6), 0, time.UTC),
	}
	if max(p.Latitude, -p.Latitude) > 90 || max(p.Longitude, -p.Longitude) > 180 {
		return Position{}
	}
	return p
}
