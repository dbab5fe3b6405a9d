package motorola

import (
	"fmt"
	"strconv"
	"strings"
)

// Size is the size code of a block of IDs: 1 to 14 for Type I, or TypeII.
type Size uint8

// TypeII is the size of a block that holds talkgroups, not fleets.
const TypeII Size = 0

const maxSize = 14

// sizes gives the widths in bits of the parts of an address. The block takes what is left of 16.
var sizes = [maxSize + 1]struct {
	letter                byte
	fleet, subfleet, unit int
}{
	1: {'A', 7, 2, 4}, 2: {'B', 4, 3, 6}, 3: {'C', 3, 3, 7}, 4: {'D', 0, 4, 9}, 5: {'E', 6, 2, 5},
	6: {'F', 5, 3, 5}, 7: {'G', 5, 2, 6}, 8: {'H', 4, 2, 7}, 9: {'I', 3, 2, 8}, 10: {'J', 2, 3, 8},
	11: {'K', 1, 4, 8}, 12: {'M', 0, 4, 10}, 13: {'O', 0, 4, 11}, 14: {'Q', 0, 4, 12},
}

// ParseSize reads a size as scanners give it, "S4" or "4", or as Motorola's letter, "D".
func ParseSize(text string) (Size, error) {
	code := strings.ToUpper(strings.TrimSpace(text))
	if n, err := strconv.ParseUint(strings.TrimPrefix(strings.TrimPrefix(code, "S-"), "S"), 10, 8); err == nil && n <= maxSize {
		return Size(n), nil
	}
	for s := Size(1); s <= maxSize; s++ {
		if code == string(sizes[s].letter) {
			return s, nil
		}
	}
	return 0, fmt.Errorf("motorola: size %.24q is not S0 to S14, or one of the letters A to K, M, O and Q", text)
}

// String returns "S0" to "S14".
func (s Size) String() string { return fmt.Sprint("S", uint8(s)) }

func (s Size) typeI() bool { return s != TypeII && s <= maxSize }

// Capacity returns how many fleets the size has, subfleets in each fleet, and
// units in each fleet. They are 0 for TypeII.
func (s Size) Capacity() (fleets, subfleets, units int) {
	if !s.typeI() {
		return 0, 0, 0
	}
	return 1 << sizes[s].fleet, 1 << sizes[s].subfleet, 1 << sizes[s].unit
}

// Blocks returns how many blocks the size fills: 2, 4 and 8 for sizes 12 to 14, and otherwise 1.
func (s Size) Blocks() int {
	fleets, subfleets, units := s.Capacity()
	return max(1, fleets*subfleets*units>>blockShift)
}

// FleetMap gives the size of each of the eight blocks, which a system does not
// broadcast. A size that fills several blocks stands in each. The zero value is
// all Type II.
type FleetMap [blocks]Size

// ParseFleetMap reads up to eight sizes, from block 0 on, separated by commas:
// "S4,S4,S12,,S0,B". A block that is left out or empty is Type II, unless the
// size before it fills it.
func ParseFleetMap(text string) (FleetMap, error) {
	var m FleetMap
	parts := strings.SplitN(text, ",", blocks+1)
	if len(parts) > blocks {
		return m, fmt.Errorf("motorola: fleet map %.40q has more than %d blocks", text, blocks)
	}
	for block, part := range parts {
		if strings.TrimSpace(part) == "" {
			continue
		}
		size, err := ParseSize(part)
		switch n := size.Blocks(); {
		case err != nil:
			return FleetMap{}, fmt.Errorf("%w, in block %d of the fleet map", err, block)
		case m[block] != TypeII && m[block] != size:
			return FleetMap{}, fmt.Errorf("motorola: block %d of the fleet map cannot be %v, as %v before it fills it", block, size, m[block])
		case m[block] == TypeII && block%n != 0:
			return FleetMap{}, fmt.Errorf("motorola: %v fills %d blocks, so it cannot start at block %d of the fleet map", size, n, block)
		case m[block] == TypeII:
			for i := range n {
				m[block+i] = size
			}
		}
	}
	return m, nil
}

// String returns the eight sizes, separated by commas.
func (m FleetMap) String() string {
	var parts [blocks]string
	for i, size := range m {
		parts[i] = size.String()
	}
	return strings.Join(parts[:], ",")
}

// MarshalText returns the form that String gives.
func (m FleetMap) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads the form of [ParseFleetMap].
func (m *FleetMap) UnmarshalText(text []byte) (err error) {
	*m, err = ParseFleetMap(string(text))
	return err
}

// Address is a Type I ID taken apart. Block is the first that its size fills.
type Address struct {
	Block, Fleet, Subfleet, Unit int
}

// String returns the block, fleet and subfleet as scanners show them: "405-12"
// is block 4, fleet 5, subfleet 12.
func (a Address) String() string { return fmt.Sprintf("%d%02d-%d", a.Block, a.Fleet, a.Subfleet) }

// ParseAddress reads the form that [Address.String] gives. The unit is 0.
func ParseAddress(text string) (Address, error) {
	if front, back, _ := strings.Cut(strings.TrimSpace(text), "-"); len(front) == 3 || len(front) == 4 {
		fleet, errFleet := strconv.ParseUint(front[1:], 10, 8)
		subfleet, errSubfleet := strconv.ParseUint(back, 10, 8)
		if block := front[0] - '0'; block < blocks && errFleet == nil && errSubfleet == nil {
			return Address{Block: int(block), Fleet: int(fleet), Subfleet: int(subfleet)}, nil
		}
	}
	return Address{}, fmt.Errorf("motorola: %.24q is not a Type I address such as 405-12", text)
}

// Address takes id apart, or returns false if it lies in a Type II block.
func (m FleetMap) Address(id uint16) (Address, bool) {
	n, block := int(id), int(id>>blockShift)
	fleets, subfleets, units := m[block].Capacity()
	if fleets == 0 {
		return Address{}, false
	}
	return Address{block - block%m[block].Blocks(), n / units / subfleets % fleets, n / units % subfleets, n % units}, true
}

// ID is the inverse of Address. It fails if a part does not fit the block's size.
func (m FleetMap) ID(a Address) (uint16, error) {
	if a.Block < 0 || a.Block >= blocks || !m[a.Block].typeI() || a.Block%m[a.Block].Blocks() != 0 {
		return 0, fmt.Errorf("motorola: no Type I fleet starts at block %d of fleet map %v", a.Block, m)
	}
	fleets, subfleets, units := m[a.Block].Capacity()
	if min(a.Fleet, a.Subfleet, a.Unit) < 0 || a.Fleet >= fleets || a.Subfleet >= subfleets || a.Unit >= units {
		return 0, fmt.Errorf("motorola: %v, unit %d, does not fit size %v, which has %d fleets, %d subfleets and %d units",
			a, a.Unit, m[a.Block], fleets, subfleets, units)
	}
	return uint16(a.Block<<blockShift + (a.Fleet*subfleets+a.Subfleet)*units + a.Unit), nil
}

// Call returns the group and status that the ID of a group call stands for. In a
// Type I block the group is the subfleet's ID with unit 0, and the status is normal.
func (m FleetMap) Call(id uint16) (Group, Status) {
	if a, ok := m.Address(id); ok {
		return Group(id - uint16(a.Unit)), StatusNormal
	}
	return SplitID(id)
}
