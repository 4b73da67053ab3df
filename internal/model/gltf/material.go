package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"firn/internal/geom"
	"firn/internal/model"
)

// readMaterials converts the file's materials, and puts glTF's default after them if it is used.
func (r *reader) readMaterials() error {
	materials := r.doc.Materials
	for _, m := range r.doc.Meshes {
		if slices.ContainsFunc(m.Primitives, func(p primitive) bool { return p.Material == nil }) {
			materials = append(slices.Clip(materials), material{})
			break
		}
	}
	r.uvSets = make([]natural, len(materials))
	for i, m := range materials {
		pbr := m.PBRMetallicRoughness
		out := model.Material{
			Color:       or(pbr.BaseColorFactor, geom.Vec4{1, 1, 1, 1}).Vec3().Vec4(1),
			DoubleSided: m.DoubleSided,
			Roughness:   geom.Clamp(or(pbr.RoughnessFactor, 1), 0, 1),
			Metallic:    geom.Clamp(or(pbr.MetallicFactor, 1), 0, 1),
		}
		if m.AlphaMode == "MASK" || m.AlphaMode == "BLEND" {
			r.warn("transparent materials are drawn opaque")
		}
		if t := pbr.BaseColorTexture; t != nil {
			var err error
			if out.Image, err = r.readTexture(t.Index); err != nil {
				return fmt.Errorf("material %d: %w", i, err)
			}
			r.uvSets[i] = t.TexCoord
		}
		r.asset.Materials = append(r.asset.Materials, out)
	}
	return nil
}

// readTexture returns a texture's image, the same for all that share it.
// One that is out of reach is nil with a warning: the shape is still worth showing.
func (r *reader) readTexture(index natural) (*model.Image, error) {
	t, err := element(r.doc.Textures, index, "texture")
	if err != nil {
		return nil, err
	}
	if t.Source == nil {
		r.warn("texture %d has no PNG or JPEG image", index)
		return nil, nil
	}
	i := *t.Source
	if known, ok := r.images[i]; ok {
		return known, nil
	}
	source, err := element(r.doc.Images, i, "image")
	if err != nil {
		return nil, err
	}
	out := &model.Image{Name: cmp.Or(source.Name, fmt.Sprint("image ", i)), MIME: source.MIMEType}
	if source.BufferView != nil {
		if out.Data, _, err = r.view(*source.BufferView); err != nil {
			return nil, fmt.Errorf("image %d: %w", i, err)
		}
	} else if out.Data, err = resolve(source.URI); err != nil {
		r.warn("image %d is left out: %v", i, err)
		out = nil
	}
	r.images[i] = out
	return out, nil
}
