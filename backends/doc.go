// Package backends holds no code of its own. Its subpackages turn the IR into
// object tapes, package link being the part that they share; its tests run the
// same programs on every machine and compare them with the evaluator.
package backends
