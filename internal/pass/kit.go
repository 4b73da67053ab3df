// Package pass takes the ceremony out of writing a pass. A shader names the resources it needs;
// the host creates them under those names; layouts and bind groups follow from the two.
package pass

import (
	"slices"

	"firn/gpu"
)

// Kit is what all the passes of one renderer share.
type Kit struct {
	Device  *gpu.Device
	Encoder *gpu.CommandEncoder

	slots    map[string]int // a name's place in shared
	shared   []resource
	fallback *Set
	serial   uint32
	cache    Cache
	programs map[string]*Program
	waits    []func() error
	groups   map[groupKey]*gpu.BindGroup
	timer    timer
	bytes    int
}

// NewKit returns a kit with no resources.
func NewKit(device *gpu.Device, cache Cache) *Kit {
	return &Kit{
		Device:   device,
		Encoder:  device.CreateCommandEncoder(),
		slots:    map[string]int{},
		cache:    cache,
		programs: map[string]*Program{},
		groups:   map[groupKey]*gpu.BindGroup{},
	}
}

// Bytes returns the size of all live buffers and textures.
func (k *Kit) Bytes() int { return k.bytes }

// Submit sends what has been recorded.
func (k *Kit) Submit() { k.Device.Queue.Submit(k.Encoder) }

// Wait blocks until every program asked for so far has compiled, and returns the first error.
func (k *Kit) Wait() (first error) {
	for _, wait := range k.waits {
		if err := wait(); first == nil {
			first = err
		}
	}
	k.waits = nil
	return first
}

// Release frees the programs that no other kit uses. Sets are released by their owners.
func (k *Kit) Release() {
	k.dropGroups()
	for key := range k.programs {
		k.drop(key)
	}
	k.timer.release()
}

func (k *Kit) slot(name string) int {
	slot, ok := k.slots[name]
	if !ok {
		slot = len(k.shared)
		k.slots[name] = slot
		k.shared = append(k.shared, resource{})
	}
	return slot
}

// maxBindings is more than any shader here has.
const maxBindings = 28

// groupKey identifies a bind group by all that is in it.
type groupKey struct {
	program *Program
	serials [maxBindings]uint32
}

// bindGroup finds each of a program's resources in the local sets, the shared ones or the fallback.
func (k *Kit) bindGroup(p *Program, locals []*Set) *gpu.BindGroup {
	key := groupKey{program: p}
	for i, slot := range p.slots {
		key.serials[i] = k.find(slot, locals).serial
	}
	group := k.groups[key]
	if group == nil {
		entries := make([]gpu.BindGroupEntry, len(p.slots))
		for i, slot := range p.slots {
			entries[i] = gpu.BindGroupEntry{Binding: i, Resource: k.find(slot, locals).binding}
			if entries[i].Resource == nil {
				panic(p.label + ": nothing is bound to " + p.names[i])
			}
		}
		group = k.Device.CreateBindGroup(gpu.BindGroupDescriptor{Label: p.label, Layout: p.layout, Entries: entries})
		k.groups[key] = group
	}
	return group
}

func (k *Kit) find(slot int, locals []*Set) resource {
	for _, set := range locals {
		if r := set.find(slot); r.binding != nil {
			return r
		}
	}
	if r := k.shared[slot]; r.binding != nil || k.fallback == nil {
		return r
	}
	return k.fallback.find(slot)
}

func (k *Kit) dropGroups() {
	for _, group := range k.groups {
		group.Release()
	}
	clear(k.groups)
}

// dropGroupsOf frees the bind groups that hold any of a set's resources.
func (k *Kit) dropGroupsOf(s *Set) {
	for key, group := range k.groups {
		if slices.ContainsFunc(s.named, func(r resource) bool { return slices.Contains(key.serials[:], r.serial) }) {
			group.Release()
			delete(k.groups, key)
		}
	}
}
