package panel

import (
	"slices"
	"testing"
)

func TestEveryPassFallsInOneCategory(t *testing.T) {
	groups := byCategory([]timing{{"carve", 1}, {"unheard of", 2}, {"composite", 3}})
	if want := []timing{{"composite", 3}, {"carve", 1}}; !slices.Equal(groups[0], want) {
		t.Errorf("the field has %v", groups[0])
	}
	if rest := slices.Concat(groups[1:]...); len(rest) != 1 || len(groups[len(groups)-1]) != 1 {
		t.Errorf("the rest is %v", groups[1:])
	}
}

func TestThousands(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1005: "1,005", 1048576: "1,048,576"} {
		if got := thousands(n); got != want {
			t.Errorf("%d is %q", n, got)
		}
	}
}
