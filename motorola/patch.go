package motorola

// Patch adds one member to a patch or multiselect, and repeats while that
// stands. A member equal to Patch is the patch itself.
//
//trunkcodec:message patch
type Patch struct {
	Patch  Group  `json:"patch" bits:"B[11:0]+D[7:4]"` // disputed: it may be only a tag
	Member Group  `json:"member" bits:"A[15:4]+D[3:0]"`
	Status Status `json:"status" bits:"A[3:0]"` // tells a patch from a multiselect

	// SizeCode gives the size of a Type I member's block: see [Patch.Size].
	SizeCode uint8 `json:"size_code,omitzero" bits:"B[24:20]"`
	Spare    Spare `json:"spare,omitzero"`
}

// Size returns the size of the member's block, as far as the message shows it.
func (p Patch) Size() Size {
	if p.SizeCode == 0 && p.Status.Patched() {
		return TypeII
	}
	for size := Size(1); size <= maxSize; size++ {
		if sizes[size].letter-'A' == p.SizeCode {
			return size
		}
	}
	return TypeII
}

// PatchCancel ends a patch or multiselect. Whether Patch is the patch's own
// group or one of its members is disputed, so look for both.
//
//trunkcodec:message patch_cancel
type PatchCancel struct {
	Patch  Group  `json:"patch" bits:"A[15:4]+D[3:0]"`
	Status Status `json:"status" bits:"A[3:0]"`
	Spare  Spare  `json:"spare,omitzero"`
}

// Regroup gives a radio a new group.
//
//trunkcodec:message regroup
type Regroup struct {
	Target Unit  `json:"target" bits:"A[15:0]"`
	Group  Group `json:"group" bits:"B[15:4]+D[3:0]"`
	Spare  Spare `json:"spare,omitzero"`
}
