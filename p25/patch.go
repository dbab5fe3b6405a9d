package p25

import "slices"

// Patch is Motorola's message that adds groups to a patch, whose calls then use
// the patch's ID as their group. It repeats while the patch stands, and a large
// patch takes several.
//
//trunkcodec:message patch
type Patch struct {
	Patch   Group `json:"patch" bits:"16:16"`
	Member  Group `json:"member" bits:"32:16"`
	Member2 Group `json:"member2" bits:"48:16"`
	Member3 Group `json:"member3" tsbk:"64:16"`
	Spare   Spare `json:"spare,omitzero"`
}

// Members returns the groups named, without the filling of unused places: a
// repeat, the patch's own ID, or zero.
func (m Patch) Members() []Group {
	members := make([]Group, 0, 3)
	for _, g := range [...]Group{m.Member, m.Member2, m.Member3} {
		if g != 0 && g != m.Patch && !slices.Contains(members, g) {
			members = append(members, g)
		}
	}
	return members
}

// PatchCancel is Motorola's message that takes groups out of a patch.
//
//trunkcodec:message patch_cancel
type PatchCancel Patch

// Members is as [Patch.Members].
func (m PatchCancel) Members() []Group { return Patch(m).Members() }

// PatchGrant is Motorola's [GroupGrant] for a patch, whose ID is Group.
//
//trunkcodec:message patch_grant
type PatchGrant struct {
	Channel Channel `json:"channel" tsbk:"24:16" mbt:"80:16"`
	Uplink  Channel `json:"uplink,omitzero" mbt:"96:16"`
	Group   Group   `json:"group" tsbk:"40:16" mbt:"112:16"`
	Source  Unit    `json:"source" tsbk:"56:24" mbt:"24:24"`
	Options
	Spare Spare `json:"spare,omitzero"`
}

// PatchUpdate is Motorola's [GroupUpdate] for patches. As link control it has one entry.
//
//trunkcodec:message patch_update
type PatchUpdate struct {
	Channel  Channel `json:"channel" tsbk:"16:16" lc:"56:16"`
	Group    Group   `json:"group" tsbk:"32:16" lc:"24:16"`
	Channel2 Channel `json:"channel2" tsbk:"48:16"`
	Group2   Group   `json:"group2" tsbk:"64:16"`

	// Some forms give the options of the first call.
	Emergency bool  `json:"emergency,omitzero"`
	Encrypted bool  `json:"encrypted,omitzero" lc:"17:1"`
	Duplex    bool  `json:"duplex,omitzero"`
	Packet    bool  `json:"packet,omitzero"`
	Priority  uint8 `json:"priority,omitzero"`

	Spare Spare `json:"spare,omitzero"`
}

// PatchVoice is Motorola's [GroupVoice] for a patch, whose ID is Group.
//
//trunkcodec:message patch_voice
type PatchVoice struct {
	Group  Group `json:"group" lc:"32:16"`
	Source Unit  `json:"source" lc:"48:24"`
	Options
	Extension bool `json:"extension,omitzero" lc:"31:1"` // a SourceExtension follows
	SourceHome
	Spare Spare `json:"spare,omitzero"`
}

// HarrisPatch adds one member to a patch: the group Member, or when Individual
// the radio Target. Without Active it ends the patch. Calls on the patch use
// the standard grants.
//
//trunkcodec:message harris_patch
type HarrisPatch struct {
	Patch      Group     `json:"patch" bits:"24:16"`
	Member     Group     `json:"member" tsbk:"64:16"`
	Individual bool      `json:"individual"`
	Target     Unit      `json:"target,omitzero" alt:"56:24"`
	Active     bool      `json:"active" bits:"18:1"`
	OneWay     bool      `json:"one_way" bits:"16:1"` // simulselect: members do not hear each other
	Sequence   uint8     `json:"sequence" bits:"19:5"`
	Algorithm  Algorithm `json:"algorithm" tsbk:"56:8"`
	Key        uint16    `json:"key" bits:"40:16"` // the key's ID
	Spare      Spare     `json:"spare,omitzero"`
}
