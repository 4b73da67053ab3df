package main

import (
	"errors"
	"fmt"
	"syscall/js"
)

// jobs are what run() of web/jobs.js can name. Each returns what its promise resolves to, and must not block.
var jobs = map[string]func(*task) (any, error){
	"soundBank":   soundBank,
	"decodeSound": decodeSound,
	"readModel":   readModel,
	"editSound":   editSound,

	"generateManifest": generateManifest,
	"generateTiles":    generateTiles,
	"decodeManifest":   decodeManifest,
	"decodeTile":       decodeTile,
}

// task is one run of a job.
type task struct {
	args     js.Value
	report   js.Value
	transfer []any // the result's buffers, which are moved to the page rather than copied
}

// progress tells the page what share of the work is done.
func (t *task) progress(share float64) { t.report.Invoke(share) }

// failure is an error that reaches the page with a code.
type failure struct{ code, message string }

func (f *failure) Error() string { return f.message }

func failf(code, format string, args ...any) error {
	return &failure{code, fmt.Sprintf(format, args...)}
}

func main() {
	js.Global().Set("firnWork", js.FuncOf(func(_ js.Value, args []js.Value) any {
		t := &task{args: args[1], report: args[2]}
		result, err := run(args[0].String(), t)
		if err == nil {
			return map[string]any{"result": result, "transfer": t.transfer}
		}
		code := "internal"
		if f, ok := errors.AsType[*failure](err); ok {
			code = f.code
		}
		return map[string]any{"error": map[string]any{"code": code, "message": err.Error()}}
	}))
	select {}
}

func run(name string, t *task) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a fault in Firn's job %s: %v", name, cause)
		}
	}()
	job := jobs[name]
	if job == nil {
		return nil, failf("invalid", "there is no job named %q", name)
	}
	return job(t)
}
