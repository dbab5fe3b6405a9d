package main

import (
	"slices"
	"strings"

	"github.com/trunkcodec/trunkcodec/receiver"
	"github.com/trunkcodec/trunkcodec/track"
)

// siteFacts is what a channel's Tracker knows.
type siteFacts struct {
	Site    track.Site    `json:"site"`
	Patches []track.Patch `json:"patches,omitempty"`
	Radios  int           `json:"radios"` // that have affiliated
}

func factsOf(t *track.Tracker) siteFacts {
	return siteFacts{t.Site(), t.Patches(), len(t.Affiliations())}
}

// siteView is a site with the words for it, so that the page need know no protocol.
type siteView struct {
	siteFacts
	place
	Title      string           `json:"title"`
	Variant    string           `json:"variant,omitempty"`
	Identity   []string         `json:"identity,omitempty"`   // such as "site 9", and last its code
	Neighbours []string         `json:"neighbours,omitempty"` // the names of those in Site
	Learned    track.ChannelMap `json:"learned,omitempty"`
}

// sites returns the sites that have a name or a control channel. Any other is a voice
// channel that has not been traced to its site.
func (m *monitor) sites() []track.SystemSite {
	return slices.DeleteFunc(m.system.Sites(), func(s track.SystemSite) bool {
		return s.Identity.Site == 0 && len(s.Control) == 0
	})
}

// siteViews describes each site or, if there is none, the metered channel.
func (m *monitor) siteViews() (views []siteView) {
	sites := m.sites()
	if len(sites) == 0 {
		sites = append(sites, track.SystemSite{Offset: m.meter.Channel.Offset})
	}
	for _, found := range sites {
		tracker := m.system.Tracker(found.Offset)
		if tracker == nil {
			continue
		}
		v := siteView{siteFacts: factsOf(tracker), place: m.place(found.Offset), Learned: found.Learned}
		var protocol receiver.Protocol
		if protocol.UnmarshalText([]byte(v.Site.Protocol)) != nil {
			continue // it has had no good message
		}
		v.Title, v.Variant = protocol.Title(), v.Site.VariantText()
		if text := v.Site.Text(v.Site.Protocol); text != "" {
			v.Identity = strings.Split(text, ", ")
		}
		if name, code := v.Site.CodeText(); name != "" {
			v.Identity = append(v.Identity, name+" "+code)
		}
		for _, n := range v.Site.Neighbours {
			v.Neighbours = append(v.Neighbours, unshared(n.Identity, v.Site.Identity).Text(v.Site.Protocol))
		}
		views = append(views, v)
	}
	return views
}

// unshared returns a neighbour's identity without the network and system of its home site.
func unshared(id, home track.Identity) track.Identity {
	if id.Network == home.Network {
		id.Network = 0
	}
	if id.System == home.System {
		id.System = 0
	}
	return id
}
