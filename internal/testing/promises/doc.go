// Package promises holds the tests that keep a release from breaking what an earlier one promised:
// the exported Go API, the commands and their flags, the OpenAPI document, and the stored format.
//
// The format is pinned as a data folder. The others are listed in testdata, one promise a line. A line that no longer holds fails its test. So does a new one, until
//
//	go test ./internal/testing/promises -update
//
// adds it. That never drops a line. With -withdraw as well it does, which is only for what no release has had.
package promises
