package mesh

import "firn/internal/geom"

// leafTriangles trades the size of a tree against the triangles that a query tests.
const leafTriangles = 8

// tree is a bounding volume hierarchy in depth-first order, so a walk needs no stack:
// it steps to the next node to descend, and jumps to skip a subtree.
type tree struct {
	nodes     []node
	triangles []uint32
}

type node struct {
	box          geom.Box
	skip         uint32 // the first node after this one's subtree
	first, count uint32 // a leaf's run of tree.triangles; an inner node has none
}

type centroid struct {
	at       geom.Vec3 // the sum of the corners: only order matters
	triangle uint32
}

func newTree(m *Mesh) tree {
	items := make([]centroid, len(m.Indices)/3)
	for i := range items {
		// By component, because Go copies arrays through memory, and page load waits on this loop.
		a, b, c := &m.Positions[m.Indices[3*i]], &m.Positions[m.Indices[3*i+1]], &m.Positions[m.Indices[3*i+2]]
		items[i] = centroid{geom.Vec3{a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2]}, uint32(i)}
	}
	t := tree{make([]node, 0, len(items)*3/leafTriangles+1), make([]uint32, 0, len(items))}
	t.build(m, items)
	return t
}

// build appends the subtree over items and returns its box.
func (t *tree) build(m *Mesh, items []centroid) geom.Box {
	self, n := len(t.nodes), node{box: geom.EmptyBox()}
	t.nodes = append(t.nodes, n)
	if len(items) > leafTriangles {
		cut := halve(items)
		n.box = t.build(m, items[:cut]).Union(t.build(m, items[cut:]))
	} else {
		n.first, n.count = uint32(len(t.triangles)), uint32(len(items))
		for _, item := range items {
			a, b, c := m.Corners(int(item.triangle))
			n.box = n.box.Extend(a).Extend(b).Extend(c)
			t.triangles = append(t.triangles, item.triangle)
		}
	}
	n.skip = uint32(len(t.nodes))
	t.nodes[self] = n
	return n.box
}

// halve partitions items about the middle of their widest axis and returns where the far side starts.
// Halving space, not the count, keeps large triangles out of the boxes of small ones.
func halve(items []centroid) (cut int) {
	// A sample places the plane nearly as well as all would. An odd step avoids a grid's period.
	box := geom.EmptyBox()
	for i, step := 0, len(items)/16|1; i < len(items); i += step {
		box = box.Extend(items[i].at)
	}
	axis, size := 0, box.Size()
	for i := range size {
		if size[i] > size[axis] {
			axis = i
		}
	}
	middle := box.Center()[axis]
	for i := range items {
		if items[i].at[axis] < middle {
			items[i], items[cut] = items[cut], items[i]
			cut++
		}
	}
	if cut == 0 || cut == len(items) {
		return len(items) / 2
	}
	return cut
}
