package panel

import "strings"

var attribute = strings.NewReplacer(`&`, "&amp;", `"`, "&quot;", `<`, "&lt;")

// snippets returns the two ways to embed the scene of a share link. Site is the folder of firn.js.
func snippets(site, link, alt string) (element, iframe string) {
	_, fragment, _ := strings.Cut(link, "#")
	site, link, fragment, alt = attribute.Replace(site), attribute.Replace(link), attribute.Replace(fragment), attribute.Replace(alt)
	element = `<script type="module" src="` + site + `firn.js"></script>` + "\n" +
		`<firn-scene controls alt="` + alt + `" src="` + link + `"></firn-scene>`
	iframe = `<iframe title="` + alt + `" width="800" height="450" loading="lazy" src="` + site + "embed.html#" + fragment + `"></iframe>`
	return element, iframe
}
