package main

import (
	"context"
	"encoding/json"
	"log"
	"sync"
	"time"
)

const (
	maxClients    = 16
	refreshPeriod = 200 * time.Millisecond
)

// hub hands snapshots to browsers. Each has room for one, which a newer one
// replaces, so a slow browser sees fewer and holds up nothing.
type hub struct {
	mu      sync.Mutex
	clients map[chan []byte]bool
}

// broadcast publishes a snapshot every refreshPeriod until ctx is done.
func (h *hub) broadcast(ctx context.Context, take func() snapshot) {
	ticker := time.NewTicker(refreshPeriod)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		if data, err := json.Marshal(take()); err != nil {
			log.Print(err)
		} else {
			h.publish(data)
		}
	}
}

func (h *hub) publish(data []byte) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for client := range h.clients {
		select {
		case <-client:
		default:
		}
		client <- data // cannot block: it is empty, and nothing else sends
	}
}

// join returns a new client's queue, or false if there are too many clients.
func (h *hub) join() (chan []byte, bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.clients) >= maxClients {
		return nil, false
	}
	if h.clients == nil {
		h.clients = map[chan []byte]bool{}
	}
	client := make(chan []byte, 1)
	h.clients[client] = true
	return client, true
}

func (h *hub) leave(client chan []byte) {
	h.mu.Lock()
	defer h.mu.Unlock()
	delete(h.clients, client)
}
