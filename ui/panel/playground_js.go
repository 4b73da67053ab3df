package panel

import "syscall/js"

// playground is what the panels share.
type playground struct {
	el js.Value // the <firn-scene>
}

// tab is a page of the drawer. It is built when first opened.
type tab struct {
	name, icon string
	// build returns the content, and a function that is called a few times a second while the tab
	// is open, to bring it up to date. That function may block; its error is shown to the visitor.
	build func(p *playground) (content node, refresh func() error)
}

// Mount lays the controls over an element that is ready.
func Mount(el js.Value) { _ = &playground{el: el} }

// do runs an action that may block, and shows the visitor its error.
func (p *playground) do(action func() error) { go func() { _ = try(action) }() }

// call runs one of the element's methods and waits for its result.
func (p *playground) call(method string, args ...any) (js.Value, error) {
	return await(p.el.Call(method, args...))
}

// update changes settings, as one step that can be undone.
func (p *playground) update(patch object) {
	p.do(func() error {
		_, err := p.call("update", patch)
		return err
	})
}
