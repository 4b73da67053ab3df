package link

import (
	"encoding/binary"
	"fmt"
	"os"
	"strings"
	"testing"

	"firn/internal/tinyjson"
)

// A payload starts with its preset's name, so all the links to one preset start with digits in one interval of the
// arithmetic coder. web/posters.js picks a link's poster by the digits that the interval's ends share.
func TestPostersKnowHowEachPresetsLinksStart(t *testing.T) {
	script, err := os.ReadFile("../../web/posters.js")
	if err != nil {
		t.Fatal(err)
	}
	tree, _ := tinyjson.Parse(bases)
	starts := map[string]string{}
	for name := range tree.(map[string]any) {
		c := newTreeCoder(newWriter())
		c.spell(name)
		low := base64url.EncodeToString(binary.BigEndian.AppendUint32(c.data, c.low))
		high := base64url.EncodeToString(binary.BigEndian.AppendUint32(c.data, c.high))
		shared := 0
		for low[shared] == high[shared] {
			shared++
		}
		starts[name] = low[:shared]
		if want := fmt.Sprintf("%s: %q,", name, starts[name]); !strings.Contains(string(script), want) {
			t.Errorf("LINK_STARTS lacks %s", want)
		}
	}
	for name, start := range starts {
		for other, otherStart := range starts {
			if name != other && strings.HasPrefix(otherStart, start) {
				t.Errorf("a link to %s starts as one to %s does", other, name)
			}
		}
	}
}
