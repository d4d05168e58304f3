// Package heap quickens the start of the command, by being imported.
//
// A short run spends a quarter of its time on page faults, as its heap grows 4 KB at a time. On Linux
// this asks for the first of the heap in huge pages. It imports so little that it comes before nearly
// every other package, when the collection that frees those pages for use has least to do.
package heap
