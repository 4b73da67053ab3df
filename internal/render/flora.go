package render

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/land"
	"firn/internal/model"
	"firn/internal/pass"
	"firn/internal/terrain/growth"
)

// The batches that every conifer ends in, after the near and far one of each kind. Both are merged.
const tiersBatch, spikeBatch = abi.PlantBatches - 2, abi.PlantBatches - 1

// flora gathers the models of a streamed land's plants into batches.
type flora struct {
	batches  [abi.PlantBatches]abi.PlantBatch
	vertices []abi.PropVertex
	indices  []uint32
	listed   uint32 // the room of all batches
}

// uploadFlora returns the index buffer. Distances here are in a plant's own sizes.
func uploadFlora(set *pass.Set) *gpu.Buffer {
	const boughsEnd, tiersEnd, never = 12, 36, 1e9
	var f flora
	for i, s := range land.Flora() {
		far := abi.PlantBatch{Start: 3.2, End: boughsEnd, Next: tiersBatch, Room: 1 << 13}
		switch growth.Kind(i) {
		case growth.Boulder, growth.Slab:
			far.Start, far.End, far.Next = 45, 260, 0
		case growth.Bush:
			far.Start, far.End, far.Next = 16, 60, 0
		default:
		}
		f.add(2*i, s.Near, s.Size, abi.PlantBatch{End: far.Start, Next: uint32(2*i + 1), Room: 1 << 10})
		f.add(2*i+1, s.Far, s.Size, far)
	}
	f.add(tiersBatch, land.DistantConifer(5, 4, 0.58), 1, abi.PlantBatch{Start: boughsEnd, End: tiersEnd, Next: spikeBatch, Room: 1 << 15, Merged: 1})
	f.add(spikeBatch, land.DistantConifer(1, 3, 0.25), 1, abi.PlantBatch{Start: tiersEnd, End: never, Room: 1 << 19, Merged: 1})

	batches := pass.NewUniform[[abi.PlantBatches]abi.PlantBatch](set, "plantBatches")
	batches.Value = f.batches
	batches.Write()
	pass.Array[uint32](set, "visiblePlants", int(f.listed), 0)
	pass.Upload(set, "plantVertices", f.vertices, 0)
	return pass.Upload(set, "plantIndices", f.indices, gpu.BufferIndex)
}

// add scales a model from its size to 1, and gives its batch a box that holds it at any yaw.
func (f *flora) add(number int, m *model.Model, size float32, b abi.PlantBatch) {
	firstVertex, firstIndex := len(f.vertices), len(f.indices)
	var bounds geom.Box
	f.vertices, f.indices, bounds = appendProp(f.vertices, f.indices, m, uint32(number))
	var radius float32
	for i := firstVertex; i < len(f.vertices); i++ {
		v := &f.vertices[i]
		v.Position = v.Position.Mul(1 / size)
		radius = max(radius, v.Position.XZ().Len())
	}
	b.Center, b.Half = geom.Vec3{0, bounds.Center()[1] / size, 0}, geom.Vec3{radius, bounds.Size()[1] / size / 2, radius}
	b.List, b.FirstIndex, b.Indices = f.listed, uint32(firstIndex), uint32(len(f.indices)-firstIndex)
	f.batches[number], f.listed = b, f.listed+b.Room
}
