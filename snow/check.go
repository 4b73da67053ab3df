package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/snow/internal/tessellator"
)

// Check is the tessellator's self-test: the pipelines that scenes use divide one triangle whose pattern
// is known, and the result is drawn.
type Check struct {
	ctx          *pass.Context
	placeholders *pass.Resources
	test         tessellator.SelfTest
	drawing      *tessellator.DrawTest
}

// NewCheck starts compiling. Its compute pipelines are among those that any scene needs, so with the cache
// of a renderer that is prepared before the check is released, none is compiled twice.
func NewCheck(device *gpu.Device, cache pass.Cache) (*Check, error) {
	ctx := pass.NewContext(device, cache)

	// The shaders name these, but do not sample them for a rigid triangle.
	res := ctx.Shared()
	res.Label = "self-test"
	pass.NewUniform[abi.Field](res, "field")
	pass.Array[uint32](res, "groundMap", 1, 0)
	pass.Array[float32](res, "densityPyramid", 1, 0)
	res.Texture("displacementMap", pass.Image(1, 1, "rgba16float", 0))
	res.Sampler("linearRepeat", gpu.SamplerDescriptor{})

	test := tessellator.NewSelfTest(ctx, fieldInputs)
	return &Check{ctx: ctx, placeholders: res, test: test, drawing: tessellator.NewDrawTest(test)}, nil
}

// Run blocks, then says what is wrong with the GPU's output, if anything.
func (c *Check) Run() (fault string, err error) {
	if fault, err = c.test.Run(); fault != "" || err != nil {
		return fault, err
	}
	return c.drawing.Run()
}

// Release frees everything.
func (c *Check) Release() {
	c.drawing.Release()
	c.test.Release()
	c.placeholders.Release()
	c.ctx.Release()
}
