package nxdntest

import (
	"math/rand"

	"github.com/trunkcodec/trunkcodec/nxdn"
)

// The alphabets hold what programs tend to trip over.
const (
	ascii    = "ABCxyz019 =\"<&,"
	controls = "\t\n\x1b"
)

func text(rng *rand.Rand, alphabet string, limit int) string {
	choices, runes := []rune(alphabet), make([]rune, 1+rng.Intn(limit))
	for i := range runes {
		runes[i] = pick(rng, choices...)
	}
	return string(runes)
}

func alias(rng *rand.Rand) nxdn.Message {
	if rng.Intn(4) == 0 {
		return nxdn.TalkerAlias{Text: text(rng, ascii+"基地局", 12), Japanese: true, Maker: nxdn.Maker(rng.Intn(256))}
	}
	return nxdn.TalkerAlias{Text: text(rng, ascii+controls+"é一\u202e📻", 16)}
}

func stationID(rng *rand.Rand) nxdn.Message {
	return nxdn.StationID{Text: text(rng, ascii+controls, 24)}
}

func packet(rng *rand.Rand) nxdn.Message {
	p := nxdn.Packet{
		Call:  nxdn.Call{CallType: pick(rng, nxdn.GroupCall, nxdn.UnitCall), Source: unit(rng), Target: nxdn.Address(unit(rng))},
		Short: rng.Intn(2) == 0, Confirmed: rng.Intn(3) == 0,
	}
	if rng.Intn(2) == 0 {
		p.Text = text(rng, ascii, 60)
		p.Data = nxdn.Bytes(p.Text)
		return p
	}
	p.Data = make(nxdn.Bytes, 1+rng.Intn(100))
	rng.Read(p.Data)
	p.Cipher = pick(rng, nxdn.Clear, nxdn.Clear, nxdn.Scrambler)
	return p
}

func unit(rng *rand.Rand) nxdn.Unit { return nxdn.Unit(1 + rng.Intn(int(nxdn.Controller)-1)) }
