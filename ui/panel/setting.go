package panel

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"firn/internal/scene"
)

// setting is a declaration in package scene, read for the making of a control.
type setting struct {
	path     []string
	tag      reflect.StructTag
	typ      reflect.Type // without its pointer
	optional bool
	parts    []setting // of a struct
}

// declared lists the keys of a struct that lies at a path.
func declared(t reflect.Type, path []string) (list []setting) {
	for field := range t.Fields() {
		name := field.Tag.Get("key")
		if name == "" {
			list = append(list, declared(field.Type, path)...)
			continue
		}
		s := setting{path: append(slices.Clip(path), name), tag: field.Tag, typ: field.Type}
		if s.typ.Kind() == reflect.Pointer {
			s.typ, s.optional = s.typ.Elem(), true
		}
		if s.typ.Kind() == reflect.Struct {
			s.parts = declared(s.typ, s.path)
		}
		list = append(list, s)
	}
	return list
}

// groups returns every setting under a heading. Those outside any struct come first.
func groups() []setting {
	list := []setting{{}}
	for _, s := range declared(reflect.TypeFor[scene.Settings](), nil) {
		if s.parts != nil {
			list = append(list, s)
		} else {
			list[0].parts = append(list[0].parts, s)
		}
	}
	return list
}

// lookup finds the key of a T at a dotted path.
func lookup[T any](path string) (found setting) {
	found.parts = declared(reflect.TypeFor[T](), nil)
	for name := range strings.SplitSeq(path, ".") {
		parts := found.parts
		found = setting{}
		for _, s := range parts {
			if s.path[len(s.path)-1] == name {
				found = s
			}
		}
		if found.path == nil {
			panic("panel: nothing is declared at " + path)
		}
	}
	return found
}

func (s setting) key() string { return strings.Join(s.path, ".") }

func (s setting) label() string {
	if s.path == nil {
		return "General"
	}
	return words(s.path[len(s.path)-1])
}

func (s setting) choices() []string { return strings.Split(s.tag.Get("choices"), ",") }

// scale returns the range of a number, and a round step that divides it in a few hundred.
func (s setting) scale() (lo, hi, step float64) {
	first, second, _ := strings.Cut(s.tag.Get("range"), ",")
	lo, _ = strconv.ParseFloat(first, 64)
	hi, _ = strconv.ParseFloat(second, 64)
	if s.typ.Kind() == reflect.Int || s.typ.Kind() == reflect.Array && s.typ.Elem().Kind() == reflect.Int {
		return lo, hi, 1
	}
	return lo, hi, math.Pow10(int(math.Floor(math.Log10((hi - lo) / 100))))
}

// patch returns the update that gives the setting a value.
func (s setting) patch(value any) map[string]any {
	for i := len(s.path) - 1; i > 0; i-- {
		value = map[string]any{s.path[i]: value}
	}
	return map[string]any{s.path[0]: value}
}

// words turns a key into a label: pixelsPerEdge into "Pixels per edge", and sunEV into "Sun EV".
func words(key string) string {
	if key == "fov" {
		return "Field of view"
	}
	var out []rune
	letters := []rune(key)
	for i, r := range letters {
		switch {
		case i == 0:
			r = unicode.ToUpper(r)
		case unicode.IsUpper(r) && unicode.IsLower(letters[i-1]):
			out = append(out, ' ')
			if i+1 < len(letters) && unicode.IsLower(letters[i+1]) {
				r = unicode.ToLower(r)
			}
		}
		out = append(out, r)
	}
	return string(out)
}
