package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"

	"github.com/gorilla/websocket"

	"gradebook/internal/protocol"
)

// client is one signed-in person's HTTP connection. It does without
// http.Client, whose goroutines would take much of the cores from the server.
type client struct {
	host, login, cookie string

	conn    net.Conn
	reader  *bufio.Reader
	request []byte
	answer  bytes.Buffer
}

func (c *client) post(path string, body []byte) ([]byte, error) {
	return c.exchange("POST", path, body)
}

func (c *client) get(path string) ([]byte, error) { return c.exchange("GET", path, nil) }

// exchange returns the body of the answer, which is good until the next call.
func (c *client) exchange(method, path string, body []byte) ([]byte, error) {
	if c.conn == nil {
		conn, err := net.Dial("tcp", c.host)
		if err != nil {
			return nil, err
		}
		c.conn, c.reader = conn, bufio.NewReader(conn)
	}
	c.request = fmt.Appendf(c.request[:0], "%s %s%s HTTP/1.1\r\nHost: %s\r\nCookie: %s\r\n%s: %s\r\n"+
		"Content-Type: application/json\r\nContent-Length: %d\r\n\r\n%s",
		method, protocol.Prefix, path, c.host, c.cookie, protocol.AccountHeader, c.login, len(body), body)
	if _, err := c.conn.Write(c.request); err != nil {
		return nil, err
	}
	response, err := http.ReadResponse(c.reader, nil)
	if err != nil {
		return nil, err
	}
	for _, cookie := range response.Cookies() {
		c.cookie = cookie.Name + "=" + cookie.Value
	}
	c.answer.Reset()
	_, err = c.answer.ReadFrom(response.Body)
	if response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s: %s", path, response.Status, &c.answer)
	}
	return c.answer.Bytes(), errors.Join(err, response.Body.Close())
}

func (c *client) call(path string, body, answer any) error {
	data, err := json.Marshal(body)
	if err == nil {
		data, err = c.post(path, data)
	}
	if err != nil {
		return err
	}
	return json.Unmarshal(data, answer)
}

// hangUp closes the connection; the next post opens another.
func (c *client) hangUp() {
	if c.conn != nil {
		_ = c.conn.Close() // nothing is in flight
		c.conn = nil
	}
}

func (c *client) openSocket() (*websocket.Conn, error) {
	address := "ws://" + c.host + protocol.Prefix + "/events"
	socket, response, err := new(websocket.Dialer).Dial(address, http.Header{"Cookie": {c.cookie}})
	if err != nil {
		return nil, fmt.Errorf("open a websocket: %w", err)
	}
	return socket, response.Body.Close()
}
