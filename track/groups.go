package track

import (
	"cmp"
	"slices"
	"time"
)

var (
	// Sites repeat each member of a patch every few seconds, and not all announce its end.
	patchPolicy  = policy{limit: 512, lifetime: 20 * time.Second}
	memberPolicy = policy{limit: 64, lifetime: patchPolicy.lifetime}

	// A radio affiliates only when it is switched on, moved or given another
	// group, so an affiliation has to last for a working shift.
	affiliationPolicy = policy{limit: 1 << 15, lifetime: 12 * time.Hour}
)

type patchState struct {
	members memory[member, struct{}]
	last    Time
}

type member struct {
	id     uint32
	isUnit bool
}

// Patches returns the patches in force, and their members, in order of ID.
func (t *Tracker) Patches() []Patch {
	patches := []Patch{}
	for id, state := range t.site.patches.all() {
		p := Patch{ID: id, Groups: []uint32{}, Last: state.last}
		state.members.expire(t.now)
		for m := range state.members.all() {
			if m.isUnit {
				p.Units = append(p.Units, m.id)
			} else {
				p.Groups = append(p.Groups, m.id)
			}
		}
		slices.Sort(p.Groups)
		slices.Sort(p.Units)
		patches = append(patches, p)
	}
	slices.SortFunc(patches, func(a, b Patch) int { return cmp.Compare(a.ID, b.ID) })
	return patches
}

// Affiliations returns the group of each radio that has been heard to select
// one, in order of radio.
func (t *Tracker) Affiliations() []Affiliation {
	affiliations := []Affiliation{}
	for _, a := range t.site.affiliations.all() {
		affiliations = append(affiliations, *a)
	}
	slices.SortFunc(affiliations, func(a, b Affiliation) int { return cmp.Compare(a.Unit, b.Unit) })
	return affiliations
}

// join renews a patch and one member. A group with the patch's own ID is no member.
func (t *Tracker) join(patch uint32, m member) {
	state := t.site.patches.put(patch, t.now, patchPolicy)
	state.last = t.at
	if m != (member{id: patch}) {
		state.members.put(m, t.now, memberPolicy)
	}
}

// leave takes a group out of a patch, which ends with its last member.
func (t *Tracker) leave(patch, group uint32) {
	if state := t.site.patches.get(patch); state != nil {
		state.members.remove(member{id: group})
		state.members.expire(t.now)
		if len(state.members.byKey) == 0 {
			t.site.patches.remove(patch)
		}
	}
}

func (t *Tracker) affiliate(unit, group uint32) {
	*t.site.affiliations.put(unit, t.now, affiliationPolicy) = Affiliation{unit, group, t.at}
}
