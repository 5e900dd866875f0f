package formats

// Text returns a text file's content as UTF-8, however it was saved, for a reader of something other than tables.
// It reports whether it had to guess at the encoding.
func Text(data []byte) (text string, guessed bool, err error) { return decode(data) }
