package panel

import (
	"errors"
	"syscall/js"

	"firn/internal/promise"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

// object is a JavaScript object on its way out of Go.
type object = map[string]any

// node is a DOM element. The panels last as long as the page, so listeners are never released.
type node struct{ js.Value }

// h makes an element. A child is a node, or a string, which stays text.
func h(tag, class string, children ...any) node {
	n := node{document.Call("createElement", tag)}
	if class != "" {
		n.Set("className", class)
	}
	return n.add(children...)
}

func (n node) add(children ...any) node {
	for _, child := range children {
		if c, ok := child.(node); ok {
			child = c.Value
		}
		n.Call("append", child)
	}
	return n
}

// attr sets attributes, given as names and values in turn.
func (n node) attr(pairs ...any) node {
	for i := 0; i < len(pairs); i += 2 {
		n.Call("setAttribute", pairs[i], pairs[i+1])
	}
	return n
}

// text replaces the content, unless it is the same: a screen reader would repeat it.
func (n node) text(s string) {
	if n.Get("textContent").String() != s {
		n.Set("textContent", s)
	}
}

func (n node) show(shown bool) { n.Set("hidden", !shown) }

// on listens to an event. The handler must not block: see playground.do.
func (n node) on(event string, handle func(e js.Value)) node {
	n.Call("addEventListener", event, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}))
	return n
}

// button makes a button with a visible label.
func button(label string, click func()) node {
	return h("button", "button", label).attr("type", "button").on("click", func(js.Value) { click() })
}

// try turns what JavaScript throws during f into an error.
func try(f func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case js.Error:
			err = errors.New(cause.Get("message").String())
		default:
			panic(cause)
		}
	}()
	return f()
}

// channel calls the engine by the element's unpublished channel, and waits for the result.
func channel(el js.Value, name string, args object, extra ...any) (js.Value, error) {
	method := window.Get("Reflect").Call("get", el, window.Get("Symbol").Call("for", "firn.call"))
	return promise.Await(method.Call("call", append([]any{el, name, args}, extra...)...))
}
