package main

import (
	"os"
	"strings"
	"testing"
)

const grant = `package codec

// Grant is a message.
//
//trunkcodec:message grant
type Grant struct{}

// Field is not.
type Field struct{}
`

func generate(t *testing.T, source string) (string, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile("codec.go", []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := run(); err != nil {
		return "", err
	}
	text, err := os.ReadFile(output)
	return string(text), err
}

func TestOnlyMessagesGetMethods(t *testing.T) {
	text, err := generate(t, grant)
	if err != nil || strings.Contains(text, "Field") ||
		!strings.Contains(text, `func (Grant) Type() string { return "grant" }`) || !strings.Contains(text, "func (m Grant) String()") {
		t.Errorf("got %s, %v", text, err)
	}
}

func TestAnOwnStringIsKept(t *testing.T) {
	if text, err := generate(t, grant+`func (Grant) String() string { return "" }`); err != nil || strings.Contains(text, "String()") {
		t.Errorf("got %s, %v", text, err)
	}
}

func TestANameIsUsedOnce(t *testing.T) {
	if _, err := generate(t, grant+"\n//trunkcodec:message grant\ntype Other struct{}"); err == nil {
		t.Error("two types share a name")
	}
}
