package pass

// The buffer of global uniforms, which internal/shader/globals.go explains. Each member is still created, named and
// released by the part that writes it, so the rules for names hold for the members as for any other resource.

import (
	"strings"

	"firn/gpu"
	"firn/internal/shader"
)

// globalsBuffer returns the buffer, which is created on first use and lives as long as the context.
func (c *Context) globalsBuffer() *gpu.Buffer {
	if c.globals == nil {
		c.globals = c.Shared()
		buffer := c.Device.CreateBuffer(gpu.BufferDescriptor{
			Label: shader.GlobalsName,
			Size:  shader.GlobalsSize,
			Usage: gpu.BufferUniform | gpu.BufferCopySrc | gpu.BufferCopyDst,
		})
		c.globals.own(buffer, 0) // each member counts its own bytes
		c.globals.Bind(shader.GlobalsName, buffer)
	}
	return c.SharedBuffer(shader.GlobalsName)
}

// claimGlobal makes s the owner of a member, sets that to zero, and returns the buffer.
func (s *Resources) claimGlobal(g shader.Global, size int) *gpu.Buffer {
	if !s.shared {
		panic("pass: " + g.Name + " is a global uniform, and cannot be local")
	}
	if size > g.Size {
		panic("pass: " + g.Name + " has outgrown its place in shader.Globals")
	}
	buffer := s.ctx.globalsBuffer()
	s.Bind(g.Name, buffer)
	s.count(size)
	s.ctx.Encoder.WriteBuffer(buffer, g.Offset, make([]byte, size))
	return buffer
}

// globalsIn returns the names of the members that linked code reads.
func globalsIn(code string) (names []string) {
	for _, g := range shader.Globals {
		if strings.Contains(code, shader.GlobalsName+"."+g.Name) {
			names = append(names, g.Name)
		}
	}
	return names
}
