package panel

import (
	"cmp"
	"slices"
	"strconv"
)

// category is a group of passes with its share of a frame.
type category struct {
	name   string
	budget float64 // milliseconds
	passes []string
}

// categories divide 16 ms, a frame at 60 Hz, among the passes. The budgets are aims, not
// measurements. The last takes whatever no other names.
var categories = []category{
	{"Field", 1, []string{"scroll", "carve", "marks", "slump", "heap", "composite"}},
	{"Tessellation", 1, []string{"tessellate"}},
	{"Geometry", 4, []string{"skinning", "cull props", "debris", "weave", "depth", "g-buffer", "forward"}},
	{"Shadows", 3.5, []string{"shadows", "shadow extremes", "sunlight"}},
	{"Lighting", 3, []string{"sky", "occlusion", "lighting"}},
	{"Particles", 2, []string{"particles", "spawn", "sprites"}},
	{"Finish", 1.5, nil},
}

// timing is how long a pass took, in milliseconds.
type timing struct {
	pass string
	ms   float64
}

// byCategory sorts a frame's passes into the categories, the slowest of each first.
func byCategory(times []timing) [][]timing {
	slices.SortFunc(times, func(a, b timing) int { return cmp.Or(cmp.Compare(b.ms, a.ms), cmp.Compare(a.pass, b.pass)) })
	groups := make([][]timing, len(categories))
	for _, t := range times {
		i := slices.IndexFunc(categories, func(c category) bool { return c.passes == nil || slices.Contains(c.passes, t.pass) })
		groups[i] = append(groups[i], t)
	}
	return groups
}

// thousands writes a count in groups of three digits.
func thousands(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return thousands(n/1000) + "," + strconv.Itoa(1000 + n%1000)[1:]
}
