package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"syscall"
	"time"
)

// shutdownGrace is how long downloads may take to finish once the server is told to stop.
const shutdownGrace = 5 * time.Second

// wsaeAddrInUse is Winsock's WSAEADDRINUSE. On Windows, syscall.EADDRINUSE is a value that Go invents and no call
// returns. No other system has an error number this high.
const wsaeAddrInUse = syscall.Errno(10048)

// serve answers requests on addr until ctx ends.
func serve(ctx context.Context, handler http.Handler, addr string, out io.Writer) error {
	listener, err := net.Listen("tcp", addr)
	if isPortTaken(err) {
		return fmt.Errorf("%s is taken by another program: choose another port with -addr", addr)
	} else if err != nil {
		return err
	}
	server := &http.Server{
		Handler:        handler,
		ReadTimeout:    10 * time.Second,
		WriteTimeout:   5 * time.Minute, // the uncompressed module at about 20 KB/s
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: 64 << 10,
	}
	announce(listener.Addr().(*net.TCPAddr), out)

	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if server.Shutdown(ctx) != nil {
		return server.Close()
	}
	return nil
}

// isPortTaken reports whether net.Listen failed because another socket has the address.
func isPortTaken(err error) bool {
	return errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, wsaeAddrInUse)
}

func announce(addr *net.TCPAddr, out io.Writer) {
	host := addr.String()
	if addr.IP.IsUnspecified() {
		host = fmt.Sprint("localhost:", addr.Port)
	}
	fmt.Fprintf(out, "Firn is at http://%s/\n", host)
	if !addr.IP.IsLoopback() {
		fmt.Fprintln(out, "Browsers offer WebGPU only to localhost and HTTPS: other machines need a TLS proxy in front.")
	}
}
