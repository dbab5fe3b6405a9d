package motorola_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/trunkcodec/trunkcodec/internal/testenv"
	"github.com/trunkcodec/trunkcodec/motorola"
)

const exampleOBT = "obt:380/141.015/15,579/151.73/15,632/154.32/15"

func plan(t *testing.T, text string) motorola.BandPlan {
	t.Helper()
	p, err := motorola.ParseBandPlan(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestFrequencies(t *testing.T) {
	for name, want := range map[string]map[motorola.Channel]int64{ // 0 for no channel
		"800":      {0x1B7: 861_987_500, 0x1B8: 851_025_000, 0x22F: 854_000_000, 0x230: 865_012_500, 0x2CF: 868_987_500},
		"Standard": {0: 851_012_500, 0x1B8: 862_012_500, 0x2D0: 866_000_000, 0x2F7: 866_975_000, 0x2F8: 0, 0x32E: 0, 0x33F: 867_400_000, 0x3BE: 868_975_000, 0x3C0: 0, 0x3FE: 868_950_000, 0x3FF: 0},
		"splinter": {0: 851_000_000, 0x257: 865_975_000, 0x258: 866_012_500, 0x32F: 867_000_000},
		"900":      {0: 935_012_500, 0x1DE: 940_987_500, 0x1DF: 0},

		"800-international":                   {0x2F7: 869_987_500, 0x32F: 0},
		"800-international-splinter":          {0x2F7: 869_975_000},
		"800-international-shuffled":          {0x2F7: 851_012_500},
		"800-international-splinter-shuffled": {0x2F7: 851_000_000},

		exampleOBT:                        {479: 142_500_000, 578: 143_985_000, 579: 151_730_000, 759: 156_225_000, 760: 0, 99: 0},
		"obt:380/406.1/12.5":              {381: 406_112_500, 1: 415_112_500},
		"obt:400/151/15, 20 / 158.5 / 15": {399: 0, 19: 0, 21: 158_515_000},
		"obt":                             {400: 0, 20: 0},
	} {
		p := plan(t, name)
		for c, hz := range want {
			if got, ok := p.Frequency(c); got != hz || ok != (hz != 0) {
				t.Errorf("%s: channel %d is at %d, %v; want %d", name, c, got, ok, hz)
			}
		}
		if again := plan(t, p.String()); again != p {
			t.Errorf("%v reads back as %v", p, again)
		}
		for c := range motorola.Channel(1024) {
			hz, ok := p.Frequency(c)
			if back, found := p.Channel(hz); ok && (p.Band() != motorola.BandOBT || c >= 380) && (!found || back != c) {
				t.Errorf("%s: channel %d comes back as %d", name, c, back)
			}
			if _, found := p.Channel(hz + 1); found {
				t.Errorf("%s: %d Hz is a channel", name, hz+1)
			}
		}
	}
}

func TestUplinks(t *testing.T) {
	for name, want := range map[string]int64{
		"800": 816_012_500, "900": 901_012_500, "obt:400/460/25": 465_000_000, "obt:400/151/15,20/158.5/15": 158_500_000, exampleOBT: 0,
	} {
		if got, _ := plan(t, name).Uplink(400); got != want {
			t.Errorf("%s: got %d, want %d", name, got, want)
		}
	}
}

func TestPublishedFrequencies(t *testing.T) {
	for _, row := range testenv.SharedTable(t, "vectors/motorola-channels.tsv") {
		c, _ := strconv.ParseUint(row[0], 16, 16)
		hz, _ := motorola.BandPlan{}.Frequency(motorola.Channel(c))
		if mhz, _ := strconv.ParseFloat(row[1], 64); float64(hz)/1e6 != mhz {
			t.Errorf("%v: got %d", row, hz)
		}
	}
}

func TestBadBandPlans(t *testing.T) {
	for text, want := range map[string]string{
		"vhf": "800-rebanded", "obt:": "offset/MHz/kHz", "obt:380/NaN/15": "offset/MHz/kHz", "obt:760/150/15": "above 759",
		"obt:380/141015000/15": "base", "obt:380/141/0.015": "spacing", "obt:1/150/15": "outbound",
		"obt:380/150/15,380/151/15": "two OBT ranges", exampleOBT + ",700/160/15": "at most 3",
	} {
		if _, err := motorola.ParseBandPlan(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestNotations(t *testing.T) {
	for g := motorola.Group(16); g != 0; g += 16 {
		for n := range motorola.Designer + 1 {
			want := g
			if n == motorola.Designer {
				want |= 16
			}
			if got, status, err := n.Parse(n.Format(g)); got != want || status != 0 || err != nil {
				t.Fatalf("%v of %d reads back as %d, %v, %v", n, g, got, status, err)
			}
		}
	}
	for text, want := range map[string]string{
		"32048": "32048 normal", "32050": "32048 emergency", "7d3": "32048 normal", "0x7D3B": "32048 encrypted_patch",
		"0x123": "4656 normal", "802003": "32048 normal",
		"65536": "from 0 to 65535", "804096": "from 800000 to 804095", "7D3G": "hex", "-16": "decimal", "": "decimal",
	} {
		if g, status, err := motorola.ParseGroup(text); !strings.Contains(fmt.Sprint(g, status, err), want) {
			t.Errorf("%q gives %d, %v, %v; want %s", text, g, status, err, want)
		}
	}
	if status, err := motorola.ParseStatus("Encrypted_Patch"); status != 11 || err != nil || motorola.Group(32048).Block() != 3 {
		t.Errorf("got %v, %v", status, err)
	}
}

func TestSizes(t *testing.T) {
	for letter, want := range map[string][4]int{ // fleets, subfleets, units, blocks
		"A": {128, 4, 16, 1}, "B": {16, 8, 64, 1}, "C": {8, 8, 128, 1}, "D": {1, 16, 512, 1}, "E": {64, 4, 32, 1},
		"F": {32, 8, 32, 1}, "G": {32, 4, 64, 1}, "H": {16, 4, 128, 1}, "I": {8, 4, 256, 1}, "J": {4, 8, 256, 1},
		"K": {2, 16, 256, 1}, "M": {1, 16, 1024, 2}, "O": {1, 16, 2048, 4}, "Q": {1, 16, 4096, 8},
	} {
		size, err := motorola.ParseSize(letter)
		if fleets, subfleets, units := size.Capacity(); err != nil || [4]int{fleets, subfleets, units, size.Blocks()} != want {
			t.Errorf("%s is %v, %v", letter, size, err)
		}
	}
}

func TestFleetMapText(t *testing.T) {
	for text, want := range map[string]string{
		"": "S0,S0,S0,S0,S0,S0,S0,S0", "s4, 4,S12,,S-0,b": "S4,S4,S12,S12,S0,S2,S0,S0", "Q": "S14,S14,S14,S14,S14,S14,S14,S14",
		"0,12": "cannot start at block 1", "12,4": "block 1 of the fleet map cannot be S4", "L": "in block 0", "0,0,0,0,0,0,0,0,0": "more than 8",
	} {
		if m, err := motorola.ParseFleetMap(text); !strings.Contains(fmt.Sprint(m, err), want) {
			t.Errorf("%q gives %v, %v; want %s", text, m, err, want)
		}
	}
}

func TestAddressesComeBack(t *testing.T) {
	testenv.CheckN(t, 500, prop.ForAll(func(size uint8, id uint16) bool {
		var m motorola.FleetMap
		for i := range m {
			m[i] = motorola.Size(size)
		}
		a, _ := m.Address(id)
		back, err := m.ID(a)
		subfleet, errText := motorola.ParseAddress(a.String())
		base, _ := m.ID(subfleet)
		group, status := m.Call(id)
		a.Subfleet = 16
		_, errRange := m.ID(a)
		return back == id && err == nil && errText == nil && errRange != nil && base == uint16(group) && status == motorola.StatusNormal
	}, gen.UInt8Range(1, 14), gen.UInt16()))
}

func FuzzText(f *testing.F) {
	for _, text := range []string{exampleOBT, "S4,S4,S12,,S0,B", "0x7D3", "405-12", "308 G 01A7", "patch"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		readsBack(t, text, motorola.ParseBandPlan)
		readsBack(t, text, motorola.ParseFleetMap)
		readsBack(t, text, motorola.ParseAddress)
		readsBack(t, text, motorola.ParseOSW)
		readsBack(t, text, motorola.ParseStatus)
		readsBack(t, text, func(text string) (motorola.Group, error) {
			g, _, err := motorola.ParseGroup(text)
			return g, err
		})
	})
}

func readsBack[T comparable](t *testing.T, text string, parse func(string) (T, error)) {
	if v, err := parse(text); err == nil {
		if again, err := parse(fmt.Sprint(v)); again != v || err != nil {
			t.Errorf("%q gives %v, and that %v, %v", text, v, again, err)
		}
	}
}
