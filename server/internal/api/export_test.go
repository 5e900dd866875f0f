package api

import "gradebook/server/internal/office"

// Routes lists every route as "METHOD /path", and the office's pages and forms with them.
func Routes() (patterns []string) {
	for _, route := range new(api).routes() {
		patterns = append(patterns, route.method+" "+route.path)
	}
	for _, route := range office.Routes() {
		patterns = append(patterns, route.Method+" "+route.Path)
	}
	for _, route := range office.OutsideRoutes() {
		patterns = append(patterns, route.Method+" "+route.Path)
	}
	return patterns
}
