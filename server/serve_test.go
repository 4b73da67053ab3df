package main

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"os"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// start serves handler on a free loopback port until ctx ends, and returns the URL that it printed.
func start(ctx context.Context, t *testing.T, handler http.Handler) (url string, done <-chan error) {
	t.Helper()
	printed, out := io.Pipe()
	result := make(chan error, 1)
	go func() {
		result <- serve(ctx, handler, "127.0.0.1:0", out)
		out.Close()
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(<-result)
	}
	return strings.TrimSpace(strings.TrimPrefix(line, "Firn is at ")), result
}

func wantBody(t *testing.T, url, want string) {
	t.Helper()
	response, err := http.Get(url)
	if err != nil {
		t.Error(err)
		return
	}
	defer response.Body.Close()
	if got, err := io.ReadAll(response.Body); err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestShutdownLetsDownloadsFinish(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	entered, release := make(chan struct{}), make(chan struct{})
	url, done := start(ctx, t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		close(entered)
		<-release
		_, _ = io.WriteString(w, "snow")
	}))
	var download sync.WaitGroup
	download.Go(func() { wantBody(t, url, "snow") })
	<-entered

	stop()
	for { // until the port closes, which shows that shutdown has begun
		conn, err := net.Dial("tcp", strings.Trim(strings.TrimPrefix(url, "http:"), "/"))
		if err != nil {
			break
		}
		conn.Close()
	}
	close(release)
	download.Wait()
	if err := <-done; err != nil {
		t.Error(err)
	}
}

func TestTakenPortIsNamed(t *testing.T) {
	other, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer other.Close()
	addr := other.Addr().String()
	err = run(t.Context(), []string{"-addr", addr}, tree{"index.html": ""}.fs(), io.Discard)
	if err == nil || !strings.Contains(err.Error(), addr+" is taken") {
		t.Errorf("got %v", err)
	}
}

func TestTakenPortIsRecognisedFromWinsock(t *testing.T) {
	const inUse, notAvailable = 10048, 10049 // WSAEADDRINUSE and WSAEADDRNOTAVAIL
	for errno, want := range map[syscall.Errno]bool{inUse: true, notAvailable: false} {
		err := &net.OpError{Op: "listen", Net: "tcp", Err: os.NewSyscallError("bind", errno)} // as net.Listen wraps it
		if got := isPortTaken(err); got != want {
			t.Errorf("error %d: got %t, want %t", uintptr(errno), got, want)
		}
	}
}

func TestOpenAddressWarnsOfSecureContexts(t *testing.T) {
	var out strings.Builder
	announce(&net.TCPAddr{IP: net.IPv4zero, Port: 90}, &out)
	if got := out.String(); !strings.Contains(got, "http://localhost:90/") || !strings.Contains(got, "HTTPS") {
		t.Errorf("printed %q", got)
	}
}
