package activitylog

var p25Kinds = []*kind{receiveError}

func parseP25Data(string) (uint8, []string, error) { return 0, nil, nil }
func p25Data(uint8, []string) string               { return "" }
func p25CorrectData(_ *kind, data string) string   { return data }
