package activitylog

var dmrKinds = []*kind{receiveError}

var dmrStatuses []word

type dmrData struct{}

func (dmrData) String() string             { return "" }
func parseDMRData(string) (dmrData, error) { return dmrData{}, nil }
