package dmr

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

// ARSAction is the type of an [ARSRegistration].
type ARSAction uint8

// The actions, with the values that they have on the air.
const (
	ARSRegister   ARSAction = 0  // a radio comes on
	ARSLeave      ARSAction = 1  // it goes off
	ARSQuery      ARSAction = 4  // the server asks whether it is there
	ARSLogin      ARSAction = 5  // a user signs in on a radio
	ARSLogout     ARSAction = 6  // the user signs out
	ARSLoginReply ARSAction = 7  // the answer to ARSLogin
	ARSReply      ARSAction = 15 // the answer to ARSRegister or ARSQuery
)

var arsActionNames = []string{"register", "leave", 4: "query", "login", "logout", "login_reply", 15: "reply"}

// String returns the name of the action.
func (a ARSAction) String() string { return layout.Name(arsActionNames, a) }

// MarshalText returns the name that String gives.
func (a ARSAction) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (a *ARSAction) UnmarshalText(text []byte) error {
	return layout.UnmarshalName(a, "action", arsActionNames, text)
}

func (a ARSAction) known() bool { return int(a) < len(arsActionNames) && arsActionNames[a] != "" }

// hasNames reports whether a device, a user and a password follow the header.
func (a ARSAction) hasNames() bool { return a == ARSRegister || a == ARSLogin }

// ARSRegistration is a message of Motorola's automatic registration service, on UDP
// port 4005. It follows its [Packet]. A password is never kept, and none is sent.
//
//trunkcodec:message ars_registration
type ARSRegistration struct {
	Parties
	Action  ARSAction `json:"action"`
	Device  string    `json:"device,omitzero"` // from the air: usually the radio's address in decimal
	User    string    `json:"user,omitzero"`
	Refresh bool      `json:"refresh,omitzero"` // the radio was registered already

	Refused bool   `json:"refused,omitzero"` // in a reply
	Reason  uint8  `json:"reason,omitzero"`  // for a refusal
	Minutes uint16 `json:"minutes,omitzero"` // in an ARSReply that accepts: until the next registration
}

const (
	// The first header byte, which follows a length of two bytes.
	arsHeader      = 2
	arsMore        = 0x80 // a second header byte follows
	arsAcknowledge = 0x40 // in a reply, a refusal
	arsUsual       = 0x30 // priority and control
	arsAction      = 0x0F

	// The second header byte.
	arsEvent   = 0x60
	arsFirst   = 0x20
	arsRefresh = 0x40
	arsValue   = 0x7F // in a reply, the reason or the time
	arsMinutes = 30   // the unit of that time
)

// arsNames returns the device and user of a registration, and the place in data at
// which its password starts. If a name is cut short, that is where the name starts.
func arsNames(data []byte) (names [2]string, password int, ok bool) {
	at := arsHeader + 1 + int(bit(data[arsHeader]&arsMore != 0))
	for i := range names {
		if at >= len(data) || at+1+int(data[at]) > len(data) {
			return names, at + 1, false
		}
		names[i] = strings.ToValidUTF8(string(data[at+1:][:data[at]]), "\uFFFD")
		at += 1 + int(data[at])
	}
	return names, at + 1, true
}

// parseARS returns the message in the data of a datagram, or nil.
func parseARS(parties Parties, data []byte) Message {
	if len(data) <= arsHeader {
		return nil
	}
	end, header := arsHeader+int(binary.BigEndian.Uint16(data)), data[arsHeader]
	m := ARSRegistration{Parties: parties, Action: ARSAction(header & arsAction)}
	more := header&arsMore != 0
	if end > len(data) || end <= arsHeader+int(bit(more)) || !m.Action.known() {
		return nil
	}
	var second byte
	if more {
		second = data[arsHeader+1]
	}
	switch {
	case m.Action.hasNames():
		names, _, ok := arsNames(data[:end])
		if !ok {
			return nil
		}
		m.Device, m.User, m.Refresh = names[0], names[1], second&arsEvent == arsRefresh
	case m.Action >= ARSLoginReply && header&arsAcknowledge != 0:
		m.Refused, m.Reason = true, second&arsValue
	case m.Action == ARSReply:
		m.Minutes = uint16(second&arsValue) * arsMinutes
	}
	return m
}

// redact zeroes the password, if u has one, in both u and the packet that holds it.
func (p *Packet) redact(u *carried) {
	if len(u.Data) <= arsHeader || !ARSAction(u.Data[arsHeader]&arsAction).hasNames() {
		return
	}
	_, password, named := arsNames(u.Data)
	if password >= len(u.Data) || named && u.Data[password-1] == 0 {
		return
	}
	clear(u.Data[password:])
	clear(p.Data[max(0, u.start+password):])
	if p.SAP == SAPIP {
		clear(p.Data[u.start-2 : u.start]) // the UDP checksum would test a guess
	}
	p.Redacted, u.Redacted = true, true
}

func (m ARSRegistration) blocks(rate Kind) ([]Block, error) {
	reply := m.Action >= ARSLoginReply
	switch {
	case !m.Action.known():
		return nil, fmt.Errorf("there is no action %v", m.Action)
	case !m.Action.hasNames() && (m.Device != "" || m.User != "" || m.Refresh):
		return nil, fmt.Errorf("action %v has no device, user or refresh", m.Action)
	case max(len(m.Device), len(m.User)) > math.MaxUint8:
		return nil, errors.New("a device or user has at most 255 bytes")
	case m.Refused && !reply, m.Reason != 0 && !m.Refused, m.Reason > arsValue:
		return nil, errors.New("only a reply is refused, and only a refusal has a reason, below 128")
	case m.Minutes != 0 && (m.Action != ARSReply || m.Refused), m.Minutes%arsMinutes != 0, m.Minutes/arsMinutes > arsValue:
		return nil, errors.New("only a reply that accepts has minutes: a multiple of 30, up to 3810")
	}
	data := []byte{0, 0, arsUsual | byte(m.Action)}
	if m.Refused || !reply && m.Action != ARSLeave {
		data[arsHeader] |= arsAcknowledge
	}
	second := m.Reason | byte(m.Minutes/arsMinutes)
	if m.Action.hasNames() {
		second = [...]byte{arsFirst, arsRefresh}[bit(m.Refresh)]
	}
	if second != 0 {
		data[arsHeader] |= arsMore
		data = append(data, second)
	}
	if m.Action.hasNames() {
		for _, text := range [...]string{m.Device, m.User, ""} {
			data = append(append(data, byte(len(text))), text...)
		}
	}
	binary.BigEndian.PutUint16(data, uint16(len(data)-arsHeader))
	return m.udpPacket(arsPort, data).blocks(rate)
}
