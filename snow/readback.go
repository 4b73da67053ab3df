package snow

// Counts is what the tessellator did in a frame.
type Counts struct {
	Meshlets struct {
		Total       int `json:"total"`
		Culled      int `json:"culled"`
		Plain       int `json:"plain"`
		Tessellated int `json:"tessellated"`
	} `json:"meshlets"`
	Triangles struct {
		Plain       int `json:"plain"`
		Tessellated int `json:"tessellated"`
	} `json:"triangles"`
}

// Counts blocks, then returns the last frame's counts.
func (t *Tessellator) Counts() (c Counts, err error) {
	counts, err := t.core.ReadCounts()
	for i := range t.meshlets {
		if t.meshlets[i].Count > 0 { // a streamed ground has empty slots
			c.Meshlets.Total++
		}
	}
	c.Meshlets.Plain = int(counts.PlainMeshlets)
	c.Meshlets.Tessellated = int(counts.TessellatedMeshlets)
	c.Meshlets.Culled = c.Meshlets.Total - c.Meshlets.Plain - c.Meshlets.Tessellated
	c.Triangles.Plain = int(counts.PlainTriangles + counts.PlainPatches)
	c.Triangles.Tessellated = int(counts.Triangles)
	return c, err
}

// Mesh blocks, then returns the triangles of the last frame from the buffers that were drawn.
// Vertices that no triangle uses are left out.
func (t *Tessellator) Mesh() (positions []float32, indices []uint32, err error) {
	points, indices, err := t.core.ReadMesh()
	for _, p := range points {
		positions = append(positions, p[:]...)
	}
	return positions, indices, err
}
