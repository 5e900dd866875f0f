package api

import (
	"cmp"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"gradebook/internal/protocol"
)

// origin is the scheme and host at which people reach the server.
func (a *api) origin(r *http.Request) string {
	scheme := "http://"
	if r.TLS != nil || a.trusts(peer(r)) && r.Header.Get("X-Forwarded-Proto") == "https" {
		scheme = "https://"
	}
	return cmp.Or(a.BaseURL, scheme+r.Host)
}

// checkSameSite refuses what a browser sends on another site's behalf. Scripts send neither header.
func (a *api) checkSameSite(r *http.Request) error {
	site, origin := r.Header.Get("Sec-Fetch-Site"), r.Header.Get("Origin")
	from, err := url.Parse(origin)
	ours := origin == "" || origin == a.BaseURL || err == nil && from.Host == r.Host
	if site == "same-origin" || (site == "" || site == "none") && ours {
		return nil
	}
	return protocol.Fail(protocol.Forbidden, "Requests from other sites are refused.")
}

func peer(r *http.Request) netip.Addr {
	address, _ := netip.ParseAddrPort(r.RemoteAddr) // one that cannot be read is the zero address
	return address.Addr().Unmap().WithZone("")
}

func (a *api) trusts(address netip.Addr) bool {
	return slices.ContainsFunc(a.TrustedProxies, func(proxies netip.Prefix) bool { return proxies.Contains(address) })
}

// address names where a request comes from: the last hop that no trusted proxy
// made, since a client can write anything before that. Whoever has one IPv6
// address has its whole /64.
func (a *api) address(r *http.Request) string {
	address := peer(r)
	for _, hop := range slices.Backward(strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")) {
		earlier, err := netip.ParseAddr(strings.TrimSpace(hop))
		if err != nil || !a.trusts(address) {
			break
		}
		address = earlier.Unmap().WithZone("")
	}
	if address.Is6() {
		return netip.PrefixFrom(address, 64).Masked().String()
	}
	return address.String()
}

// contentPolicy lacks only form-action, since the office's pages post forms and the app's never do.
const contentPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; manifest-src 'self'; worker-src 'self'; base-uri 'none'; frame-ancestors 'none'; "

func (a *api) withSafeHeaders(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentPolicy+"form-action 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		if strings.HasPrefix(a.BaseURL, "https:") {
			w.Header().Set("Strict-Transport-Security", "max-age=31536000")
		}
		next.ServeHTTP(w, r)
	})
}
