package panel

// captions describe the presets. Which there are, and in what order, is declared in package scene.
var captions = map[string]string{
	"snowfield": "A walker and two creatures under a low sun",
	"blank":     "Flat, untouched snow to draw in",
	"patch":     "One triangle, to watch the tessellator",
	"dunes":     "Sand that slumps behind each step",
	"ashes":     "A creature burns away at dusk",
	"portal":    "A vortex draws the particles in",
	"wall":      "Stonework crumbles and returns",
	"world":     "Snow as far as you care to walk",
	"lake":      "Black ice and open water, from sunset to aurora",
	"herd":      "10,000 creatures; fire spreads from the one you pick",
}
