package panel

import "syscall/js"

// hintKey is set in localStorage once the hint has been dismissed.
const hintKey = "firn.hinted"

// followPointerKind keeps the class "touching" on the page while a finger or a pen was the last pointer used. The style
// sheet then shows the words of class "touch" in place of those of class "mouse".
func followPointerKind() {
	classes := document.Get("documentElement").Get("classList")
	classes.Call("toggle", "touching", window.Call("matchMedia", "(pointer: coarse)").Get("matches"))

	// Not on pointerdown, where other words could move a control from under the pointer.
	window.Call("addEventListener", "pointerup", js.FuncOf(func(_ js.Value, args []js.Value) any {
		classes.Call("toggle", "touching", args[0].Get("pointerType").String() != "mouse")
		return nil
	}), object{"capture": true})
}

// byPointer returns words that depend on the kind of pointer.
func byPointer(mouse, touch string) node {
	return h("span", "", h("span", "mouse", mouse), h("span", "touch", touch))
}

// hint tells a new user how to begin. It goes for good at the first click on the scene.
func (p *playground) hint() node {
	tip := func(device, input, effect string) node { return h("span", device, h("b", "", input), " "+effect) }
	tips := h("p", "",
		tip("touch", "Tap", "to walk"),
		tip("", "Drag", "to carve"),
		tip("mouse", "WASD", "to walk"),
		tip("mouse", "Right-drag", "to look"),
		tip("touch", "Two fingers", "to look and zoom"),
		tip("mouse", "Drop", "a model"),
	)
	hint := h("aside", "glass hint", tips).attr("aria-label", "Hint")
	hint.setVisible(getStored("localStorage", hintKey) == "")
	dismiss := func() {
		if hint.isVisible() {
			hint.setVisible(false)
			_ = setStored("localStorage", hintKey, "yes") // at worst the hint shows again
		}
	}
	node{p.element}.on("pointerup", func(js.Value) { dismiss() })
	return hint.add(iconButton("Dismiss the hint", "close", dismiss))
}
