package pass

import (
	"strings"
	"sync"

	"firn/wgsl"
)

// linked keeps each shader that has been linked, by its file and entry points. One is needed to make a pipeline's key,
// each time that it is asked for, and again to compile it.
var linked sync.Map

func link(file string, entries []string) (*wgsl.Shader, error) {
	key := file + " " + strings.Join(entries, " ")
	if shader, ok := linked.Load(key); ok {
		return shader.(*wgsl.Shader), nil
	}
	shader, err := wgsl.Link(file, entries...)
	if err == nil {
		linked.Store(key, shader)
	}
	return shader, err
}
