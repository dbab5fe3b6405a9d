package dmr

import (
	"bytes"
	"encoding/json"
)

// This file keeps stored JSON encoding to the blocks that it came from, where the
// reading of those blocks has been corrected since.

// UnmarshalJSON also reads the first release's form, which has neither function nor
// answer: they are in spare, and the parties of a request are the wrong way round.
func (m *RadioCheck) UnmarshalJSON(data []byte) error {
	type fields RadioCheck // without this method
	stored := struct {
		fields
		Function *uint8 `json:"function"`
		Answer   *bool  `json:"answer"`
	}{fields: fields(*m)}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&stored); err != nil {
		return err
	}
	*m = RadioCheck(stored.fields)
	if stored.Function != nil || stored.Answer != nil {
		return json.Unmarshal(data, (*fields)(m))
	}
	const function = 3 // the byte of the block
	m.Answer, m.Function = m.Spare[function]&0x80 != 0, m.Spare[function]&0x7F
	m.Spare[function] = 0
	if !m.Answer {
		m.Target, m.Source = m.Source, m.Target
	}
	return nil
}

// corrected returns the message that is now read from the block of m. The first
// release took the acknowledgement of an alarm for that of a call alert.
func (m CallAlert) corrected() Message {
	const answered, alarm = 2, 0x27 // the byte of the block, and the opcode in it
	if !m.Acknowledges || m.Spare[answered]&opcodeOf != alarm {
		return m
	}
	m.Spare[answered] &^= opcodeOf
	return EmergencyAlarm{Target: Address(m.Target), Source: m.Source, Acknowledges: true, Spare: m.Spare}
}
