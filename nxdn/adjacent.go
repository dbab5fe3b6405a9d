package nxdn

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// AdjacentSites lists nearby sites (ADJ_SITE_INFO): as many as its block has room for.
//
//trunkcodec:message adjacent_sites
type AdjacentSites struct {
	Sites  []Neighbour `json:"sites"`
	Direct bool        `json:"direct,omitzero"` // the layout of DirectFrequency
	Spare  Spare       `json:"spare,omitzero"`
}

// Numbering returns the layout that the message has.
func (m AdjacentSites) Numbering() Numbering { return numbering(m.Direct) }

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
	for pos := 8; pos+size <= length; pos += size {
		site, _ := t.Parse(layout.Bits{bits.Uint(pos, size) << (64 - size)})
		m.Sites = append(m.Sites, site.(Neighbour))
		bits.SetUint(pos, size, 0)
	}
	for len(m.Sites) > 0 && m.Sites[len(m.Sites)-1] == (Neighbour{}) {
		m.Sites = m.Sites[:len(m.Sites)-1]
	}
	m.Sites = append([]Neighbour(nil), m.Sites...)
	bits.PutBytes(m.Spare[:])
	return m
}

func (m AdjacentSites) unexplained() bool {
	return m.Spare != Spare{} || slices.ContainsFunc(m.Sites, func(n Neighbour) bool { return n.Options != 0 || n.Channel == 0 })
}

func (m AdjacentSites) bits(link Link) (layout.Bits, error) {
	t, size := neighbourLayout(m.Direct)
	if most := (link.room() - 8) / size; len(m.Sites) > most {
		return layout.Bits{}, fmt.Errorf("%w: it has %d sites, and a %v holds %d", errNoRoom, len(m.Sites), link.Kind, most)
	}
	bits, err := layouts().numbered.Marshal(adjacentHead{Spare: m.Spare})
	if err != nil {
		return bits, err
	}
	for i, site := range m.Sites {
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
