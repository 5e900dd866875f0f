// Package launch runs a built gradebook on loopback, for the benchmarks and the check of an installation.
package launch

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
)

// Program is a binary and the surroundings that it runs in.
type Program struct {
	Binary string
	// Dir is the working folder, and Env is added to the environment.
	Dir string
	Env []string
}

// Command returns the program with these arguments, ready to run.
func (p Program) Command(args ...string) *exec.Cmd {
	cmd := exec.Command(p.Binary, args...)
	cmd.Dir, cmd.Env = p.Dir, append(os.Environ(), p.Env...)
	return cmd
}

// Server is a running "gradebook serve".
type Server struct {
	URL string
	// Invitation is the token that creates the first account, or "" if there is one.
	Invitation string
	PID        int

	cmd *exec.Cmd
	log bytes.Buffer
}

var printedAddress = regexp.MustCompile(`(http://[\d.:]+)(?:/join#(\S+))?`)

// Serve starts the server on a free port and waits until it is ready.
func (p Program) Serve(flags ...string) (*Server, error) {
	s := &Server{cmd: p.Command(append([]string{"serve", "--addr", "127.0.0.1:0"}, flags...)...)}
	s.cmd.Stderr = &s.log
	output, err := s.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := s.cmd.Start(); err != nil {
		return nil, err
	}
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if match := printedAddress.FindStringSubmatch(lines.Text()); match != nil {
			s.URL, s.Invitation, s.PID = match[1], match[2], s.cmd.Process.Pid
			return s, nil
		}
	}
	return nil, errors.Join(errors.New("the server never printed its address"), s.wait())
}

// Stop asks the server to stop, waits for it, and returns what it logged.
func (s *Server) Stop() (log string, err error) {
	err = errors.Join(Interrupt(s.cmd.Process), s.wait())
	return s.log.String(), err
}

func (s *Server) wait() error {
	if err := s.cmd.Wait(); err != nil {
		return fmt.Errorf("the server: %w\n%s", err, &s.log)
	}
	return nil
}

// Interrupt asks a process to stop, or on Windows, where it cannot be asked, ends it.
func Interrupt(process *os.Process) error {
	if process.Signal(os.Interrupt) == nil {
		return nil
	}
	return process.Kill()
}
