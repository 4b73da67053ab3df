package gpu

// ShaderStage is a set of pipeline stages.
type ShaderStage uint32

// The shader stages.
const (
	StageVertex ShaderStage = 1 << iota
	StageFragment
	StageCompute
)

// BindGroupLayoutEntry describes one binding. Exactly one of its pointers is set.
type BindGroupLayoutEntry struct {
	Binding        int            `json:"binding"`
	Visibility     ShaderStage    `json:"visibility"`
	Buffer         *BindingLayout `json:"buffer,omitempty"`
	Sampler        *BindingLayout `json:"sampler,omitempty"`
	Texture        *BindingLayout `json:"texture,omitempty"`
	StorageTexture *BindingLayout `json:"storageTexture,omitempty"`
}

// BindingLayout has the members of the specification's four binding layouts.
type BindingLayout struct {
	Type          string        `json:"type,omitempty"`       // of a buffer or sampler
	SampleType    string        `json:"sampleType,omitempty"` // of a texture
	Access        string        `json:"access,omitempty"`     // of a storage texture
	Format        TextureFormat `json:"format,omitempty"`     // of a storage texture
	ViewDimension string        `json:"viewDimension,omitempty"`
}

// BindGroupLayoutDescriptor describes a bind group layout.
type BindGroupLayoutDescriptor struct {
	Label   string                 `json:"label,omitempty"`
	Entries []BindGroupLayoutEntry `json:"entries"`
}

// BindGroupLayout is the interface between a bind group and a pipeline.
type BindGroupLayout struct{ object }

// CreateBindGroupLayout creates a bind group layout.
func (d *Device) CreateBindGroupLayout(desc BindGroupLayoutDescriptor) *BindGroupLayout {
	o, _ := d.create("createBindGroupLayout", desc)
	return &BindGroupLayout{o}
}

// PipelineLayoutDescriptor describes a pipeline layout.
type PipelineLayoutDescriptor struct {
	Label            string             `json:"label,omitempty"`
	BindGroupLayouts []*BindGroupLayout `json:"bindGroupLayouts"`
}

// PipelineLayout lists a pipeline's bind group layouts.
type PipelineLayout struct{ object }

// CreatePipelineLayout creates a pipeline layout.
func (d *Device) CreatePipelineLayout(desc PipelineLayoutDescriptor) *PipelineLayout {
	o, _ := d.create("createPipelineLayout", desc)
	return &PipelineLayout{o}
}

// BindGroupEntry binds one resource, whole.
type BindGroupEntry struct {
	Binding  int             `json:"binding"`
	Resource BindingResource `json:"resource"`
}

// BindGroupDescriptor describes a bind group.
type BindGroupDescriptor struct {
	Label   string           `json:"label,omitempty"`
	Layout  *BindGroupLayout `json:"layout"`
	Entries []BindGroupEntry `json:"entries"`
}

// BindGroup is a set of resources that are bound together.
type BindGroup struct{ object }

// CreateBindGroup creates a bind group.
func (d *Device) CreateBindGroup(desc BindGroupDescriptor) *BindGroup {
	o, _ := d.create("createBindGroup", desc)
	return &BindGroup{o}
}
