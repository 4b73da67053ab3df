package actor

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/pass"
	"firn/internal/render/texture"
)

// maxAnisotropy is that of the shared sampler, so that actors are as sharp as the ground.
const maxAnisotropy = 8

// mapSlots lists a material's texture maps. actor/maps.wgsl binds each as name+"Map" and name+"Sampler".
// As in glTF, the maps that hold colours are sRGB, and the others are linear.
var mapSlots = [...]struct {
	name   string
	format gpu.TextureFormat
}{
	abi.MapColor:      {"color", "rgba8unorm-srgb"},
	abi.MapMetalRough: {"metalRough", "rgba8unorm"},
	abi.MapNormal:     {"normal", "rgba8unorm"},
	abi.MapOcclusion:  {"occlusion", "rgba8unorm"},
	abi.MapEmissive:   {"emissive", "rgba8unorm-srgb"},
}

func mapsOf(m *model.Material) [len(mapSlots)]model.Map {
	return [...]model.Map{
		abi.MapColor:      {Image: m.Image, Sampling: m.Sampling},
		abi.MapMetalRough: m.MetalRoughMap,
		abi.MapNormal:     m.NormalMap,
		abi.MapOcclusion:  m.OcclusionMap,
		abi.MapEmissive:   m.EmissiveMap,
	}
}

// variant is the features of a material that choose its shaders and pipeline state.
type variant struct {
	mapped      bool // it needs actor/maps.wgsl
	alphaTested bool // and needs it in the depth passes too
	doubleSided bool
}

func variantOf(m *model.Material) variant {
	alphaTested := m.Alpha != model.Opaque
	emissive := m.Emissive != geom.Vec3{}
	return variant{
		mapped:      m.Textured() || alphaTested || m.Unlit || emissive,
		alphaTested: alphaTested,
		doubleSided: m.DoubleSided,
	}
}

// uploadMaterial uploads all of a material but its images. index is its number in its model.
func uploadMaterial(ctx *pass.Context, m *model.Material, index int, defaults *defaultMaps) *pass.Resources {
	res := ctx.Local()
	defaults.bindTo(res)
	params := pass.NewUniform[abi.MaterialParams](res, "materialParams")
	params.Value = abi.MaterialParams{
		Color:     m.Color,
		Roughness: m.Roughness,
		Metallic:  m.Metallic,
		Snowy:     m.Snowy,
		Glow:      m.Glow,
		Occluded:  float32(abi.Bool(m.Occluded)),
	}
	params.Write()
	if variantOf(m).mapped {
		uploadMapParams(res, m, index)
	}
	return res
}

// uploadMapParams creates the "maps" block, and a sampler for each map that has an image.
func uploadMapParams(res *pass.Resources, m *model.Material, index int) {
	uniform := pass.NewStorageBlock[abi.Maps](res, "maps")
	params := &uniform.Value
	params.Emissive = m.Emissive
	params.OcclusionStrength = m.OcclusionStrength
	params.Unlit = abi.Bool(m.Unlit)
	if m.NormalMap.Image != nil {
		params.NormalScale = m.NormalScale
	}
	switch m.Alpha {
	case model.Mask:
		params.Cutoff = m.AlphaCutoff
	case model.Blend:
		params.Dither = uint32(1 + index)
	case model.Opaque:
	}
	for slot, textureMap := range mapsOf(m) {
		uvSet := float32(abi.Bool(textureMap.SecondUVs))
		for i, row := range textureMap.Rows() {
			params.Rows[2*slot+i] = row.Vec4(uvSet)
		}
		if textureMap.Image != nil {
			res.Sampler(mapSlots[slot].name+"Sampler", samplerFor(textureMap.Sampling))
		}
	}
	uniform.Write()
}

func samplerFor(s model.Sampling) gpu.SamplerDescriptor {
	modes := [...]string{model.Repeat: "repeat", model.Clamp: "clamp-to-edge", model.Mirror: "mirror-repeat"}
	desc := gpu.SamplerDescriptor{
		AddressModeU: modes[s.Wrap[0]],
		AddressModeV: modes[s.Wrap[1]],
		MinFilter:    "linear",
		MipmapFilter: "linear",
	}
	if !s.Nearest { // WebGPU allows anisotropy only if every filter is linear
		desc.MagFilter = "linear"
		desc.MaxAnisotropy = maxAnisotropy
	}
	return desc
}

// defaultMaps is what a material binds in place of the maps that it lacks. White leaves a factor as it is.
type defaultMaps struct {
	res     *pass.Resources
	white   *gpu.TextureView
	sampler *gpu.Sampler
	params  *gpu.Buffer // all zeros
}

func newDefaultMaps(ctx *pass.Context) *defaultMaps {
	res := ctx.Local()
	return &defaultMaps{
		res:     res,
		white:   texture.White(ctx, res, "white", "rgba8unorm").View,
		sampler: res.Sampler("blank", gpu.SamplerDescriptor{}),
		params:  pass.Array[abi.Maps](res, "maps", 1, 0),
	}
}

// bindTo fills every slot of a material, for its own maps to replace.
func (d *defaultMaps) bindTo(material *pass.Resources) {
	material.Bind("maps", d.params)
	for _, slot := range mapSlots {
		material.Bind(slot.name+"Map", d.white)
		material.Bind(slot.name+"Sampler", d.sampler)
	}
}

// uploadMaterials uploads the model's materials with the textures that it has now. It replaces the earlier ones,
// which frees their bind groups.
func (g *gpuModel) uploadMaterials(ctx *pass.Context, defaults *defaultMaps) {
	for i := range g.materials {
		material := &g.source.Materials[i]
		g.materials[i].Release()
		g.materials[i] = uploadMaterial(ctx, material, i, defaults)
		for slot, textureMap := range mapsOf(material) {
			if t := g.textureOf(textureMap.Image, mapSlots[slot].format); t != nil {
				g.materials[i].Bind(mapSlots[slot].name+"Map", t.mipmaps.Texture.View)
			}
		}
	}
}
