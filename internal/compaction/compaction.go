// Package compaction lists the items that a pass has flagged, in an order that does not depend on the GPU's.
// wgsl/particle/compaction.wgsl describes the method.
package compaction

import (
	"firn/internal/abi"
	"firn/internal/pass"
)

// groupItems is the number of items that one workgroup covers.
const groupItems = abi.RunItems * abi.CompactionGroup

// Compactor holds the pipelines.
type Compactor struct{ count, list *pass.Pipeline }

// New asks for the pipelines.
func New(ctx *pass.Context) Compactor {
	const file = "particle/compaction.wgsl"
	return Compactor{count: ctx.Compute(file, "count_flags"), list: ctx.Compute(file, "list_flagged")}
}

// AddFlags gives a set the flags of a number of items.
func AddFlags(set *pass.Resources, items int) {
	pass.Array[[abi.RunItems / abi.FlagWordBits]uint32](set, "itemFlags", pass.Groups(items, abi.RunItems), 0)
}

// AddCounts gives a set the counts for a number of items.
func AddCounts(set *pass.Resources, items int) {
	pass.Array[[abi.CompactionGroup]uint32](set, "runCounts", pass.Groups(items, groupItems), 0)
	pass.Array[uint32](set, "flaggedCount", 1, 0)
}

// Run lists the flagged items, which are all under a number, in the buffer that the sets bind as "compacted".
func (k Compactor) Run(c pass.Compute, items int, sets ...*pass.Resources) {
	groups := pass.Groups(items, groupItems)
	c.Run(k.count, groups, 1, sets...)
	c.Run(k.list, groups, 1, sets...)
}
