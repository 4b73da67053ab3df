// Package queue is a priority queue that, unlike container/heap, does not allocate for each item.
package queue

// Min is a binary heap. Its zero value is empty, and its first entry has the least key.
type Min[T any] []Entry[T]

// Entry is an item with its key.
type Entry[T any] struct {
	Key  float64
	Item T
}

// Push adds an item.
func (q *Min[T]) Push(key float64, item T) {
	*q = append(*q, Entry[T]{key, item})
	for h, i := *q, len(*q)-1; i > 0 && key < h[(i-1)/2].Key; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

// Pop removes the item with the least key.
func (q *Min[T]) Pop() T {
	h := *q
	least, n := h[0].Item, len(h)-1
	h[0], *q = h[n], h[:n]
	for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && h[child+1].Key < h[child].Key {
			child++
		}
		if h[i].Key <= h[child].Key {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return least
}
