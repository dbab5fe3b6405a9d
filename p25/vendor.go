package p25

// HarrisBroadcast is a TSBK that Harris sites repeat. Its meaning is not published.
//
//trunkcodec:message harris_broadcast
type HarrisBroadcast struct {
	Opcode uint8   `json:"opcode" tsbk:"2:6"` // 0x01 or 0x0F
	Data   Nibbles `json:"data" tsbk:"16:64/4"`
	Spare  Spare   `json:"spare,omitzero"`
}

// TaitSource is Tait's [SourceExtension].
//
//trunkcodec:message tait_source
type TaitSource SourceExtension

// TaitMicroslot gives a Tait site's time within the minute.
//
//trunkcodec:message tait_microslot
type TaitMicroslot struct {
	Microslot uint16 `json:"microslot" bits:"27:13"` // in 7.5 ms
	Spare     Spare  `json:"spare,omitzero"`
}
