// Package sediment tells the heap map where sediment can land, so that it needs memory only there. Packages
// particles and snow are public, and whatever they export is kept for good, so each sets a variable here.
package sediment

import "firn/internal/geom"

// Extent returns a box that no sediment of a *particles.Matter can leave. Call it in every tick in which
// any is settling, with the mean velocity of the wind along x and z.
var Extent func(matter any, wind geom.Vec2) geom.Box

// Reserve lets a *snow.Heap take sediment anywhere under a box.
var Reserve func(heap any, box geom.Box)
