package dmrtest

import (
	"math/rand"

	"github.com/trunkcodec/trunkcodec/dmr"
)

// addresses is the number of groups, and of units.
const addresses = 1 << 24

// compound returns a message like the given one if that is not read from a single
// block, and otherwise nil. A few of them cannot be sent.
func compound(rng *rand.Rand, like dmr.Message) (dmr.Message, dmr.Kind) {
	rate := pick(rng, dmr.KindRateHalf, dmr.KindRateThreeQuarter, dmr.KindRateOne)
	switch like.(type) {
	case dmr.Damaged:
		return like, pick(rng, dmr.KindCSBK, dmr.KindVoiceHeader, dmr.KindRateHalf, dmr.KindEmbeddedLC, dmr.KindShortLC)
	case dmr.TalkerAlias:
		format := dmr.AliasFormat(rng.Intn(4))
		return dmr.TalkerAlias{Text: text(rng, alphabets[format], 32), Format: format}, dmr.KindEmbeddedLC
	case dmr.TextMessage:
		p := packet(rng)
		return dmr.TextMessage{
			Group: p.Group, Target: p.Target, Source: p.Source, Confirmed: p.Confirmed,
			Text: text(rng, pick(rng, alphabets[:]...), 40), Format: dmr.TextFormat(rng.Intn(5)),
		}, rate
	case dmr.Packet:
		return packet(rng), rate
	case dmr.Datagram:
		return datagram(rng), rate
	case dmr.PositionReport:
		return position(rng), rate
	case dmr.ARSRegistration:
		return registration(rng), rate
	case dmr.TextAcknowledgement:
		return dmr.TextAcknowledgement{Parties: parties(rng), Sequence: uint8(rng.Intn(32))}, rate
	case dmr.CapacityPlusCalls:
		return calls(rng), dmr.KindCSBK
	}
	return nil, dmr.NoKind
}

// alphabets suit each format of alias, and hold what programs tend to trip over.
var alphabets = [...][]rune{
	dmr.Alias7Bit:   []rune("ABCxyz019 =\"<&,\t\n\x1b"),
	dmr.AliasLatin1: []rune("ABCxyz019 éßÿ\u0085"),
	dmr.AliasUTF8:   []rune("ABCxyz019 é一\u202e📻"),
	dmr.AliasUTF16:  []rune("ABCxyz019 é一\u202e📻"),
}

func text(rng *rand.Rand, alphabet []rune, limit int) string {
	runes := make([]rune, rng.Intn(limit))
	for i := range runes {
		runes[i] = pick(rng, alphabet...)
	}
	return string(runes)
}

func packet(rng *rand.Rand) dmr.Packet {
	p := dmr.Packet{
		Source: dmr.Unit(rng.Intn(addresses)), Format: dmr.PacketFormat(rng.Intn(4)),
		SAP: dmr.SAP(rng.Intn(16)), Confirmed: rng.Intn(3) == 0,
	}
	if to := rng.Intn(addresses); rng.Intn(2) == 0 {
		p.Group = dmr.Group(to)
	} else {
		p.Target = dmr.Unit(to)
	}
	if p.Format != dmr.FormatPacket {
		p.Encoding = uint8(rng.Intn(pick(rng, 16, 64)))
	}
	if p.SAP == dmr.SAPProprietary {
		p.Proprietary = dmr.ProprietaryHeader{SAP: dmr.SAPIP, Vendor: dmr.VendorMotorola, Data: dmr.Body{byte(rng.Intn(256))}}
		if rng.Intn(3) == 0 {
			p.Proprietary.SAP, p.Inner = dmr.SAPProprietary, p.Proprietary
		}
	}
	for range rng.Intn(80) {
		p.Data = append(p.Data, byte(rng.Intn(256)))
	}
	return p
}

func calls(rng *rand.Rand) dmr.CapacityPlusCalls {
	const lsns = 16
	var groups, others []dmr.CapacityPlusCall
	for lsn, rarity := dmr.LSN(1), 2+rng.Intn(12); lsn <= lsns; lsn++ {
		switch rng.Intn(rarity) {
		case 0:
			groups = append(groups, dmr.CapacityPlusCall{LSN: lsn, Group: dmr.Group(1 + rng.Intn(0xFF))})
		case 1:
			others = append(others, dmr.CapacityPlusCall{LSN: lsn, Target: dmr.Unit(1 + rng.Intn(0xFFFF))})
		}
	}
	return dmr.CapacityPlusCalls{Rest: dmr.LSN(1 + rng.Intn(lsns)), Calls: append(groups, others...)}
}

func absolute(rng *rand.Rand) dmr.Absolute {
	const step, steps = 125, 1024_000_000 / 125
	return dmr.Absolute{
		Channel: dmr.Channel(rng.Intn(1 << 12)), ColourCode: dmr.ColourCode(rng.Intn(16)),
		Downlink: step * rng.Int63n(steps), Uplink: step * rng.Int63n(steps),
	}
}
