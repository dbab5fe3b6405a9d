package nxdn

import (
	"slices"
	"sync"

	"github.com/trunkcodec/trunkcodec/internal/layout"
)

type (
	entry = layout.Entry[Message]
	table = layout.Table[Message]
)

func row[M Message](example M, codes string) entry { return layout.Row[Message](example, codes) }

// tags lists the struct tags: the usual places, and where they differ those of a direct
// channel, of one cut short, of Type-D and of the Japanese forms.
var tags = []string{"bits", "direct", "cut", "typed", "jp"}

// is begins the code of a message, which its type completes.
const is = "2:6="

// commonRows lists the messages that mean the same on every channel and in both directions.
func commonRows() []entry {
	return []entry{
		row(Idle{}, is+"10"),
		row(Disconnect{}, is+"11"),
		row(AuthenticationRequest{}, is+"28"),
		row(AuthenticationResponse{}, is+"29"),
		row(StatusQuery{}, is+"30"),
		row(StatusAnswer{}, is+"31"),
		row(StatusReport{}, is+"32"),
		row(StatusResponse{}, is+"33"),
		row(RemoteControl{}, is+"34"),
		row(RemoteControlResponse{}, is+"35"),
		row(ShortDataHeader{}, is+"38"),
		row(InitVector{ShortData: true}, is+"3A"),
		row(ShortDataResponse{}, is+"3B"),
		row(AliasPiece{}, is+"3F 8:24=688204"),
	}
}

func trafficRows() []entry {
	return []entry{
		row(VoiceCall{}, is+"01"),
		row(InitVector{}, is+"03"),
		row(SiteRelease{}, is+"07"),
		row(Release{}, is+"08"),
		row(DataHeader{}, is+"09"),
		row(DataAck{}, is+"0C"),
		row(HeaderDelay{}, is+"0F"),
	}
}

// assignmentRows lists the messages that name channels, in one Numbering.
func assignmentRows(direct bool) []entry {
	return []entry{
		row(Grant{Direct: direct}, is+"04"),
		row(Grant{Direct: direct, Duplicate: true}, is+"05"),
		row(Grant{Direct: direct, Data: true, Duplicate: true}, is+"0D"),
		row(Grant{Direct: direct, Data: true}, is+"0E"),
		row(ControlChannels{Direct: direct}, is+"1A"),
		row(adjacentHead{Direct: direct}, is+"1B"),
	}
}

// siteRows lists what a site sends on control and traffic channels alike.
func siteRows() []entry {
	return []entry{
		row(TelephonePage{}, is+"02 16:3=6"),
		row(Page{}, is+"02"),
		row(Page{Data: true}, is+"0A"),
		row(SiteInfo{}, is+"18"),
		row(ServiceInfo{}, is+"19"),
		row(Failure{}, is+"1C"),
		row(RegistrationResponse{}, is+"20"),
		row(DeregistrationResponse{}, is+"22"),
		row(RegistrationCommand{}, is+"23"),
		row(AffiliationResponse{}, is+"24"),
	}
}

func responseRows() []entry {
	return []entry{
		row(CallResponse{}, is+"01"),
		row(CallResponse{Connect: true}, is+"03"),
		row(CallResponse{Data: true}, is+"09"),
	}
}

func requestRows() []entry {
	return []entry{
		row(DialRequest{}, is+"01 16:3=6"),
		row(SpeedDialRequest{}, is+"01 16:3=7"),
		row(CallRequest{}, is+"01"),
		row(PageResponse{}, is+"02"),
		row(CallRequest{Connect: true}, is+"03"),
		row(CallRequest{Data: true}, is+"09"),
		row(PageResponse{Data: true}, is+"0A"),
	}
}

func registrationRows() []entry {
	return []entry{
		row(RegistrationRequest{}, is+"20"),
		row(DeregistrationRequest{}, is+"22"),
		row(AffiliationRequest{}, is+"24"),
	}
}

func typeDSiteRows() []entry {
	return []entry{
		row(TypeDServiceInfo{}, is+"19"),
		row(TypeDAdjacentSites{}, is+"1B"),
		row(RegistrationResponse{}, is+"20"),
		row(DeregistrationResponse{}, is+"22"),
		row(RegistrationCommand{}, is+"23"),
		row(AffiliationResponse{}, is+"24"),
	}
}

// japaneseRows lists the forms that have both flags set, and a maker after the type.
func japaneseRows() []entry {
	return []entry{
		row(VoiceCall{Japanese: true}, "0:8=E1"),
		row(JapaneseAliasPiece{}, "0:8=E7"),
		row(Release{Japanese: true}, "0:8=E8"),
	}
}

// scchRows lists the SCCH messages. INFO2 and INFO4 differ only in their first bit.
func scchRows() []entry {
	const info1, info3, info2or4 = "0:2=3 ", "0:2=1 ", "1:1=0 "
	return []entry{
		row(TypeDCallInfo{}, info1+"24:1=0"),
		row(TypeDCallIV{}, info1+"24:1=1"),
		row(TypeDCallerIV{}, info3+"8:5=1F"),
		row(TypeDCaller{}, info3),
		row(TypeDIdle{}, info2or4+"13:11=7FE"),
		row(TypeDHalt{}, info2or4+"13:11=7FD"),
		row(TypeDFree{}, info2or4+"13:11=7FC"),
		row(TypeDSite{}, info2or4+"13:11=7F9"),
		row(TypeDEnd{}, info2or4+"3:5=1F"),
		row(TypeDRegister{}, info2or4+"3:5=0 24:1=1"),
		row(TypeDCall{}, info2or4),
	}
}

// catalogue holds every layout. Its pairs are outbound and then inbound.
type catalogue struct {
	control, traffic, typeD [2]*table
	japanese, scch          *table

	// These are for assignmentRows. A direct grant is cut short in 72 bits.
	numbered, direct, directCut *table
}

var layouts = sync.OnceValue(func() *catalogue {
	of := func(tag string, rows ...[]entry) *table {
		return &table{Tag: tag, Tags: tags, Rows: slices.Concat(rows...)}
	}
	return &catalogue{
		control: [2]*table{
			of("bits", commonRows(), siteRows(), responseRows()),
			of("bits", commonRows(), registrationRows(), requestRows()),
		},
		traffic: [2]*table{
			of("bits", commonRows(), siteRows(), trafficRows()),
			of("bits", commonRows(), registrationRows(), trafficRows()),
		},
		typeD: [2]*table{
			of("typed", commonRows(), typeDSiteRows(), trafficRows()),
			of("typed", commonRows(), registrationRows(), trafficRows()),
		},
		japanese:  of("jp", japaneseRows()),
		scch:      of("bits", scchRows()),
		numbered:  of("bits", assignmentRows(false)),
		direct:    of("direct", assignmentRows(true)),
		directCut: of("cut", assignmentRows(true)),
	}
})

// noLayouts stands where a channel has fewer tables than others.
var noLayouts = new(table)

// tablesFor returns the tables that apply to a message of a given length, in order.
func (c *catalogue) tablesFor(link Link, length int, direct bool) [3]*table {
	direction, assignments := 0, c.numbered
	switch {
	case link.isInbound():
		direction, assignments = 1, noLayouts
	case direct && length <= superframeBits:
		assignments = c.directCut
	case direct:
		assignments = c.direct
	}
	switch {
	case link.isControl():
		return [...]*table{noLayouts, c.control[direction], assignments}
	case link.RFChannel == TypeD:
		return [...]*table{noLayouts, c.typeD[direction], noLayouts}
	}
	return [...]*table{c.japanese, c.traffic[direction], assignments}
}

func isDirect(m Message) bool {
	numbered, ok := m.(interface{ Numbering() Numbering })
	return ok && numbered.Numbering() == DirectFrequency
}

func isJapanese(m Message) bool {
	switch m := m.(type) {
	case VoiceCall:
		return m.Japanese
	case Release:
		return m.Japanese
	}
	_, ok := m.(JapaneseAliasPiece)
	return ok
}

// isRequest reports whether only a radio sends m.
func isRequest(m Message) bool {
	switch m.(type) {
	case CallRequest, DialRequest, SpeedDialRequest, PageResponse, RegistrationRequest, DeregistrationRequest, AffiliationRequest:
		return true
	}
	return false
}

// isUserData reports whether m belongs in a UDCH.
func isUserData(m Message) bool {
	switch m := m.(type) {
	case DataHeader, DataAck:
		return true
	case DataBlock:
		return !m.Short
	case Packet:
		return !m.Short
	}
	return false
}

func isAlias(m Message) bool {
	switch m.(type) {
	case AliasPiece, TalkerAlias:
		return true
	}
	return false
}
