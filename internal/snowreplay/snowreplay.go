// Package snowreplay gives the renderer the part of package snow that only it needs, mostly for replays.
// Package snow is public, and whatever it exports is kept for good, so this part is reached through variables
// that it sets.
package snowreplay

// Checkpoints saves and restores all that a field holds: tracks, marks, heaps and loose sand.
type Checkpoints interface {
	// Save makes a checkpoint after a tick, in the slot that stage.CheckpointSlot gives.
	Save(tick int)
	// Has reports whether the checkpoint of a tick can still be restored.
	Has(tick int) bool
	// Restore blocks while it goes back to a checkpoint, and drops those after it. If ok is false, the
	// field must be reset.
	Restore(tick int) (ok bool, err error)
}

// Join makes a *snow.Field order its batches with those of a *snow.Marks, which may be nil, and returns
// the checkpoints of both.
var Join func(field, marks any) Checkpoints

// CompileMeshCarving starts compiling what CarveMesh of a *snow.Field needs, which would otherwise block.
var CompileMeshCarving func(field any)
