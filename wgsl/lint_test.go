package wgsl

// Lints for what costs nothing on a software adapter, and is slow or undefined on some real ones.

import (
	"go/constant"
	"go/token"
	"go/types"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"firn/internal/shader"
)

// eachDecl visits every declaration, with the module of the file that it is in.
func eachDecl(t *testing.T, visit func(*shader.Module, *shader.Decl)) {
	t.Helper()
	names, _ := fs.Glob(files, "*/*.wgsl")
	for _, name := range names {
		module, err := embedded.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range module.Decls {
			if d.File == name {
				visit(module, d)
			}
		}
	}
}

// A reversed smoothstep is undefined in MSL and SPIR-V, and some versions of Chrome refuse it.
func TestNoSmoothstepIsReversed(t *testing.T) {
	literalEdges := regexp.MustCompile(`smoothstep\(\s*(-?[\d.]+(?:e-?\d+)?)f?,\s*(-?[\d.]+(?:e-?\d+)?)f?,`)
	eachDecl(t, func(_ *shader.Module, d *shader.Decl) {
		for _, match := range literalEdges.FindAllStringSubmatch(d.Text, -1) {
			low, _ := strconv.ParseFloat(match[1], 64)
			high, _ := strconv.ParseFloat(match[2], 64)
			if low >= high {
				t.Errorf("%s: %s has %s ...): write 1 - smoothstep with rising edges", d.File, d.Name, match[0])
			}
		}
	})
}

var (
	wordPattern  = regexp.MustCompile(`\w+`)
	arrayPattern = regexp.MustCompile(`^array<(.+),([^,]+)>$`)
	fieldPattern = regexp.MustCompile(`(?m)^\s*\w+: (.+),$`)
)

// expandConstants turns an integer expression of WGSL into one of Go, without names.
func expandConstants(m *shader.Module, expression string) string {
	return wordPattern.ReplaceAllStringFunc(expression, func(word string) string {
		if d := m.Named[word]; d != nil {
			_, value, _ := strings.Cut(d.Text, "=")
			return "(" + expandConstants(m, strings.Trim(value, " ;\n")) + ")"
		}
		if word == "u32" || word == "i32" {
			return ""
		}
		return strings.TrimRight(word, "ui")
	})
}

// wordsIn returns the size of a type in 32-bit words, without the padding between a struct's members.
func wordsIn(t *testing.T, m *shader.Module, typ string) (words int) {
	t.Helper()
	if match := arrayPattern.FindStringSubmatch(typ); match != nil {
		value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, expandConstants(m, match[2]))
		if err != nil {
			t.Fatalf("the length of %s: %v", typ, err)
		}
		length, _ := constant.Int64Val(value.Value)
		return int(length) * wordsIn(t, m, match[1])
	}
	switch d := m.Named[typ]; {
	case d != nil:
		for _, member := range fieldPattern.FindAllStringSubmatch(d.Text, -1) {
			words += wordsIn(t, m, member[1])
		}
		return words
	case strings.HasPrefix(typ, "mat"):
		return 16
	case strings.HasPrefix(typ, "vec2"):
		return 2
	case strings.HasPrefix(typ, "vec"):
		return 4
	}
	return 1
}

// Firefox on Windows zeroes workgroup memory on one thread, and its compiler is slow over large arrays.
func TestWorkgroupMemoryIsSmall(t *testing.T) {
	const maxWords = 1024 // what cloth needs: a position for each of 256 nodes
	eachDecl(t, func(m *shader.Module, entry *shader.Decl) {
		if !strings.Contains(entry.Text, "@compute") {
			return
		}
		words := 0
		for d := range m.Reach(entry.Name) {
			if d.Space == "workgroup" {
				words += wordsIn(t, m, d.Type())
			}
		}
		if words > maxWords {
			t.Errorf("%s: %s has %d words of workgroup memory, over %d", entry.File, entry.Name, words, maxWords)
		}
	})
}

// atomicUsers lists the functions that may use atomics, by file, each group with the reason why it is not hot.
// Atomics on one address take turns, and on Direct3D even a load is a read-modify-write. So read counts through
// a view without atomics, and add up within a workgroup first.
var atomicUsers = []string{
	// Each thread has texels, a tile or a page of its own, or shares them with a few.
	"field/archive.wgsl read_channel",
	"field/archive.wgsl claim_page",
	"field/archive.wgsl unpack_page",
	"field/archive.wgsl archive_leaving",
	"field/archive.wgsl restore_entering",
	"field/groundmap.wgsl keep_highest",
	"field/journal.wgsl save_blocks",
	"field/journal.wgsl restore_tiles",
	"field/journal.wgsl dirty_carved",
	"field/marks_write.wgsl carve_word",
	"field/press.wgsl press",
	"field/press.wgsl cut_heap",
	"field/press.wgsl raise_heap",
	"field/press.wgsl stain_heap",
	"field/reclaim.wgsl reclaim_heap",
	"field/scroll.wgsl clear_strip",
	"field/slump.wgsl depth_of",
	"field/slump.wgsl move_sand",
	"lib/hiz.wgsl build_hiz",

	// Each thread has a pixel, a cell or words of flags of its own, or shares them with the particles that overlap.
	"particle/compaction.wgsl count_flags",
	"particle/compaction.wgsl list_flagged",
	"particle/emission.wgsl store_velocity",
	"particle/emission.wgsl emitted_velocity",
	"particle/emission_pass.wgsl thin_mask",
	"particle/splat.wgsl flag_tile",
	"particle/splat.wgsl add_splat",
	"particle/splat.wgsl cover_pixel",

	// A word of flags for each 32 items, or a counter that is sharded.
	"particle/compaction.wgsl flag_item",
	"particle/emission.wgsl emit",
	"particle/pool.wgsl add_particle",
	"particle/pool.wgsl keep_particle",
	"particle/pool.wgsl drop_particle",

	// A word for each tile of the screen, which the particles in that tile share. A dense cloud contends for a few.
	"particle/splat.wgsl survey_tiles",

	// A flag for each tile, which only threads that changed a texel near it touch.
	"field/press.wgsl mark_tile_dirty",

	// Appends, or counts: one or two adds for each instance that passed its tests.
	"field/debris.wgsl list_debris_blocks",
	"field/debris.wgsl append_debris",
	"herd/carve.wgsl list_creatures_in_field",
	"herd/cull.wgsl append_creature",
	"lib/tiles.wgsl list_tile",
	"particle/splat.wgsl assign_cells",
	"plant/cull.wgsl append_plant",
	"plant/cull.wgsl cull_plants_for_camera",
	"plant/generate_grass.wgsl generate_grass",
	"prop/cull.wgsl append_prop",
	"prop/cull.wgsl append_impostor",

	// A few for each meshlet, or for each meshlet and candidate scale when the frame is over its budget.
	"ground/cull.wgsl mark_tessellated",
	"ground/cull.wgsl list_early",
	"ground/cull.wgsl list_late",
	"tessellate/classify.wgsl claim_room",
	"tessellate/classify.wgsl classify",
	"tessellate/common.wgsl add_cost",
	"tessellate/common.wgsl fits_budget",
	"tessellate/factors.wgsl add_meshlet_sums",

	// In workgroup memory.
	"tessellate/factors.wgsl choose_factors",

	// The dispatch is a single workgroup.
	"field/debris.wgsl limit_debris",
	"particle/emission_pass.wgsl share_budget",
	"particle/pool.wgsl update_range",
	"particle/pool.wgsl begin_step",
	"particle/sprite_list.wgsl size_loose_draws",
	"particle/sprite_list.wgsl size_grain_draw",
	"plant/cull.wgsl write_plant_draws",
	"plant/generate_grass.wgsl write_blade_draw",
	"tessellate/scan.wgsl write_arguments",
	"tessellate/scan.wgsl scan_meshlets",
}

func TestOnlyListedFunctionsUseAtomics(t *testing.T) {
	call := regexp.MustCompile(`\batomic[A-Z]\w+\(`)
	unused := slices.Clone(atomicUsers)
	eachDecl(t, func(_ *shader.Module, d *shader.Decl) {
		if !call.MatchString(d.Text) {
			return
		}
		name := d.File + " " + d.Name
		unused = slices.DeleteFunc(unused, func(listed string) bool { return listed == name })
		if !slices.Contains(atomicUsers, name) {
			t.Errorf("%s uses atomics: if few threads share an address, add it to atomicUsers", name)
		}
	})
	for _, name := range unused {
		t.Errorf("%s is in atomicUsers, and uses none", name)
	}
}
