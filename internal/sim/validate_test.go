package sim

import (
	"strings"
	"testing"

	"firn/internal/content/characters"
	"firn/internal/model"
	"firn/internal/scene"
)

func TestTooManyTrianglesTogetherAreRefused(t *testing.T) {
	ball := characters.Sphere(1)
	asset, err := model.Static(ball.Parts, ball.Materials)
	if err != nil {
		t.Fatal(err)
	}
	asset.Triangles = maxTotalTriangles / 2
	library := new(Library)
	if _, err := library.Add("ball", "", asset); err != nil {
		t.Fatal(err)
	}
	s := start(t, library, `{"preset": "blank", "actors": [{"file": "ball"}, {"file": "ball"}]}`)
	third := s.scene.Actors[0]
	third.ID = "third"
	entered := s.Record(scene.Event{Enter: &third})
	crowded := s.scene.Clone()
	crowded.Actors = append(crowded.Actors, third)
	_, loaded := New(crowded, library)
	for _, err := range []error{entered, loaded} {
		if err == nil || !strings.Contains(err.Error(), "24000000 triangles") {
			t.Errorf("got %v, want a refusal that counts the triangles", err)
		}
	}
	if len(s.scene.Events) > 0 {
		t.Error("the refused actor was recorded")
	}
}

func TestAFileOpenedAgainKeepsTheLevelsThatTheWorkerMade(t *testing.T) {
	library := new(Library)
	lods := new(model.LODs)
	for _, made := range []*model.LODs{nil, lods, nil} { // as a ground, as an actor, and as a ground again
		ball := library.unitSphere()
		asset, err := model.Static(ball.Parts, ball.Materials)
		if err != nil {
			t.Fatal(err)
		}
		asset.LODs = made
		if _, err := library.Add("ball", "", asset); err != nil {
			t.Fatal(err)
		}
	}
	if library.Asset("ball").LODs != lods {
		t.Error("the levels were dropped, and would be made again on the main thread")
	}
}
