// Package conformance tests implementations of the dialects against each other.
package conformance
