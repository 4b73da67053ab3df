package main

import (
	"syscall/js"

	"firn/ui/panel"
)

func main() {
	panel.Mount(js.Global().Get("document").Call("querySelector", "firn-scene"))
	select {}
}
