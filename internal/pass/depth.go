package pass

import "firn/gpu"

// AfterPrepass is the depth state that shades what a depth pre-pass left in view, with reversed depth. It does not
// test for equal depth: some browsers ignore @invariant, so two pipelines may round a position differently.
var AfterPrepass = &gpu.DepthStencilState{
	Format:              "depth32float",
	DepthCompare:        "greater-equal",
	DepthBias:           32,       // units in the last place: ample for a transform's rounding, and 4 µm in a metre
	DepthBiasSlopeScale: 1.0 / 64, // a vertex may snap to the next subpixel, which is 1/256 of a pixel on most GPUs
}
