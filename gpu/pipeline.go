package gpu

// ShaderModuleDescriptor describes a shader module.
type ShaderModuleDescriptor struct {
	Label string `json:"label,omitempty"`
	Code  string `json:"code"`
}

// ShaderModule is compiled WGSL.
type ShaderModule struct{ object }

// CreateShaderModule creates a shader module.
func (d *Device) CreateShaderModule(desc ShaderModuleDescriptor) *ShaderModule {
	o, _ := d.create("createShaderModule", desc)
	return &ShaderModule{o}
}

// CompilationError blocks, then returns the module's first error as an [*Error] with its line.
func (m *ShaderModule) CompilationError() error {
	return errorOf(m.device.backend.call("compilationError", m.id))()
}

// ProgrammableStage names an entry point and the values of its overrides.
type ProgrammableStage struct {
	Module     *ShaderModule      `json:"module"`
	EntryPoint string             `json:"entryPoint"`
	Constants  map[string]float64 `json:"constants,omitempty"`
}

// ComputePipelineDescriptor describes a compute pipeline.
type ComputePipelineDescriptor struct {
	Label   string            `json:"label,omitempty"`
	Layout  *PipelineLayout   `json:"layout"`
	Compute ProgrammableStage `json:"compute"`
}

// ComputePipeline is a compiled compute stage.
type ComputePipeline struct{ object }

// CreateComputePipelineAsync starts compiling. The pipeline may be used once wait, which blocks,
// has returned nil.
func (d *Device) CreateComputePipelineAsync(desc ComputePipelineDescriptor) (p *ComputePipeline, wait func() error) {
	o, done := d.create("createComputePipelineAsync", desc)
	return &ComputePipeline{o}, errorOf(done)
}

// PrimitiveState says how triangles are assembled and culled.
type PrimitiveState struct {
	Topology string `json:"topology,omitempty"`
	CullMode string `json:"cullMode,omitempty"`
}

// DepthStencilState describes the depth test.
type DepthStencilState struct {
	Format              TextureFormat `json:"format"`
	DepthWriteEnabled   bool          `json:"depthWriteEnabled"`
	DepthCompare        string        `json:"depthCompare"`
	DepthBias           int32         `json:"depthBias,omitempty"`
	DepthBiasSlopeScale float32       `json:"depthBiasSlopeScale,omitempty"`
}

// BlendComponent blends either colour or alpha.
type BlendComponent struct {
	Operation string `json:"operation,omitempty"`
	SrcFactor string `json:"srcFactor,omitempty"`
	DstFactor string `json:"dstFactor,omitempty"`
}

// BlendState says how a fragment is combined with its target.
type BlendState struct {
	Color BlendComponent `json:"color"`
	Alpha BlendComponent `json:"alpha"`
}

// ColorTargetState describes one colour attachment.
type ColorTargetState struct {
	Format    TextureFormat `json:"format"`
	Blend     *BlendState   `json:"blend,omitempty"`
	WriteMask *uint32       `json:"writeMask,omitempty"` // nil writes every channel
}

// FragmentState is a fragment stage with its targets.
type FragmentState struct {
	ProgrammableStage
	Targets []ColorTargetState `json:"targets"`
}

// RenderPipelineDescriptor describes a render pipeline whose vertex stage fetches its own data.
type RenderPipelineDescriptor struct {
	Label        string             `json:"label,omitempty"`
	Layout       *PipelineLayout    `json:"layout"`
	Vertex       ProgrammableStage  `json:"vertex"`
	Primitive    PrimitiveState     `json:"primitive"`
	DepthStencil *DepthStencilState `json:"depthStencil,omitempty"`
	Fragment     *FragmentState     `json:"fragment,omitempty"`
}

// RenderPipeline is a compiled vertex and fragment stage with their fixed-function state.
type RenderPipeline struct{ object }

// CreateRenderPipelineAsync starts compiling. The pipeline may be used once wait, which blocks,
// has returned nil.
func (d *Device) CreateRenderPipelineAsync(desc RenderPipelineDescriptor) (p *RenderPipeline, wait func() error) {
	o, done := d.create("createRenderPipelineAsync", desc)
	return &RenderPipeline{o}, errorOf(done)
}
