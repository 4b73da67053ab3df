package gpu

// A backend that follows what each texture holds through the command stream, for attachments_test.go.

import (
	"encoding/json"
	"fmt"
)

// subresource is one level of one layer of a texture.
type subresource struct {
	texture      uint32
	level, layer int
}

// contents is the state of a subresource. The zero value was never written, or was discarded.
type contents struct {
	defined  bool
	unreadBy string // the render pass that stored it, until something reads it
}

// ContentsChecker finds loads and stores of attachments that are of no use.
type ContentsChecker struct {
	nullBackend
	Faults map[string]bool
	Passes int // render passes seen

	names    map[uint32]string // of textures and passes
	textures map[uint32]TextureDescriptor
	views    map[uint32][]subresource
	groups   map[uint32][]uint32 // the ids that each bind group holds
	state    map[subresource]contents
}

// NewCheckedDevice returns a null device whose commands are checked.
func NewCheckedDevice(info AdapterInfo) (*Device, *ContentsChecker) {
	c := &ContentsChecker{
		Faults:   map[string]bool{},
		names:    map[uint32]string{},
		textures: map[uint32]TextureDescriptor{},
		views:    map[uint32][]subresource{},
		groups:   map[uint32][]uint32{},
		state:    map[subresource]contents{},
	}
	return newDevice(c, info), c
}

func decodeDescriptor[T any](text any) (desc T) {
	if err := json.Unmarshal([]byte(text.(string)), &desc); err != nil {
		panic(err)
	}
	return desc
}

func (c *ContentsChecker) call(method string, args ...any) func() ([]byte, error) {
	switch {
	case method == "keep":
		c.names[args[0].(uint32)] = args[1].(string)
	case method == "createView":
		c.views[args[0].(uint32)] = c.selection(args[1].(uint32), decodeDescriptor[TextureViewDescriptor](args[2]))
	case method == "create" && args[1] == "createTexture":
		c.textures[args[0].(uint32)] = decodeDescriptor[TextureDescriptor](args[2])
	case method == "create" && args[1] == "createBindGroup":
		type group struct {
			Entries []struct{ Resource map[string]any }
		}
		for _, entry := range decodeDescriptor[group](args[2]).Entries {
			if id, ok := entry.Resource["$"].(float64); ok {
				c.groups[args[0].(uint32)] = append(c.groups[args[0].(uint32)], uint32(id))
			}
		}
	}
	return c.nullBackend.call(method, args...)
}

// selection lists what a view of a texture covers.
func (c *ContentsChecker) selection(texture uint32, view TextureViewDescriptor) (parts []subresource) {
	within := func(i, first, count int) bool { return i >= first && (count == 0 || i < first+count) }
	desc := c.textures[texture]
	for level := range max(desc.MipLevelCount, 1) {
		for layer := range max(desc.Size[2], 1) {
			hasLevel := within(level, view.BaseMipLevel, view.MipLevelCount)
			if hasLevel && within(layer, view.BaseArrayLayer, view.ArrayLayerCount) {
				parts = append(parts, subresource{texture, level, layer})
			}
		}
	}
	return parts
}

// operandWords is the length of each command whose length is fixed, without its opcode.
var operandWords = map[uint32]int{
	opClearBuffer: 1, opCopyBuffer: 5, opCopyTexture: 2, opCopyToSurface: 2, opResolveQuerySet: 3,
	opBeginComputePass: 3, opEnd: 0, opSetPipeline: 1, opSetBindGroup: 2, opDispatch: 3, opDispatchIndirect: 2,
	opSetScissorRect: 4, opSetIndexBuffer: 1, opDraw: 4, opDrawIndexed: 4, opDrawIndirect: 2, opDrawIndexedIndirect: 2,
}

func (c *ContentsChecker) replay(stream []uint32) {
	const attachmentWords = 6
	for len(stream) > 0 {
		op, args := stream[0], stream[1:]
		length := operandWords[op]
		switch op {
		case opWriteBuffer:
			length = 3 + int(args[2])
		case opCopyTexture:
			c.read(c.selection(args[0], TextureViewDescriptor{}))
			for _, part := range c.selection(args[1], TextureViewDescriptor{}) {
				c.state[part] = contents{defined: true}
			}
		case opCopyToSurface:
			c.read(c.selection(args[0], TextureViewDescriptor{}))
		case opSetBindGroup:
			for _, id := range c.groups[args[1]] {
				c.read(c.views[id])
			}
		case opBeginRenderPass:
			c.Passes++
			length = 4
			for range args[3] + 1 { // the colours, and then depth
				c.attach(c.names[args[0]], c.views[args[length]], args[length+1])
				length += attachmentWords
			}
		}
		stream = args[length:]
	}
}

func (c *ContentsChecker) read(parts []subresource) {
	for _, part := range parts {
		state, attached := c.state[part]
		if attached && !state.defined {
			c.fault(part, "is read after it was discarded")
		}
		// A shader may also write a storage texture.
		if state.defined || c.textures[part.texture].Usage&TextureStorageBinding != 0 {
			c.state[part] = contents{defined: true}
		}
	}
}

func (c *ContentsChecker) attach(pass string, parts []subresource, mode uint32) {
	start := mode &^ attachmentDiscard
	for _, part := range parts {
		before := c.state[part]
		if start != attachmentClear && !before.defined {
			c.fault(part, "is loaded by "+pass+", and holds nothing")
		}
		if start == attachmentClear && before.unreadBy != "" {
			c.fault(part, "is stored by "+before.unreadBy+", and cleared unread")
		}
		switch {
		case mode&attachmentDiscard != 0:
			c.state[part] = contents{}
		case start == attachmentReadOnly:
			c.state[part] = contents{defined: true}
		default:
			c.state[part] = contents{defined: true, unreadBy: pass}
		}
	}
}

func (c *ContentsChecker) fault(part subresource, text string) {
	c.Faults[fmt.Sprint(c.textures[part.texture].Label, " ", text)] = true
}
