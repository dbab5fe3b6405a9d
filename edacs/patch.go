package edacs

// Patch adds one member to a patch, whose calls then use the patch's ID as
// their group. It repeats while the patch stands.
//
//trunkcodec:message patch
type Patch struct {
	Patch  Group  `json:"patch" std:"A[21:11]" ea:"A[7:0]"`
	Member uint32 `json:"member" std:"A[10:0]" ea:"B[19:0]"` // a group, in a field that is wider

	// Options is odd, which marks the patch as active. Only 7 has been seen,
	// and 0 is sent as 7.
	Options uint8 `json:"options,omitzero" ea:"A[18:16]"`
	Number  uint8 `json:"number,omitzero" ea:"B[27:23]"` // the site's own count of its patches
	Spare   Spare `json:"spare,omitzero"`
}

// usualPatchOptions is what every Extended patch that has been seen carries.
const usualPatchOptions = 7

// PatchCancel ends a patch. Standard Addressing has no such message: there a
// patch ends when it is no longer repeated.
//
//trunkcodec:message patch_cancel
type PatchCancel struct {
	Patch Group `json:"patch" ea:"A[7:0]"`
	Spare Spare `json:"spare,omitzero"`
}

// Regroup gives a radio a new group, as part of a regroup plan.
//
//trunkcodec:message regroup
type Regroup struct {
	Target    Unit        `json:"target" std:"A[13:0]"`
	Group     Group       `json:"group" std:"B[10:0]"`
	FleetBits uint8       `json:"fleet_bits" std:"A[16:14]"`
	Plan      uint8       `json:"plan" std:"B[20:17]"`
	Kind      RegroupKind `json:"kind" std:"B[16:15]"`
	Knob      uint8       `json:"knob" std:"B[14:12]"` // radios show one more
	Spare     Spare       `json:"spare,omitzero"`
}

// RegroupCancel takes back a Regroup.
//
//trunkcodec:message regroup_cancel
type RegroupCancel struct {
	Target Unit  `json:"target" std:"A[13:0]"`
	Knob   uint8 `json:"knob" std:"A[16:14]"` // radios show one more
	Spare  Spare `json:"spare,omitzero"`
}

// RegroupPlans says which regroup plans are stored and which are in force. Bit
// n of a map stands for plan 8*bank + n. Extended Addressing sends two banks.
//
//trunkcodec:message regroup_plans
type RegroupPlans struct {
	Bank      uint8 `json:"bank" bits:"A[16]"`
	Resident  uint8 `json:"resident" bits:"A[15:8]"`
	Active    uint8 `json:"active" bits:"A[7:0]"`
	Bank2     uint8 `json:"bank2,omitzero" ea:"B[16]"`
	Resident2 uint8 `json:"resident2,omitzero" ea:"B[15:8]"`
	Active2   uint8 `json:"active2,omitzero" ea:"B[7:0]"`
	Spare     Spare `json:"spare,omitzero"`
}
