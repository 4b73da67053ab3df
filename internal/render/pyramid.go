package render

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

// pyramid is the last frame's farthest depths, in blocks of rising size.
type pyramid struct {
	*pass.Set
	kit    *pass.Kit
	depths *gpu.Buffer
	build  *pass.Program
	x, y   int // workgroups
}

func newPyramid(r *Renderer) *pyramid {
	set, width, height, blocks := r.kit.Shared(), r.plan.width, r.plan.height, 0
	for level := range abi.PyramidLevels {
		blocks += pass.Groups(width, abi.PyramidBlock<<level) * pass.Groups(height, abi.PyramidBlock<<level)
	}
	depths := pass.Array[uint32](set, "pyramid", blocks, 0)
	set.Bind("pyramidOut", depths)
	return &pyramid{
		Set: set, kit: r.kit, depths: depths, build: r.kit.Compute("plant/pyramid.wgsl", "build_pyramid"),
		x: pass.Groups(width, 8*abi.PyramidBlock), y: pass.Groups(height, 8*abi.PyramidBlock),
	}
}

func (p *pyramid) record() {
	p.kit.Encoder.ClearBuffer(p.depths)
	p.kit.Run("depth pyramid", p.build, p.x, p.y)
}
