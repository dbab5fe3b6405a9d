package dmr

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// Model is how a Tier III system divides 12 bits between network and site.
type Model uint8

// The models, which leave 3, 5, 8 and 10 bits for the site.
const (
	ModelTiny Model = iota
	ModelSmall
	ModelLarge
	ModelHuge
)

const identityBits = 12

var (
	modelNames = []string{"tiny", "small", "large", "huge"}
	siteBits   = [...]int{3, 5, 8, 10}
)

// String returns "tiny", "small", "large" or "huge".
func (m Model) String() string { return layout.Name(modelNames, m) }

// MarshalText returns the name that String gives.
func (m Model) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (m *Model) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(m, "model", modelNames, text)
}

// SiteID is the 14-bit identity of a Tier III site. In JSON it is an object with
// the keys model, network and site. The numbers are as sent; some programs add 1.
type SiteID uint16

// NewSiteID joins the parts of an identity, which must fit the model.
func NewSiteID(model Model, network uint16, site Site) (SiteID, error) {
	if model > ModelHuge || site>>siteBits[model] != 0 || network>>(identityBits-siteBits[model]) != 0 {
		return 0, fmt.Errorf("dmr: network %d, site %d does not fit the %v model", network, site, model)
	}
	return SiteID(model)<<identityBits | SiteID(network)<<siteBits[model] | SiteID(site), nil
}

// Model returns how the identity is divided.
func (id SiteID) Model() Model { return Model(id >> identityBits & 3) }

// Network returns the number of the network.
func (id SiteID) Network() uint16 { return uint16(id) & (1<<identityBits - 1) >> siteBits[id.Model()] }

// Site returns the number of the site.
func (id SiteID) Site() Site { return Site(id) & (1<<siteBits[id.Model()] - 1) }

// String returns the three parts.
func (id SiteID) String() string {
	return fmt.Sprintf("{model=%v network=%d site=%d}", id.Model(), id.Network(), id.Site())
}

type siteParts struct {
	Model   Model  `json:"model"`
	Network uint16 `json:"network"`
	Site    Site   `json:"site"`
}

// MarshalJSON returns the three parts as an object.
func (id SiteID) MarshalJSON() ([]byte, error) {
	return json.Marshal(siteParts{id.Model(), id.Network(), id.Site()})
}

// UnmarshalJSON is the inverse of MarshalJSON.
func (id *SiteID) UnmarshalJSON(data []byte) error {
	var parts siteParts
	dec := json.NewDecoder(bytes.NewReader(data))
	dec.DisallowUnknownFields()
	err := dec.Decode(&parts)
	if err == nil {
		*id, err = NewSiteID(parts.Model, parts.Network, parts.Site)
	}
	return err
}
