package gltf

import (
	"fmt"
	"math"
	"strconv"

	"firn/internal/geom"
)

// document is the part of glTF's schema that is read. A pointer is nil where a property is absent
// and its default is not zero.
type document struct {
	Asset                              struct{ Version, MinVersion string }
	ExtensionsUsed, ExtensionsRequired []string

	Scene  natural
	Scenes []struct{ Nodes []natural }
	Nodes  []node
	Meshes []struct {
		Primitives []primitive
		Weights    []float32
	}
	Skins       []skin
	Animations  []animation
	Materials   []material
	Textures    []texture
	Samplers    []struct{ MagFilter, WrapS, WrapT natural }
	Images      []image
	Accessors   []accessor
	BufferViews []bufferView
	Buffers     []buffer
}

type node struct {
	Children    []natural
	Mesh, Skin  *natural
	Matrix      *geom.Mat4
	Translation geom.Vec3
	Rotation    geom.Quat // zero, if absent, normalizes to the identity
	Scale       *geom.Vec3
	Weights     []float32
}

type primitive struct {
	Attributes              map[string]natural
	Indices, Material, Mode *natural
	Targets                 []map[string]natural
	Extensions              struct {
		Draco *dracoPrimitive `json:"KHR_draco_mesh_compression"`
	}
}

type skin struct {
	Joints              []natural
	InverseBindMatrices *natural
}

type animation struct {
	Name     string
	Samplers []sampler
	Channels []channel
}

type sampler struct {
	Input, Output natural
	Interpolation string
}

type channel struct {
	Sampler natural
	Target  struct {
		Node *natural
		Path string
	}
}

type accessor struct {
	span
	Type       string
	Count      natural
	Normalized bool
	Sparse     *struct {
		Count           natural
		Indices, Values span
	}
}

// span is where the components of an accessor, or of its sparse part, begin.
type span struct {
	BufferView                *natural
	ByteOffset, ComponentType natural
	unpacked                  []byte // by Draco; stands in for the view
}

type bufferView struct {
	extent
	Extensions struct {
		EXT *meshoptView `json:"EXT_meshopt_compression"`
		KHR *meshoptView `json:"KHR_meshopt_compression"`
	}
	unpacked []byte // by meshopt, on first use
}

// extent is a run of a buffer's bytes.
type extent struct{ Buffer, ByteOffset, ByteLength, ByteStride natural }

type buffer struct {
	URI        string
	ByteLength natural
}

// natural is an index, count or offset. It is small enough that sums and products of two fit an int.
type natural int

// UnmarshalJSON accepts 3.0 and 3e0 as well as 3, as glTF does.
func (n *natural) UnmarshalJSON(text []byte) error {
	x, err := strconv.ParseFloat(string(text), 64)
	if err != nil || x < 0 || x > math.MaxInt32 || x != math.Floor(x) {
		return fmt.Errorf("%.40s is not a valid index, count or offset", text)
	}
	*n = natural(x)
	return nil
}

// or returns *p, or the default for an absent property.
func or[T any](p *T, absent T) T {
	if p == nil {
		return absent
	}
	return *p
}
