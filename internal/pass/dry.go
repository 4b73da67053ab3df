package pass

import "firn/gpu"

// Request describes a pipeline, which any context can then compile.
type Request struct {
	key    string // the same for requests that give the same pipeline
	source source
	create creator
}

// NewDryContext returns a context for finding out which pipelines some passes would ask for. It makes nothing on
// a GPU and compiles nothing: it reports each new request, and answers it with a pipeline that cannot be used.
func NewDryContext(info gpu.AdapterInfo, report func(Request)) *Context {
	c := NewContext(gpu.NewNullDevice(info), Cache{})
	c.report = report
	return c
}

// Dry reports whether the context is from [NewDryContext]. Long work that only fills a buffer should then be skipped.
func (c *Context) Dry() bool { return c.report != nil }

// Compile starts compiling a pipeline that a dry context reported. It returns false if there was no need, since
// this context or another of its cache has that pipeline.
func (c *Context) Compile(r Request) (started bool) {
	started = c.cache[r.key] == nil
	c.pipeline(r)
	return started
}
