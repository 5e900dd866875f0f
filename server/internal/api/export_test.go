package api

// Routes lists every route as "METHOD /path".
func Routes() (patterns []string) {
	for _, route := range new(api).routes() {
		patterns = append(patterns, route.method+" "+route.path)
	}
	return patterns
}
