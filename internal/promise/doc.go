// Package promise lets a goroutine wait for JavaScript.
package promise
