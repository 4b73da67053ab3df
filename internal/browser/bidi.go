package browser

// A client for WebDriver BiDi, the W3C protocol that drives Firefox: JSON commands, replies and events on a WebSocket.

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

type object = map[string]any

// bidiMessage is a reply to the command with its ID, or an event.
type bidiMessage struct {
	Type   string // "success", "error" or "event"
	ID     int
	Result json.RawMessage

	Error, Message string

	Method string // of an event
	Params json.RawMessage
}

// A bidiClient runs one command at a time.
type bidiClient struct {
	socket  *websocket.Conn
	replies chan bidiMessage // closed when the connection ends
	err     error            // why it ended

	mutex  sync.Mutex
	lastID int
}

// dialBiDi connects to a browser. onEvent sees each event before any later reply is returned, and must not block.
func dialBiDi(ctx context.Context, url string, onEvent func(bidiMessage)) (*bidiClient, error) {
	socket, _, err := websocket.Dial(ctx, url, nil) //nolint:bodyclose // the socket owns the response
	if err != nil {
		return nil, err
	}
	socket.SetReadLimit(-1) // a reply may hold a picture
	c := &bidiClient{socket: socket, replies: make(chan bidiMessage)}
	go c.read(ctx, onEvent)
	return c, nil
}

func (c *bidiClient) read(ctx context.Context, onEvent func(bidiMessage)) {
	defer close(c.replies)
	defer c.socket.CloseNow() //nolint:errcheck // it may be closed already
	for {
		var m bidiMessage
		if c.err = wsjson.Read(ctx, c.socket, &m); c.err != nil {
			return
		}
		if m.Type == "event" {
			onEvent(m)
			continue
		}
		select {
		case c.replies <- m:
		case <-ctx.Done():
		}
	}
}

// call runs a command, and decodes its result unless result is nil.
func (c *bidiClient) call(ctx context.Context, result any, method string, params object) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.lastID++
	if err := wsjson.Write(ctx, c.socket, object{"id": c.lastID, "method": method, "params": params}); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	for {
		select {
		case <-ctx.Done():
			return fmt.Errorf("%s: %w", method, ctx.Err())
		case reply, open := <-c.replies:
			switch {
			case !open:
				return fmt.Errorf("%s: the browser has gone: %w", method, c.err)
			case reply.ID != c.lastID: // its command timed out
			case reply.Type == "error":
				return fmt.Errorf("%s: %s: %s", method, reply.Error, reply.Message)
			case result == nil:
				return nil
			default:
				return json.Unmarshal(reply.Result, result)
			}
		}
	}
}
