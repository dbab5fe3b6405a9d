package dmr

import (
	"encoding/binary"
	"errors"
	"math"
)

// The types of LRRP message that report a position.
const (
	lrrpImmediate   = 0x07
	lrrpTriggered   = 0x0D
	lrrpUnsolicited = 0x13
)

// The tokens of a report. Requests give the same values other meanings.
const (
	tokenRequest      = 0x22 // a length and an ID
	tokenShortRequest = 0x23 // an ID of one byte
	tokenTime         = 0x34
	tokenVersion      = 0x36
	tokenResult       = 0x37
	tokenSuccess      = 0x38 // it has no value
	tokenCircle       = 0x51 // a point and a radius
	tokenCylinder     = 0x55 // a point, a radius, an altitude and its error
	tokenHeading      = 0x56 // in steps of 2 degrees
	tokenPoint        = 0x66
	tokenPoint3D      = 0x69 // a point and an altitude
	tokenSpeed        = 0x6C
	tokenClimb        = 0x70
)

const (
	// A number has 7 bits in each byte, highest first.
	lrrpMore      = 0x80 // another byte follows
	lrrpNegative  = 0x40 // in the first byte of a signed number
	lrrpMaxDigits = 5

	// A latitude is a sign and a size; a longitude is two's complement.
	lrrpSouth     = 1 << 31
	lrrpLatitude  = 90.0 / (1 << 31) // degrees in one step
	lrrpLongitude = 180.0 / (1 << 31)
)

// lrrpReader reads the values of tokens. Past the end it gives zeros, and sets short.
type lrrpReader struct {
	data  []byte
	short bool
}

func (r *lrrpReader) bytes(n int) []byte {
	if n > len(r.data) {
		r.data, r.short = make([]byte, n), true
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

func (r *lrrpReader) byte() byte { return r.bytes(1)[0] }

// uint returns a number, and the value that one more digit before it would have.
func (r *lrrpReader) uint() (v, limit uint64) {
	limit = 1
	for range lrrpMaxDigits {
		digit := r.byte()
		v, limit = v<<7|uint64(digit&^lrrpMore), limit<<7
		if digit&lrrpMore == 0 {
			return v, limit
		}
	}
	r.short = true
	return v, limit
}

// float reads a whole part and a fraction.
func (r *lrrpReader) float(signed bool) Measure {
	whole, limit := r.uint()
	fraction, one := r.uint()
	if sign := limit / 2; signed && whole&sign != 0 {
		return measure(-float64(whole&^sign) - float64(fraction)/float64(one))
	}
	return measure(float64(whole) + float64(fraction)/float64(one))
}

func (r *lrrpReader) point(m *PositionReport) {
	latitude, longitude := binary.BigEndian.Uint32(r.bytes(4)), binary.BigEndian.Uint32(r.bytes(4))
	north := float64(latitude&^lrrpSouth) * lrrpLatitude
	if latitude&lrrpSouth != 0 {
		north = -north
	}
	m.Latitude, m.Longitude = degrees(north), degrees(float64(int32(longitude))*lrrpLongitude)
}

func (r *lrrpReader) time() Timestamp {
	v := uint64(r.byte())<<32 | uint64(binary.BigEndian.Uint32(r.bytes(4)))
	return Timestamp{
		Year: uint16(v >> 26), Month: uint8(v >> 22 & 0x0F), Day: uint8(v >> 17 & 0x1F),
		Hour: uint8(v >> 12 & 0x1F), Minute: uint8(v >> 6 & 0x3F), Second: uint8(v & 0x3F), Known: true,
	}.checked()
}

// token reads the next token into m, and reports whether it is known and whole.
func (r *lrrpReader) token(m *PositionReport) bool {
	switch token := r.byte(); token {
	case tokenRequest:
		m.Request = NewPayload(r.bytes(int(r.byte())))
	case tokenShortRequest:
		m.Request = NewPayload(r.bytes(1))
	case tokenTime:
		m.Time = r.time()
	case tokenVersion:
		r.uint()
	case tokenResult:
		result, _ := r.uint()
		m.Result = uint16(min(result, math.MaxUint16))
	case tokenSuccess:
	case tokenPoint, tokenCircle, tokenPoint3D, tokenCylinder:
		r.point(m)
		if token == tokenCircle || token == tokenCylinder {
			m.Radius = r.float(false)
		}
		if token == tokenPoint3D || token == tokenCylinder {
			m.Altitude = r.float(true)
		}
		if token == tokenCylinder {
			m.AltitudeError = r.float(false)
		}
	case tokenHeading:
		m.Heading = measure(2 * float64(r.byte()))
	case tokenSpeed:
		m.Speed = r.float(false)
	case tokenClimb:
		m.Climb = r.float(true)
	default:
		return false
	}
	return !r.short
}

// parseLRRP returns the report in the data of a datagram, or nil. A token does not
// give its length, so reading stops at one that is not known.
func parseLRRP(parties Parties, data []byte) Message {
	if len(data) < 2 || data[0] != lrrpImmediate && data[0] != lrrpTriggered && data[0] != lrrpUnsolicited || int(data[1]) > len(data)-2 {
		return nil
	}
	r := lrrpReader{data: data[2:][:data[1]]}
	m := PositionReport{Parties: parties}
	for next := m; r.token(&next); {
		m = next
	}
	if !m.Latitude.Known && m.Result == 0 {
		return nil
	}
	m.Fix = m.Latitude.Known && m.Result == 0
	return m
}

// appendLRRPUint appends v in the fewest digits that leave spare bits clear at the top.
func appendLRRPUint(dst []byte, v uint64, spare int) []byte {
	shift := 0
	for v>>(shift+7-spare) != 0 {
		shift += 7
	}
	for ; shift > 0; shift -= 7 {
		dst = append(dst, byte(v>>shift)|lrrpMore)
	}
	return append(dst, byte(v)&^lrrpMore)
}

// appendLRRPFloat gives the fraction a second digit only where one would change it.
func appendLRRPFloat(dst []byte, m Measure, signed bool) []byte {
	size, first := math.Abs(m.Value), len(dst)
	coarse, fine := uint64(math.Round(size*(1<<7))), uint64(math.Round(size*(1<<14)))
	if measure(float64(coarse)/(1<<7)) == measure(size) {
		dst = append(appendLRRPUint(dst, coarse>>7, int(bit(signed))), byte(coarse)&^lrrpMore)
	} else {
		dst = append(appendLRRPUint(dst, fine>>14, int(bit(signed))), byte(fine>>7)|lrrpMore, byte(fine)&^lrrpMore)
	}
	if m.Value < 0 {
		dst[first] |= lrrpNegative
	}
	return dst
}

func (m *PositionReport) appendLRRPPoint(dst []byte, token byte) []byte {
	latitude := uint32(min(math.Round(math.Abs(m.Latitude.Value)/lrrpLatitude), math.MaxInt32))
	if m.Latitude.Value < 0 {
		latitude |= lrrpSouth
	}
	longitude := int32(min(math.Round(m.Longitude.Value/lrrpLongitude), math.MaxInt32))
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(append(dst, token), latitude), uint32(longitude))
}

// appendLRRPShape appends the position. No token has a radius and an altitude without
// the altitude's error, so that takes two.
func (m *PositionReport) appendLRRPShape(dst []byte) []byte {
	if m.AltitudeError.Known {
		dst = appendLRRPFloat(m.appendLRRPPoint(dst, tokenCylinder), m.Radius, false)
		return appendLRRPFloat(appendLRRPFloat(dst, m.Altitude, true), m.AltitudeError, false)
	}
	if m.Radius.Known {
		dst = appendLRRPFloat(m.appendLRRPPoint(dst, tokenCircle), m.Radius, false)
	}
	if m.Altitude.Known {
		dst = appendLRRPFloat(m.appendLRRPPoint(dst, tokenPoint3D), m.Altitude, true)
	}
	if m.Latitude.Known && !m.Radius.Known && !m.Altitude.Known {
		dst = m.appendLRRPPoint(dst, tokenPoint)
	}
	return dst
}

func (m *PositionReport) lrrpBlocks(rate Kind) ([]Block, error) {
	switch {
	case m.Fix != (m.Result == 0):
		return nil, errors.New("in LRRP a report has either a fix or a result that says why not")
	case (m.Radius.Known || m.Altitude.Known) && !m.Latitude.Known, m.AltitudeError.Known && (!m.Radius.Known || !m.Altitude.Known):
		return nil, errors.New("a radius or an altitude needs a position, and altitude_error needs both")
	}
	data := []byte{lrrpTriggered, 0}
	if id := m.Request.Bytes(); len(id) > 0 {
		data = append(append(data, tokenRequest, byte(len(id))), id...)
	}
	if t := m.Time; t.Known {
		v := uint64(t.Year)<<26 | uint64(t.Month)<<22 | uint64(t.Day)<<17 | uint64(t.Hour)<<12 | uint64(t.Minute)<<6 | uint64(t.Second)
		data = binary.BigEndian.AppendUint32(append(data, tokenTime, byte(v>>32)), uint32(v))
	}
	if m.Result != 0 {
		data = appendLRRPUint(append(data, tokenResult), uint64(m.Result), 0)
	}
	data = m.appendLRRPShape(data)
	if m.Speed.Known {
		data = appendLRRPFloat(append(data, tokenSpeed), m.Speed, false)
	}
	if m.Heading.Known {
		data = append(data, tokenHeading, byte(math.Round(m.Heading.Value/2)))
	}
	if m.Climb.Known {
		data = appendLRRPFloat(append(data, tokenClimb), m.Climb, true)
	}
	data[1] = byte(len(data) - 2)
	return m.udpPacket(lrrpPort, data).blocks(rate)
}
