package main

import (
	"github.com/trunkcodec/trunkcodec/bitbuf"
	"github.com/trunkcodec/trunkcodec/receiver"
)

func padding(p receiver.Protocol, sent int) []bitbuf.Buffer { return nil }
