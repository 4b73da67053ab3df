// Busy prints a result that depends on each way in which control moves: loops, switches, goroutines that are
// suspended and resumed, stacks that grow, and panics that are recovered. It also prints the lines of a panic's stack
// trace, as a crash report would have them.
package main

import (
	"math"
	"runtime"
)

func collatz(n int) (steps int) {
	for ; n > 1; steps++ {
		switch {
		case n%2 == 0:
			n /= 2
		case n%1000 == 1:
			runtime.Gosched()
			fallthrough
		default:
			n = 3*n + 1
		}
	}
	return steps
}

func depth(n int) int {
	if n == 0 {
		return 0
	}
	return depth(n-1) + 1
}

func elementOrMinusOne(values []int, i int) (element int) {
	defer func() {
		if recover() != nil {
			element = -1
		}
	}()
	return values[i]
}

func printLinesOfPanic() {
	defer func() {
		callers := make([]uintptr, 16)
		frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
		for more := true; more; {
			var frame runtime.Frame
			frame, more = frames.Next()
			println(frame.Function, frame.Line)
		}
		println(recover() != nil)
	}()
	println(make([]int, depth(1))[collatz(27)])
}

func main() {
	printLinesOfPanic()
	results := make(chan int)
	go func() {
		defer close(results)
		for n := range 3000 {
			results <- collatz(n) + depth(n)
		}
	}()
	var values []int
	sum := 0.0
	for result := range results {
		values = append(values, result)
		sum = math.Sin(sum) + float64(elementOrMinusOne(values, result))
	}
	println(len(values), math.Float64bits(sum))
}
