package render

import (
	"fmt"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/model"
	"firn/internal/pass"
)

const maxImageSide = 2048

// figure is a model on the GPU, shared by the actors that wear it.
type figure struct {
	set      *pass.Set
	indices  *gpu.Buffer
	vertices int
	count    int // of indices
	parts    []part
	finishes []*pass.Set // one for each material
}

// part is a run of a figure's indices.
type part struct {
	first, count int
	finish       *pass.Set
	vertices     abi.VertexRange
}

func uploadFigure(kit *pass.Kit, m *model.Model) *figure {
	f := &figure{set: kit.Local()}
	for _, material := range m.Materials {
		set := kit.Local()
		finish := pass.NewUniform[abi.Finish](set, "finish")
		finish.Value = abi.Finish{
			Color: material.Color, Roughness: material.Roughness, Metallic: material.Metallic, Snowy: material.Snowy, Glow: material.Glow,
			Occluded: float32(abi.Bool(material.Occluded)),
		}
		finish.Write()
		f.finishes = append(f.finishes, set)
	}
	var vertices []abi.RestVertex
	var indices []uint32
	for _, p := range m.Parts {
		f.parts = append(f.parts, part{len(indices), len(p.Mesh.Indices), f.finishes[p.Material], abi.VertexRange{First: uint32(len(vertices)), Count: uint32(len(p.Mesh.Positions))}})
		for _, index := range p.Mesh.Indices {
			indices = append(indices, uint32(len(vertices))+index)
		}
		for i := range p.Mesh.Positions {
			vertices = append(vertices, restVertex(p.Mesh, i))
		}
	}
	pass.Upload(f.set, "restVertices", vertices, 0)
	f.indices = pass.Upload(f.set, "figureIndices", indices, gpu.BufferIndex)
	f.vertices, f.count = len(vertices), len(indices)
	return f
}

func restVertex(m *mesh.Mesh, i int) abi.RestVertex {
	v := abi.RestVertex{Position: m.Positions[i], Normal: abi.Normal(m.Normals[i]), Weights: [2]uint32{abi.Unorm(1, 0)}, Color: abi.Color(geom.Vec4{1, 1, 1, 1})}
	if m.UVs != nil {
		v.Uv = m.UVs[i]
	}
	if m.Colors != nil {
		v.Color = abi.Color(m.Colors[i])
	}
	if m.Joints != nil {
		j, w := m.Joints[i], m.Weights[i]
		v.Joints = [2]uint32{uint32(j[0]) | uint32(j[1])<<16, uint32(j[2]) | uint32(j[3])<<16}
		v.Weights = [2]uint32{abi.Unorm(w[0], w[1]), abi.Unorm(w[2], w[3])}
	}
	return v
}

// decodeImages blocks while the browser decodes the model's images, and returns their textures.
// A material without one finds the shared white texture instead.
func (f *figure) decodeImages(kit *pass.Kit, m *model.Model) (textures []pass.Texture, err error) {
	decoded := map[*model.Image]pass.Texture{}
	for i, material := range m.Materials {
		image := material.Image
		if image == nil {
			continue
		}
		if _, ok := decoded[image]; !ok {
			texture, err := decodeImage(kit, image, "rgba8unorm-srgb")
			if err != nil {
				return nil, err
			}
			decoded[image] = f.set.Adopt("image", texture)
			textures = append(textures, decoded[image])
		}
		f.finishes[i].Bind("baseColor", decoded[image].View)
	}
	return textures, nil
}

func (f *figure) release() {
	for _, set := range f.finishes {
		set.Release()
	}
	f.set.Release()
}

func decodeImage(kit *pass.Kit, image *model.Image, format gpu.TextureFormat) (*gpu.Texture, error) {
	desc := pass.Image(0, 0, format, gpu.TextureCopyDst|gpu.TextureRenderAttachment)
	desc.Label = image.Name
	texture, err := kit.Device.CreateTextureFromImage(desc, image.Data, maxImageSide)
	if err != nil {
		return nil, &gpu.Error{Code: "bad-file", Message: fmt.Sprintf("the image %q cannot be decoded: %v", image.Name, err)}
	}
	return texture, nil
}
