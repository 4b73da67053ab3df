package sprite

import (
	"math/bits"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

// minSplatSide is the least width or height of the splat buffer, in pixels: one workgroup of cells.
const minSplatSide = abi.TileSize * abi.SplatCellGroup

// Splatted is the batch for the particles of disintegration. It splats the small ones in compute, and draws
// the others as triangles. wgsl/particle/splat.wgsl describes the method.
type Splatted struct {
	batch
	layout *pass.Uniform[abi.SplatLayout]
	tiles  *gpu.Buffer

	survey, assign, splat, size *pass.Pipeline
	resolve, grains             *pass.Pipeline
}

// NewSplatted creates the batch for a picture. Its splat buffer holds at most maxPixels.
func NewSplatted(ctx *pass.Context, width, height, maxPixels int) *Splatted {
	s := &Splatted{batch: newBatch(ctx, "matter")}
	size := splatBufferSize(width, height, maxPixels)
	pixels := size[0] * size[1]
	columns, rows := pass.Groups(width, abi.TileSize), pass.Groups(height, abi.TileSize)

	s.layout = pass.NewUniform[abi.SplatLayout](s.res, "splatLayout")
	s.layout.Value = abi.SplatLayout{
		Size:  [2]uint32{uint32(size[0]), uint32(size[1])},
		Tiles: [2]uint32{uint32(columns), uint32(rows)},
	}
	s.layout.Write()
	s.tiles = pass.Array[uint32](s.res, "splatTiles", columns*rows, 0)
	s.res.Bind("splatTileFlags", s.tiles)
	s.res.Bind("splatSumsOut", pass.Array[[4]uint32](s.res, "splatSums", pixels, 0))
	s.res.Bind("splatTileListOut", pass.Array[uint32](s.res, "splatTileList", pixels/(abi.TileSize*abi.TileSize), 0))
	return s
}

// splatBufferSize returns powers of two that cover a picture, or as square a part of it as maxPixels allows.
func splatBufferSize(width, height, maxPixels int) [2]int {
	cover := func(side int) int { return 1 << bits.Len(uint(max(side, minSplatSide)-1)) }
	width, height = cover(width), cover(height)
	for width*height > max(maxPixels, minSplatSide*minSplatSide) {
		if height >= width {
			height /= 2
		} else {
			width /= 2
		}
	}
	return [2]int{width, height}
}

// Compile asks for the pipelines of the lit view, or else of the mask view.
func (s *Splatted) Compile(target Target, lit bool) {
	const splats, resolve, sprites = "particle/splat.wgsl", "particle/splat_resolve.wgsl", "particle/sprites.wgsl"
	untested := target // splats have had their depth test
	untested.Depth = &gpu.DepthStencilState{Format: target.Depth.Format, DepthCompare: "always"}

	s.survey = s.ctx.Compute(splats, "survey_tiles")
	s.assign = s.ctx.Compute(splats, "assign_cells")
	s.size = s.ctx.Compute("particle/sprite_list.wgsl", "size_grain_draw")
	if lit {
		s.splat = s.ctx.Compute(splats, "splat_lit")
		s.resolve = untested.pipeline(s.ctx, resolve, "cover_splat_tile", "resolve_splats")
		s.grains = target.pipeline(s.ctx, sprites, "sprite_corner", "shade_sprite")
	} else {
		s.splat = s.ctx.Compute(splats, "splat_mask")
		s.resolve = untested.pipeline(s.ctx, resolve, "cover_splat_tile", "resolve_mask")
		s.grains = target.pipeline(s.ctx, sprites, "unlit_corner", "mask_sprite")
	}
}

// Begin empties the batch. Call it outside any pass.
func (s *Splatted) Begin() {
	s.batch.Begin()
	s.ctx.Encoder.ClearBuffer(s.tiles)
}

// Prepare splats the small particles of a pool, and lists the others. It reads the depth buffer.
func (s *Splatted) Prepare(c pass.Compute, pool Pool) {
	s.pool = pool
	size := s.layout.Value.Size
	c.RunIndirect(s.survey, pool.Arguments, surveyDispatch, pool.Resources, s.res)
	c.Run(s.assign, int(size[0])/minSplatSide, int(size[1])/minSplatSide, s.res)
	c.RunIndirect(s.splat, pool.Arguments, drawnDispatch, pool.Resources, s.res)
	pool.Compactor.Run(c, pool.Size, pool.Resources)
	c.Run(s.size, 1, 1, pool.Resources, s.res)
}

// Draw blends the splats, which it also clears, and then what was listed.
func (s *Splatted) Draw(r pass.Render) {
	s.draw(r, s.resolve, tileDraw)
	s.draw(r, s.grains, grainDraw)
}
