// Deep grows its stack, collects, panics and prints where.
package main

import "runtime"

//go:noinline
func descend(depth int, held *[]int) int {
	if depth == 0 {
		runtime.GC()
		panic(len(*held))
	}
	more := append(*held, depth)
	return descend(depth-1, &more) + more[0]
}

func main() {
	defer func() {
		stack := make([]byte, 1<<10)
		println("held", recover().(int), string(stack[:runtime.Stack(stack, false)]))
	}()
	descend(5000, new([]int))
}
