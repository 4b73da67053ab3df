package wgsl

import (
	"cmp"
	"slices"
	"strings"

	"firn/internal/shader"
)

// Paths and entry points are arguments of [Link], so those of a release must keep linking. These
// tables say where each has gone. internal/released has the list that tests them.

// movedFiles gives the successor of each released file that is gone.
var movedFiles = map[string]string{
	"field/picture.wgsl":       "field/debug_maps.wgsl",
	"field/print.wgsl":         "field/stamp.wgsl",
	"ground/budget.wgsl":       "tessellate/budget.wgsl",
	"ground/classify.wgsl":     "ground/tessellate.wgsl",
	"ground/expand.wgsl":       "ground/tessellate.wgsl",
	"ground/levels.wgsl":       "ground/tessellate.wgsl",
	"ground/painted.wgsl":      "ground/textured.wgsl",
	"ground/scan.wgsl":         "tessellate/scan.wgsl",
	"ground/weave.wgsl":        "ground/detail_textures.wgsl",
	"herd/flipbook.wgsl":       "herd/impostors.wgsl",
	"herd/sighting.wgsl":       "herd/visible.wgsl",
	"herd/strike.wgsl":         "herd/wave.wgsl",
	"lake/glaze.wgsl":          "lake/draw.wgsl",
	"lake/reflect_cube.wgsl":   "lake/light_cache.wgsl",
	"lake/reflect_screen.wgsl": "lake/ssr.wgsl",
	"lib/lump.wgsl":            "lib/debris_mesh.wgsl",
	"light/extremes.wgsl":      "light/shadow_min_max.wgsl",
	"light/heavens.wgsl":       "light/sky_background.wgsl",
	"light/meter.wgsl":         "light/irradiance.wgsl",
	"light/occlusion.wgsl":     "light/ssdo.wgsl",
	"light/relight.wgsl":       "light/probe_update.wgsl",
	"light/sunlight.wgsl":      "light/shadow_mask.wgsl",
	"particle/spawn.wgsl":      "particle/emission_pass.wgsl",
	"plant/pyramid.wgsl":       "lib/hiz.wgsl",
	"plant/sow.wgsl":           "plant/generate_grass.wgsl",
	"post/present.wgsl":        "post/tonemap.wgsl",
	"post/resolve.wgsl":        "post/taa.wgsl",
}

type entryPoint struct{ file, name string }

// movedEntries gives the successor of each released entry point that has a new name, or that some
// released file no longer includes.
var movedEntries = map[string]entryPoint{
	"actor_point":      {"actor/draw.wgsl", "actor_vertex"},
	"baked_point":      {"herd/draw.wgsl", "baked_vertex"},
	"blade_point":      {"plant/grass.wgsl", "blade_vertex"},
	"build_pyramid":    {"lib/hiz.wgsl", "build_hiz"},
	"card_surface":     {"herd/draw.wgsl", "impostor_surface"},
	"carve_shapes":     {"field/carve.wgsl", "carve_shapes"},
	"choose_levels":    {"ground/tessellate.wgsl", "choose_factors"},
	"close_emission":   {"particle/emission_pass.wgsl", "size_spawn"},
	"clump_point":      {"field/debris.wgsl", "debris_point"},
	"cut_card":         {"herd/draw.wgsl", "impostor_cutout"},
	"cut_mesh":         {"herd/draw.wgsl", "mesh_cutout"},
	"discard_holes":    {"actor/maps.wgsl", "alpha_test"},
	"enlarge":          {"post/bloom.wgsl", "upsample"},
	"flipbook_caster":  {"herd/draw.wgsl", "impostor_caster"},
	"flipbook_point":   {"herd/draw.wgsl", "impostor_vertex"},
	"gather_occlusion": {"light/ssdo.wgsl", "ssdo"},
	"gather_pixels":    {"particle/emission_pass.wgsl", "thin_mask"},
	"gather_sunlight":  {"light/shadow_mask.wgsl", "shadow_mask"},
	"glaze":            {"lake/draw.wgsl", "draw_lake"},
	"light_cube":       {"lake/light_cache.wgsl", "update_light_cache"},
	"list_treaders":    {"herd/carve.wgsl", "list_creatures_in_field"},
	"lump_surface":     {"lib/debris_mesh.wgsl", "debris_surface"},
	"mapped_point":     {"actor/maps.wgsl", "mapped_vertex"},
	"meter_light":      {"light/irradiance.wgsl", "integrate_irradiance"},
	"morph_afresh":     {"actor/morph.wgsl", "morph"},
	"page_point":       {"herd/impostors.wgsl", "atlas_vertex"},
	"paint_page":       {"herd/impostors.wgsl", "atlas_texel"},
	"paint_sky":        {"light/atmosphere.wgsl", "render_sky_map"},
	"painted_point":    {"ground/textured.wgsl", "textured_point"},
	"painted_surface":  {"ground/textured.wgsl", "textured_surface"},
	"place_clumps":     {"field/debris.wgsl", "place_debris"},
	"plain_painted":    {"ground/textured.wgsl", "plain_textured"},
	"plant_point":      {"plant/draw.wgsl", "plant_vertex"},
	"present":          {"post/tonemap.wgsl", "tone_map"},
	"print_image":      {"field/stamp.wgsl", "stamp_image"},
	"print_outline":    {"field/stamp.wgsl", "stamp_outline"},
	"prop_point":       {"prop/draw.wgsl", "prop_vertex"},
	"raise_need":       {"field/composite.wgsl", "build_density_pyramid"},
	"relight_probes":   {"light/probe_update.wgsl", "update_probes"},
	"resolve":          {"post/taa.wgsl", "resolve_taa"},
	"scan_batches":     {"tessellate/scan.wgsl", "scan_meshlets"},
	"scan_patches":     {"tessellate/scan.wgsl", "scan_patches"},
	"cover_screen":     {"lib/frame.wgsl", "cover_screen"},
	"shrink":           {"post/bloom.wgsl", "downsample"},
	"sight_for_camera": {"herd/cull.wgsl", "cull_herd"},
	"sight_for_shadow": {"herd/cull.wgsl", "cull_herd"},
	"skin_afresh":      {"actor/skin.wgsl", "skin"},
	"skinned_point":    {"herd/draw.wgsl", "baked_vertex"},
	"sow_grass":        {"plant/generate_grass.wgsl", "generate_grass"},
	"stamp_marks":      {"field/marks_write.wgsl", "write_marks"},
	"strike":           {"herd/wave.wgsl", "start_wave"},
	"unmap_strip":      {"field/scroll.wgsl", "clear_ground_map"},
	"weave":            {"ground/detail_textures.wgsl", "generate_detail"},
	"wipe_page":        {"field/marks_write.wgsl", "clear_page"},
	"write_paints":     {"ground/tessellate.wgsl", "write_attributes"},
}

func hasEntries(module *shader.Module, entries []string) bool {
	return !slices.ContainsFunc(entries, func(entry string) bool {
		d := module.Named[entry]
		return d == nil || !strings.HasPrefix(d.Text, "@")
	})
}

// loadMoved loads entry points from where they are now, and gives each its released name again.
func loadMoved(source *shader.Loader, file string, entries []string) (*shader.Module, error) {
	var files []string
	for _, entry := range entries {
		files = append(files, cmp.Or(movedEntries[entry].file, movedFiles[file], file))
	}
	module, err := source.Load(files...)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if d := module.Named[movedEntries[entry].name]; d != nil {
			renamed := *d // other modules share d
			renamed.Text = strings.Replace(d.Text, "fn "+d.Name+"(", "fn "+entry+"(", 1)
			module.Named[entry] = &renamed
			module.Decls = slices.Insert(module.Decls, slices.Index(module.Decls, d), &renamed)
		}
	}
	return module, nil
}
