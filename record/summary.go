package record

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/trunkcodec/trunkcodec/mbe"
	"github.com/trunkcodec/trunkcodec/track"
)

// maxTalkers bounds the list of a call that never ends. Later frames count as the last one's.
const maxTalkers = 1000

// Summary is what a call's JSON file holds.
type Summary struct {
	// Call is as it ended, but Encrypted is set if any of its voice was.
	track.Call

	Time    time.Time `json:"time"` // of its start
	Talkers []Talker  `json:"talkers"`

	// File is the name of the vocoder file, in the same directory. There is none if
	// the call is encrypted, or no frame was heard.
	File    string      `json:"file,omitzero"`
	Vocoder mbe.Vocoder `json:"vocoder,omitzero"`
	Frames  int         `json:"frames"` // heard, of 20 ms each
	Errors  int         `json:"errors"` // bits corrected in them
}

// Talker is one radio's turn in a call. The turns' frames lie end to end in the file.
type Talker struct {
	Source    uint32         `json:"source,omitzero"` // 0 if it is not known
	Alias     string         `json:"alias,omitzero"`
	Position  track.Position `json:"position,omitzero"`
	Emergency bool           `json:"emergency,omitzero"`
	Start     track.Time     `json:"start"` // in stream time, as the call's is
	Frames    int            `json:"frames"`
}

// add notes an update.
func (s *Summary) add(u track.Update) {
	// Until there is voice the flag is only the grant's, which the voice may overrule.
	wasEncrypted := s.Encrypted && s.Frames > 0
	talker := s.talker(u)
	if u.Stage == track.Voiced {
		s.Vocoder = cmp.Or(s.Vocoder, u.Frame.Vocoder)
		s.Frames++
		s.Errors += int(u.Frame.Corrected)
		talker.Frames++
	}
	isEncrypted := u.Call.Encrypted && (talker.Frames > 0 || s.Frames == 0)
	s.Call = u.Call
	s.Encrypted = wasEncrypted || isEncrypted
	s.Talkers[0].Start = s.Start
}

// talker returns the turn that u belongs to, a new one if need be.
func (s *Summary) talker(u track.Update) *Talker {
	c, n := u.Call, len(s.Talkers)
	if n == 0 || n < maxTalkers && c.Source != 0 && s.Talkers[n-1].Source != 0 && s.Talkers[n-1].Source != c.Source {
		s.Talkers = append(s.Talkers, Talker{Start: u.Time})
	}
	t := &s.Talkers[len(s.Talkers)-1]
	if t.Source == 0 || t.Source == c.Source {
		t.Source, t.Alias, t.Position = c.Source, cmp.Or(c.Alias, t.Alias), cmp.Or(c.Position, t.Position)
		t.Emergency = t.Emergency || c.Emergency
	}
	return t
}

// stem returns the start of the files' names, such as
// 20240531-143000_p25_group-1001_851275000Hz_slot-1. It holds no name or alias.
func (s *Summary) stem() string {
	parts := []string{s.Time.Format("20060102-150405"), url.QueryEscape(s.Protocol), s.Kind.String()}
	if party := cmp.Or(s.Group, s.Target); party != 0 {
		parts[2] += fmt.Sprint("-", party)
	}
	if s.Frequency != 0 {
		parts = append(parts, fmt.Sprint(s.Frequency, "Hz"))
	}
	if s.Slot != 0 {
		parts = append(parts, fmt.Sprint("slot-", s.Slot))
	}
	return strings.Join(parts, "_")
}
