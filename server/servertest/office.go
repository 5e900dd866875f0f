package servertest

import (
	"context"
	"io"
	"net/http"
	"net/http/cookiejar"
	"strings"
)

// Visit opens a page or posts a form, at its whole path, and returns the page at which a browser would end up.
func (c *Client) Visit(method, path, form string) (status int, page string) {
	c.server.t.Helper()
	address := c.server.URL + path
	request, err := http.NewRequestWithContext(context.Background(), method, address, strings.NewReader(form))
	c.server.must(err)
	request.Header = c.Header.Clone()
	if request.Header.Get("Content-Type") == "" {
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	notices, err := cookiejar.New(nil)
	c.server.must(err)
	response, err := (&http.Client{Jar: notices}).Do(request)
	c.server.must(err)
	data, err := io.ReadAll(response.Body)
	c.server.must(err)
	c.server.must(response.Body.Close())
	return response.StatusCode, string(data)
}
