package dmrtest

import (
	"math"
	"math/rand"

	"github.com/trunkcodec/trunkcodec/dmr"
)

func parties(rng *rand.Rand) dmr.Parties {
	p := packet(rng)
	return dmr.Parties{Group: p.Group, Target: p.Target, Source: p.Source, Confirmed: p.Confirmed}
}

func datagram(rng *rand.Rand) dmr.Datagram {
	d := dmr.Datagram{
		Parties: parties(rng), ID: uint16(rng.Uint32()), Vendor: pick(rng, dmr.VendorStandard, dmr.VendorMotorola),
		SourceNetwork: uint8(rng.Intn(16)), TargetNetwork: uint8(rng.Intn(16)), Data: packet(rng).Data,
	}
	port := func() (index uint8, number uint16) {
		switch rng.Intn(3) {
		case 0:
			return 0, uint16(rng.Uint32())
		case 1:
			return uint8(9 + rng.Intn(7)), 0 // which has no known port
		}
		if d.Vendor == dmr.VendorMotorola {
			return 5, 4008
		}
		return 99, 4008
	}
	d.SourceIndex, d.SourcePort = port()
	d.TargetIndex, d.TargetPort = port()
	return d
}

func registration(rng *rand.Rand) dmr.ARSRegistration {
	m := dmr.ARSRegistration{
		Parties: parties(rng),
		Action:  pick(rng, dmr.ARSRegister, dmr.ARSLeave, dmr.ARSQuery, dmr.ARSLogin, dmr.ARSLogout, dmr.ARSLoginReply, dmr.ARSReply),
	}
	switch {
	case m.Action == dmr.ARSRegister, m.Action == dmr.ARSLogin:
		m.Device, m.User, m.Refresh = text(rng, alphabets[dmr.AliasUTF8], 9), text(rng, alphabets[dmr.AliasUTF8], 9), rng.Intn(2) == 0
	case m.Action >= dmr.ARSLoginReply && rng.Intn(2) == 0:
		m.Refused, m.Reason = true, uint8(rng.Intn(128))
	case m.Action == dmr.ARSReply:
		m.Minutes = uint16(30 * rng.Intn(128))
	}
	return m
}

func position(rng *rand.Rand) dmr.PositionReport {
	known := func(v float64) dmr.Measure { return dmr.Measure{Value: v, Known: true} }
	perhaps := func(v float64) dmr.Measure { return pick(rng, known(v), dmr.Measure{}) }
	// Both formats hold a multiple of 5 millionths of a degree exactly.
	angle := func(limit int) dmr.Measure { return known(float64(5*(rng.Intn(limit*400_000)-limit*200_000)) / 1e6) }
	thousandths := func(least, most int) dmr.Measure {
		return perhaps(float64(1000*least+rng.Intn(1000*(most-least))) / 1000)
	}
	m := dmr.PositionReport{
		Parties: parties(rng), Latitude: angle(90), Longitude: angle(180), Fix: rng.Intn(8) > 0,
		Heading: perhaps(float64(2 * rng.Intn(180))), Format: pick(rng, dmr.PositionLRRP, dmr.PositionNMEA),
	}
	if rng.Intn(4) > 0 {
		m.Time = dmr.Timestamp{Hour: uint8(rng.Intn(24)), Minute: uint8(rng.Intn(60)), Second: uint8(rng.Intn(60)), Known: true}
	}
	if m.Format == dmr.PositionNMEA {
		const knot = 1852.0 / 3600 // m/s
		m.Speed = known(math.Round(float64(rng.Intn(128))*knot*1000) / 1000)
		return m
	}
	if m.Time.Known {
		m.Time.Year, m.Time.Month, m.Time.Day = uint16(2000+rng.Intn(100)), uint8(1+rng.Intn(12)), uint8(1+rng.Intn(28))
	}
	if !m.Fix {
		m.Result = pick[uint16](rng, 0x10, 0x200)
	}
	m.Speed, m.Climb, m.Radius, m.Altitude = thousandths(0, 300), thousandths(-99, 99), thousandths(0, 999), thousandths(-400, 9000)
	if m.Radius.Known && m.Altitude.Known {
		m.AltitudeError = thousandths(0, 200)
	}
	id := make([]byte, rng.Intn(5))
	rng.Read(id)
	m.Request = dmr.NewPayload(id)
	return m
}
