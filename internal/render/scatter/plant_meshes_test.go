package scatter

import (
	"slices"
	"testing"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/terrain"
	"firn/internal/terrain/growth"
)

// plantsAround counts, for each batch, the plants that are near enough to the land's centre to be in it, in any
// direction. It follows the chains of LODs as wgsl/plant/cull.wgsl does, but counts a plant in every later LOD too.
func plantsAround(land *terrain.Manifest, batches []abi.PlantBatch) (counts [abi.PlantBatches]float32) {
	const offCentre = 40 // cells, since nothing grows at the very centre
	side := land.Tiles * growth.TileCells
	for z := range side {
		for x := range side {
			plant, ok := growth.At(land, 1, x, z)
			if !ok {
				continue
			}
			metres := geom.Vec2{float32(x - side/2 - offCentre), float32(z - side/2)}.Len() * growth.CellSide
			near := nearBatch(int(plant.Kind))
			chain := []int{near, near + farLOD}
			if plant.Kind < abi.Conifers {
				chain = append(chain, int(plant.Kind), abi.ImpostorBatch)
			}
			for _, batch := range chain {
				if metres/plant.Size < (1+abi.LodFadeShare)*batches[batch].End {
					counts[batch] += min(abi.PruningStart/metres, 1)
				}
			}
		}
	}
	return counts
}

// A full list would keep whichever plants came first, and so flicker on a GPU that runs workgroups in any order.
func TestNoListOfPlantsCanFill(t *testing.T) {
	ctx := pass.NewContext(gpu.NewNullDevice(gpu.AdapterInfo{}), pass.Cache{})
	meshes := newPlantMeshes(ctx, ctx.Shared())
	meshes.scaleLODs(abi.MaxLodScale)
	batches := meshes.batches.Value[:]
	for kind := range abi.Conifers {
		batches[kind].End = growth.LOD0Range
	}

	const rockiestSlope = 0.8
	for _, density := range []uint8{0, 128, 255} {
		land := &terrain.Manifest{Tiles: maxWindowSide}
		land.Growth = slices.Repeat([]uint8{density}, land.Side()*land.Side())
		for i := range land.Growth {
			run := float32(i%land.Side()<<terrain.CoarsestLOD) * terrain.Spacing
			land.Heights = append(land.Heights, int32(rockiestSlope*run/terrain.HeightUnit))
		}
		for batch, count := range plantsAround(land, batches) {
			if capacity := batches[batch].Capacity; count > float32(capacity) {
				t.Errorf("at a density of %d, batch %d has %.0f plants, and room for %d", density, batch, count, capacity)
			}
		}
	}
}
