package link

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"net/url"
	"os"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"firn/internal/scene"
	"firn/internal/tinyjson"
)

// The seed is fixed unless -rapid.seed gives another.
func init() { _ = flag.Set("rapid.seed", "1") }

const site = "https://docs.example/firn/#s="

func parse(t testing.TB, text string) *scene.Scene {
	t.Helper()
	s, warnings, err := scene.Parse([]byte(text))
	if err != nil || warnings != nil {
		t.Fatalf("error %v, warnings %q", err, warnings)
	}
	return s
}

func read(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(data))
}

// roundTrip packs a scene, and checks that exactly that scene comes back.
func roundTrip(t testing.TB, s *scene.Scene) string {
	t.Helper()
	packed, err := Pack(s)
	if err != nil {
		t.Fatal(err)
	}
	again, warnings, err := Unpack(packed)
	if err != nil || warnings != nil || !reflect.DeepEqual(again, s) {
		t.Fatalf("%.2000s does not come back: error %v, warnings %q", s.JSON(), err, warnings)
	}
	if url.QueryEscape(packed) != packed || strings.TrimRight(packed, "-_") != packed {
		t.Errorf("a chat program would change %s", packed)
	}
	return packed
}

func wantRefusal(t *testing.T, text, code, words string) {
	t.Helper()
	_, _, err := Resolve([]byte(text))
	if e, ok := errors.AsType[*scene.Error](err); !ok || e.Code != code || !strings.Contains(e.Message, words) {
		t.Errorf("%.80s: got %#v, want %s: %s", text, err, code, words)
	}
}

// sealTree makes the link that a Firn with other keys or limits might.
func sealTree(base string, tree any) string {
	t := newTreeCoder(newWriter())
	t.cost = -1 << 40
	t.spell(base)
	t.tree(tree)
	return site + seal(version, t.finish())
}

func TestPresetsRoundTrip(t *testing.T) {
	field, _ := reflect.TypeFor[scene.Scene]().FieldByName("Preset")
	for name := range strings.SplitSeq(field.Tag.Get("choices"), ",") {
		t.Log(name, roundTrip(t, parse(t, fmt.Sprintf(`{"preset": %q}`, name))))
		emptied := fmt.Sprintf(`{"preset": %q, "actors": [], "events": [], "camera": {"position": null}}`, name)
		roundTrip(t, parse(t, emptied))
	}
}

func TestAnyNumbersAndStringsComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		item := rapid.OneOf(rapid.Float64().AsAny(), rapid.String().AsAny(), rapid.Bool().AsAny(),
			rapid.Map(rapid.IntRange(-1e6, 1e6), func(n int) any { return float64(n) / 100 }))
		tree := map[string]any{
			"from":  rapid.SliceOf(item).Draw(t, "from"),
			"to":    rapid.SliceOf(item).Draw(t, "to"),
			"later": nil,
		}
		w := newTreeCoder(newWriter())
		w.tree(tree)
		got, _ := tinyjson.Marshal(newTreeCoder(newReader(w.finish())).tree(nil))
		if again, _ := tinyjson.Parse(got); !reflect.DeepEqual(again, any(tree)) {
			t.Fatalf("%v became %s", tree, got)
		}
	})
}

// holds reports whether got has all that want has. Keys that were added later do not count.
func holds(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, ok := got.(map[string]any)
		for name := range want {
			ok = ok && holds(object[name], want[name])
		}
		return ok
	case []any:
		list, _ := got.([]any)
		ok := len(list) == len(want)
		for i := range want {
			ok = ok && holds(list[i], want[i])
		}
		return ok
	}
	return got == want
}

// The samples stand for the links and files that people have kept. Never write them again.
func TestVersion1StillOpens(t *testing.T) {
	for _, name := range []string{"v1-play", "v1-portal", "v1-herd", "v1-lake", "v1-world"} {
		want, _ := tinyjson.Parse([]byte(read(t, name+".json")))
		for _, file := range []string{name + ".link", name + ".json"} {
			text, _, err := Resolve([]byte(read(t, file)))
			if err != nil {
				t.Fatal(file, err)
			}
			if got, _ := tinyjson.Parse(parse(t, string(text)).JSON()); want == nil || !holds(got, want) {
				t.Errorf("%s now opens as %s", file, text)
			}
		}
	}
}

// A new base gets a row of its own. Never change a row.
func TestBasesAreFrozen(t *testing.T) {
	sums := map[string]string{
		"ashes blank dunes patch portal snowfield wall": "82f48afb061ef3a2",
		"herd lake world": "eb6d3d8793be2b91",
	}
	tree, _ := tinyjson.Parse(bases)
	unfrozen := tree.(map[string]any)
	for names, want := range sums {
		var trees []any
		for name := range strings.FieldsSeq(names) {
			trees = append(trees, baseTree(name))
			delete(unfrozen, name)
		}
		text, _ := tinyjson.Marshal(trees)
		if sum := fmt.Sprintf("%.8x", sha256.Sum256(text)); sum != want {
			t.Errorf("one of the bases %q has changed, and with it old links: the sum is %s", names, sum)
		}
	}
	for name := range unfrozen {
		t.Errorf("the base %q has no sum here", name)
	}
}

func TestMangledLinksOpen(t *testing.T) {
	link := read(t, "v1-play.link")
	want, _, _ := Resolve([]byte(link))
	packed := strings.TrimPrefix(link, site)
	var wrapped, escaped string
	for i, c := range link {
		if i%30 == 27 {
			wrapped += "\r\n> "
		}
		wrapped += string(c)
		escaped += fmt.Sprintf("%%%02x", c)
	}
	for _, text := range []string{
		packed, "#s=" + packed, link + ".", link + ").", link + "]", link + "%29", link + "。",
		link + "&utm_source=chat", link + " is mine",
		"<" + link + ">", "[snow](" + link + ")",
		wrapped, escaped, url.QueryEscape(url.QueryEscape(link)), url.PathEscape(wrapped),
		strings.ReplaceAll(link, "_", `\_`), strings.ReplaceAll(link, "A", "A\u200b"), "#preset=blank&s=" + packed,
	} {
		if got, _, err := Resolve([]byte(text)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestBadLinksSayWhy(t *testing.T) {
	link := read(t, "v1-portal.link")
	for i := len(site); i < len(link); i++ {
		wantRefusal(t, link[:i], scene.CutShort, "cut short")
		wantRefusal(t, link[:i]+"…).", scene.CutShort, "cut short")
		for _, c := range "Ag_7" {
			if c != rune(link[i]) {
				wantRefusal(t, link[:i]+string(c)+link[i+1:], scene.BadLink, "damaged")
			}
		}
	}
	newer := site + seal(version+1, []byte("whatever comes"))
	wantRefusal(t, newer, scene.NewerVersion, "newer version")
	wantRefusal(t, newer[:len(newer)-5], scene.NewerVersion, "newer version")
	wantRefusal(t, sealTree("moon", map[string]any{}), scene.NewerVersion, `"moon"`)
	wantRefusal(t, sealTree("blank", map[string]any{"view": "x-ray"}), scene.NewerVersion, "x-ray")
	wantRefusal(t, "https://docs.example/firn/", scene.BadLink, "no scene")
}

func TestLaterKeysWarn(t *testing.T) {
	s, warnings, err := Unpack(sealTree("blank", map[string]any{"aurora": []any{1.0}, "seed": 7.0}))
	if err != nil || s.Seed != 7 || len(warnings) != 1 || !strings.Contains(warnings[0], "aurora") {
		t.Errorf("got warnings %q, error %v", warnings, err)
	}
}

func TestUnpackingIsLimited(t *testing.T) {
	wantRefusal(t, sealTree("blank", make([]any, 2e6)), scene.TooLarge, "the limit")
	wantRefusal(t, site+seal(version, make([]byte, 2*maxPayload))[:100], scene.TooLarge, "the limit")
}

// FuzzUnpack tries its input as a link, and as a payload, which gets it past the checksum.
func FuzzUnpack(f *testing.F) {
	for _, name := range []string{"v1-play.link", "v1-portal.link"} {
		payload, _ := unseal(packedPart(read(f, name)))
		f.Add(payload)
		f.Add([]byte(read(f, name)))
	}
	f.Add([]byte("C")) // a number in place of the scene
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, text := range []string{string(data), seal(version, bytes.Clone(data))} {
			s, _, err := Unpack(text)
			if err == nil {
				parse(t, string(s.JSON()))
				roundTrip(t, s)
			} else if _, ok := errors.AsType[*scene.Error](err); !ok {
				t.Fatalf("%v has no code", err)
			}
		}
	})
}
