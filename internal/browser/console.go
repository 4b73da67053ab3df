package browser

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/chromedp/cdproto/inspector"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A console collects a page's errors. It listens to raw events because only those are sure to
// arrive before the reply to the call that caused them.
type console struct {
	out   io.Writer
	since time.Time

	mu     sync.Mutex
	faults []string
}

func (c *console) listen(event any) {
	switch e := event.(type) {
	case *runtime.EventConsoleAPICalled:
		words := make([]string, len(e.Args))
		for i, arg := range e.Args {
			words[i] = describe(arg)
		}
		c.add(string(e.Type), strings.Join(words, " "))
	case *runtime.EventExceptionThrown:
		c.add("error", (&chromedp.ExceptionError{ExceptionDetails: e.ExceptionDetails}).Error())
	case *log.EventEntryAdded:
		c.add(string(e.Entry.Level), strings.TrimSpace(e.Entry.Text+" "+e.Entry.URL))
	case *inspector.EventTargetCrashed:
		c.add("error", "the page crashed")
	}
}

func (c *console) add(level, text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.out != nil {
		fmt.Fprintf(c.out, "%7.2fs %s: %s\n", time.Since(c.since).Seconds(), level, text)
	}
	if level == "error" || level == "assert" {
		c.faults = append(c.faults, text)
	}
}

func (c *console) takeFaults() []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	faults := c.faults
	c.faults = nil
	return faults
}

func describe(o *runtime.RemoteObject) string {
	var text string
	switch {
	case json.Unmarshal(o.Value, &text) == nil && text != "":
		return text
	case len(o.Value) > 0:
		return string(o.Value)
	case o.Preview != nil && o.Subtype != "error":
		fields := make([]string, len(o.Preview.Properties))
		for i, p := range o.Preview.Properties {
			fields[i] = p.Name + ": " + p.Value
		}
		return "{" + strings.Join(fields, ", ") + "}"
	case o.Description != "":
		return o.Description
	}
	return string(o.Type)
}
