package browser

// Starting and ending Firefox.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// A firefoxProcess is a headless Firefox with a profile of its own.
type firefoxProcess struct {
	profile string
	ctx     context.Context // done once the process has ended, or has been told to
	stop    context.CancelFunc
	ended   chan struct{}
}

func (b *Browser) startFirefox() (*firefoxProcess, error) {
	path, err := findFirefox()
	if err != nil {
		return nil, err
	}
	profile, err := os.MkdirTemp("", "firn-firefox")
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(profile, "user.js"), b.preferences(), 0o600); err != nil {
		return nil, errors.Join(err, os.RemoveAll(profile))
	}

	ctx, stop := context.WithCancelCause(context.Background())
	f := &firefoxProcess{profile: profile, ctx: ctx, stop: func() { stop(nil) }, ended: make(chan struct{})}
	// Port 0 asks for any free port. Firefox listens only on loopback.
	cmd := exec.CommandContext(ctx, path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0")
	cmd.Env = append(os.Environ(), "HOME="+profile, "MOZ_CRASHREPORTER_DISABLE=1")
	cmd.Stdout = b.Console
	cmd.Stderr = b.Console
	cmd.WaitDelay = time.Second
	go func() {
		defer close(f.ended)
		defer os.RemoveAll(profile)
		stop(errors.Join(errors.New(path+" ended"), cmd.Run()))
	}()
	return f, nil
}

// bidiURL waits until Firefox has written its WebDriver BiDi port into the profile.
func (f *firefoxProcess) bidiURL(timeout time.Duration) (string, error) {
	ctx, cancel := context.WithTimeoutCause(f.ctx, timeout, errors.New("no WebDriver BiDi port was opened by Firefox"))
	defer cancel()
	for {
		var server struct {
			Host string      `json:"ws_host"`
			Port json.Number `json:"ws_port"`
		}
		text, err := os.ReadFile(filepath.Join(f.profile, "WebDriverBiDiServer.json"))
		if err == nil && json.Unmarshal(text, &server) == nil {
			return "ws://" + net.JoinHostPort(server.Host, server.Port.String()) + "/session", nil
		}
		select {
		case <-ctx.Done():
			return "", context.Cause(ctx)
		case <-time.After(50 * time.Millisecond):
		}
	}
}

func (f *firefoxProcess) close() {
	f.stop()
	<-f.ended
}

func (b *Browser) preferences() (text []byte) {
	server := b.server.Listener.Addr().(*net.TCPAddr)
	for name, value := range map[string]any{
		"dom.webgpu.enabled":          true,
		"gfx.webgpu.ignore-blocklist": true,
		"dom.max_script_run_time":     0,

		// Nothing leaves the machine: the proxy is the test's own server, which forwards nothing.
		"network.proxy.type":            1,
		"network.proxy.http":            server.IP.String(),
		"network.proxy.http_port":       server.Port,
		"network.proxy.ssl":             server.IP.String(),
		"network.proxy.ssl_port":        server.Port,
		"network.proxy.allow_bypass":    false,
		"network.proxy.failover_direct": false,
		"network.dns.disabled":          true,
		"network.trr.mode":              5, // off

		"network.captive-portal-service.enabled":     false,
		"network.connectivity-service.enabled":       false,
		"datareporting.policy.dataSubmissionEnabled": false,
		"browser.preonboarding.enabled":              false,
	} {
		text = fmt.Appendf(text, "user_pref(%q, %#v);\n", name, value)
	}
	return text
}

// findFirefox looks in the same places as .ci/browser.
func findFirefox() (string, error) {
	if name := os.Getenv("FIRN_FIREFOX"); name != "" {
		return exec.LookPath(name)
	}
	for _, name := range []string{"firefox-esr", "firefox"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Firefox: install it, then put it on PATH or name it in FIRN_FIREFOX")
}
