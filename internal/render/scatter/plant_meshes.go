package scatter

import (
	"firn/internal/abi"
	"firn/internal/content/landscapes"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
	"firn/internal/terrain/growth"
)

// nearBatch returns a kind's near batch. The batches are LOD 0 of each conifer, then a near and a far LOD of every
// kind, and then the impostors.
func nearBatch(kind int) int { return abi.Conifers + lodCount*kind }

// Where each LOD ends at abi.LodFocal, in multiples of a plant's size, so that plants switch at one size on screen.
// All were tuned by eye. The streamer decides where LOD 0 ends.
const (
	coniferNearEnd = 3.2 // where an impostor's texel is about a pixel
	impostorEnd    = 1e9 // never: pruning thins these out
	rockNearEnd    = 45
	rockFarEnd     = 260
	bushNearEnd    = 16
	bushFarEnd     = 60

	// minLODScale keeps impostors far enough off, in a small picture, that their turning is not seen.
	minLODScale = 0.65
)

// How many visible plants a batch can list. A coarser LOD covers a wider ring of ground.
const (
	lod0Capacity     = 1 << 7
	nearCapacity     = 1 << 10
	farCapacity      = 1 << 13
	impostorCapacity = 1 << 19
)

// boundsMargin scales the near LOD's bounding box to hold every LOD. LOD 0 is not built yet.
const boundsMargin = 1.05

// plantMeshes is every LOD of every kind of plant. All but the conifers' LOD 0 are always resident.
type plantMeshes struct {
	ctx      *pass.Context
	batches  *pass.Uniform[[abi.PlantBatches]abi.PlantBatch]
	resident meshSet
	atlas    *coniferAtlas
	lod0     [abi.Conifers]streamedMesh
}

// streamedMesh is the GPU's copy of one mesh of a [stage.StreamedLOD0]. It is zero while that is not resident.
type streamedMesh struct {
	source *stage.Baked
	res    *pass.Resources
	set    meshSet
}

func newPlantMeshes(ctx *pass.Context, res *pass.Resources) *plantMeshes {
	m := &plantMeshes{ctx: ctx}
	m.batches = pass.NewStorageBlock[[abi.PlantBatches]abi.PlantBatch](res, "plantBatches")
	batches := &m.batches.Value
	meshes := make([]batchMesh, abi.ImpostorBatch)
	var (
		baked    stage.Baked
		conifers []conifer
	)
	for kind, specimen := range landscapes.Flora() {
		near := nearBatch(kind)
		far := near + farLOD
		meshes[near] = bakeBatch(&baked, specimen.Near, 1/specimen.Size, near)
		meshes[far] = bakeBatch(&baked, specimen.Far, 1/specimen.Size, far)
		batches[near] = plantBatchOf(&meshes[near], nearCapacity)
		batches[far] = plantBatchOf(&meshes[far], farCapacity)
		batches[near].Next = uint32(far)
		if kind < abi.Conifers {
			// The camera goes straight from the near LOD to an impostor. The far LOD only casts shadows.
			batches[kind] = abi.PlantBatch{Next: uint32(near), Capacity: lod0Capacity}
			batches[near].Next = abi.ImpostorBatch
			batches[far].Next = abi.ImpostorBatch
			batches[far].End = abi.MeshShadowHeights
			conifers = append(conifers, conifer{meshes[near], 1})
		}
	}
	batches[abi.ImpostorBatch] = abi.PlantBatch{End: impostorEnd, Capacity: impostorCapacity}

	var listLength uint32
	for i := range batches {
		batches[i].ListStart = listLength
		listLength += batches[i].Capacity
	}
	pass.Array[uint32](res, "visiblePlants", int(listLength), 0)
	m.resident = uploadMeshes(res, "plant", &baked, meshes)
	m.atlas = newConiferAtlas(ctx, &m.resident, conifers)
	return m
}

func plantBatchOf(m *batchMesh, capacity uint32) abi.PlantBatch {
	solid := m.ranges[stage.Solid]
	twoSided := m.ranges[stage.TwoSided]
	return abi.PlantBatch{
		Center:   m.center,
		HalfSize: m.halfSize.Mul(boundsMargin),
		Capacity: capacity,
		Solid:    [2]uint32{uint32(solid.first), uint32(solid.count)},
		TwoSided: [2]uint32{uint32(twoSided.first), uint32(twoSided.count)},
	}
}

// update follows the streamer, and sets where the LODs switch for a focal length in pixels.
func (m *plantMeshes) update(streamed *stage.StreamedLOD0, focal float32) {
	before := m.batches.Value
	m.updateLOD0(streamed)
	m.scaleLODs(geom.Clamp(focal/abi.LodFocal, minLODScale, abi.MaxLodScale))
	if m.batches.Value != before {
		m.batches.Write()
	}
}

func (m *plantMeshes) scaleLODs(scale float32) {
	batches := &m.batches.Value
	for kind := range abi.Conifers {
		batches[nearBatch(kind)].End = scale * coniferNearEnd
	}
	batches[abi.ImpostorBatch].Start = scale * coniferNearEnd

	set := func(kind growth.Kind, nearEnd, farEnd float32) {
		near := nearBatch(int(kind))
		batches[near].End = scale * nearEnd
		batches[near+farLOD].Start = scale * nearEnd
		batches[near+farLOD].End = scale * farEnd
	}
	set(growth.Boulder, rockNearEnd, rockFarEnd)
	set(growth.Slab, rockNearEnd, rockFarEnd)
	set(growth.Bush, bushNearEnd, bushFarEnd)
}

// updateLOD0 uploads the meshes that have been streamed in, and frees those that have been evicted. A missing
// one's batch ends at a distance of 0, so that the near LOD takes its place.
func (m *plantMeshes) updateLOD0(streamed *stage.StreamedLOD0) {
	for kind, source := range streamed.Meshes {
		resident := &m.lod0[kind]
		batch := &m.batches.Value[kind]
		if resident.source != source {
			resident.res.Release()
			*resident = streamedMesh{source: source}
			if source != nil {
				resident.res = m.ctx.Local()
				resident.set = uploadMeshes(resident.res, "plant", source, nil)
				batch.Solid[1] = uint32(len(source.Indices[stage.Solid]))
				batch.TwoSided[1] = uint32(len(source.Indices[stage.TwoSided]))
			}
		}
		batch.End = 0
		if source != nil {
			batch.End = streamed.Reach
		}
		m.batches.Value[nearBatch(kind)].Start = batch.End
	}
}

func (m *plantMeshes) release() {
	m.atlas.res.Release()
	for _, resident := range m.lod0 {
		resident.res.Release()
	}
}
