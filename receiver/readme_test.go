package receiver_test

import (
	"os"
	"strings"
	"testing"
)

func TestTheREADMEShowsTheExampleThatIsRun(t *testing.T) {
	_, rest, found := strings.Cut(string(must(os.ReadFile("../README.md"))), "```go")
	code, _, _ := strings.Cut(rest, "```")
	if !found || !strings.Contains(string(must(os.ReadFile("example_test.go"))), code) {
		t.Errorf("example_test.go does not hold the README's code:%s", code)
	}
}
