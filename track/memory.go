package track

import (
	"container/list"
	"iter"
	"time"
)

// policy bounds a memory.
type policy struct {
	limit    int
	lifetime time.Duration
}

// memory is a map that forgets: an entry goes when it has not been put for a
// lifetime, or is the oldest of too many. The zero value is empty.
type memory[K comparable, V any] struct {
	byKey map[K]*list.Element
	byAge list.List // of *entry, oldest first
}

type entry[K comparable, V any] struct {
	key     K
	value   V
	expires time.Duration
}

func (m *memory[K, V]) entry(e *list.Element) *entry[K, V] { return e.Value.(*entry[K, V]) }

// put returns the value of key, a new one if need be, and renews it. now never goes back.
func (m *memory[K, V]) put(key K, now time.Duration, p policy) *V {
	e := m.byKey[key]
	if e == nil {
		if m.byKey == nil {
			m.byKey = map[K]*list.Element{}
		}
		if len(m.byKey) == p.limit {
			m.remove(m.entry(m.byAge.Front()).key)
		}
		e = m.byAge.PushBack(&entry[K, V]{key: key})
		m.byKey[key] = e
	}
	m.byAge.MoveToBack(e)
	m.entry(e).expires = now + p.lifetime
	return &m.entry(e).value
}

// get returns the value of key, or nil.
func (m *memory[K, V]) get(key K) *V {
	if e := m.byKey[key]; e != nil {
		return &m.entry(e).value
	}
	return nil
}

func (m *memory[K, V]) remove(key K) {
	if e := m.byKey[key]; e != nil {
		m.byAge.Remove(e)
		delete(m.byKey, key)
	}
}

func (m *memory[K, V]) expire(now time.Duration) {
	for e := m.byAge.Front(); e != nil && m.entry(e).expires <= now; e = m.byAge.Front() {
		m.remove(m.entry(e).key)
	}
}

// all yields the entries, oldest first. The one just yielded may be removed.
func (m *memory[K, V]) all() iter.Seq2[K, *V] {
	return func(yield func(K, *V) bool) {
		for e := m.byAge.Front(); e != nil; {
			this := m.entry(e)
			e = e.Next()
			if !yield(this.key, &this.value) {
				return
			}
		}
	}
}
