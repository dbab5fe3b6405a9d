package nxdn

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// AdjacentSites lists nearby sites (ADJ_SITE_INFO): as many as its block has room for.
//
//trunkcodec:message adjacent_sites
type AdjacentSites struct {
	Sites  Neighbours `json:"sites"`
	Direct bool       `json:"direct,omitzero"` // the layout of DirectFrequency
	Spare  Spare      `json:"spare,omitzero"`
}

// Numbering returns the layout that the message has.
func (m AdjacentSites) Numbering() Numbering { return numbering(m.Direct) }

// Neighbours holds the entries of an AdjacentSites. As text and in JSON it is a list
// that ends with the last entry in use.
type Neighbours [4]Neighbour

// List returns the entries up to the last that is in use.
func (n Neighbours) List() []Neighbour {
	list := n[:]
	for len(list) > 0 && list[len(list)-1] == (Neighbour{}) {
		list = list[:len(list)-1]
	}
	return list
}

// String returns each site with its channel, as in "[local/1190/2:21]".
func (n Neighbours) String() string {
	var sites []string
	for _, site := range n.List() {
		sites = append(sites, fmt.Sprintf("%v:%d", site.Location, site.Channel))
	}
	return "[" + strings.Join(sites, " ") + "]"
}

// MarshalJSON returns List.
func (n Neighbours) MarshalJSON() ([]byte, error) { return json.Marshal(n.List()) }

// UnmarshalJSON is the inverse of MarshalJSON.
func (n *Neighbours) UnmarshalJSON(text []byte) error {
	var list []Neighbour
	if err := json.Unmarshal(text, &list); err != nil {
		return err
	}
	if len(list) > len(n) {
		return fmt.Errorf("nxdn: a message lists at most %d sites, not %d", len(n), len(list))
	}
	*n = Neighbours{}
	copy(n[:], list)
	return nil
}

// Neighbour is a nearby site with its control channel. An unused entry is zero.
type Neighbour struct {
	Location Location `json:"location" bits:"0:24"`
	Number   uint8    `json:"number" bits:"26:4"` // in the list of all the site's neighbours
	Channel  Channel  `json:"channel" bits:"30:10" direct:"32:16"`
	Width    Width    `json:"width,omitzero" direct:"30:2"`
	Options  uint8    `json:"options,omitzero" bits:"24:2"` // spare
}

// adjacentHead stands for AdjacentSites in the tables, which cannot hold a list.
// Its Spare has the entries.
type adjacentHead struct {
	Direct bool
	Spare  Spare
}

func (adjacentHead) message()       {}
func (adjacentHead) Type() string   { return AdjacentSites{}.Type() }
func (adjacentHead) String() string { return AdjacentSites{}.Type() }

// neighbourLayouts holds the numbered entry and the direct one.
var neighbourLayouts = [2]layout.Table[any]{
	{Tag: "bits", Tags: tags, Rows: []layout.Entry[any]{layout.Row[any](Neighbour{}, "")}},
	{Tag: "direct", Tags: tags, Rows: []layout.Entry[any]{layout.Row[any](Neighbour{}, "")}},
}

// neighbourLayout returns the layout of an entry and its length in bits. The first is at bit 8.
func neighbourLayout(direct bool) (*layout.Table[any], int) {
	if direct {
		return &neighbourLayouts[1], 48
	}
	return &neighbourLayouts[0], 40
}

// withSites returns the message of a given length that h stands for.
func (h adjacentHead) withSites(length int) AdjacentSites {
	m, bits := AdjacentSites{Direct: h.Direct}, layout.FromBytes(h.Spare[:])
	t, size := neighbourLayout(h.Direct)
	for i := range (length - 8) / size {
		if entry := bits.Uint(8+i*size, size); entry != 0 {
			site, _ := t.Parse(layout.Bits{entry << (64 - size)})
			m.Sites[i] = site.(Neighbour)
			bits.SetUint(8+i*size, size, 0)
		}
	}
	bits.PutBytes(m.Spare[:])
	return m
}

func (m AdjacentSites) unexplained() bool {
	return m.Spare != Spare{} || slices.ContainsFunc(m.Sites.List(), func(n Neighbour) bool { return n.Options != 0 || n.Channel == 0 })
}

func (m AdjacentSites) bits(link Link) (layout.Bits, error) {
	sites := m.Sites.List()
	t, size := neighbourLayout(m.Direct)
	if most := (link.room() - 8) / size; len(sites) > most {
		return layout.Bits{}, fmt.Errorf("%w: it has %d sites, and a %v holds %d", errNoRoom, len(sites), link.Kind, most)
	}
	bits, err := layouts().numbered.Marshal(adjacentHead{Spare: m.Spare})
	if err != nil {
		return bits, err
	}
	for i, site := range sites {
		entry, err := t.Marshal(site)
		if err != nil {
			return bits, err
		}
		if bits.Uint(8+i*size, size) != 0 {
			return bits, errors.New("spare overlaps a site")
		}
		bits.SetUint(8+i*size, size, entry.Uint(0, size))
	}
	return bits, nil
}
