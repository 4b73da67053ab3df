package panel

import "strings"

// attributeEscaper makes text safe inside a double-quoted HTML attribute.
var attributeEscaper = strings.NewReplacer(`&`, "&amp;", `"`, "&quot;", `<`, "&lt;")

// fallbackFiles names what an embed shows without WebGPU. Either name may be empty, and neither needs escaping.
type fallbackFiles struct{ poster, video string }

// embedSnippets returns HTML for the two ways to embed the scene of a share link.
// site is the URL of the folder that holds firn.js.
func embedSnippets(site, link, alt string, files fallbackFiles) (element, iframe string) {
	site = attributeEscaper.Replace(site)
	link = attributeEscaper.Replace(link)
	alt = attributeEscaper.Replace(alt)
	_, fragment, _ := strings.Cut(link, "#")

	var attributes, query string
	separator := "?"
	for _, file := range [][2]string{{"poster", files.poster}, {"fallback-video", files.video}} {
		if attribute, name := file[0], file[1]; name != "" {
			attributes += " " + attribute + `="` + name + `"`
			query += separator + attribute + "=" + name
			separator = "&amp;"
		}
	}

	element = `<script type="module" src="` + site + `firn.js"></script>` + "\n" +
		`<firn-scene controls` + attributes + ` alt="` + alt + `" src="` + link + `"></firn-scene>`
	page := site + "embed.html" + query + "#" + fragment
	iframe = `<iframe title="` + alt + `" width="800" height="450" loading="lazy" src="` + page + `"></iframe>`
	return element, iframe
}
