// Package joined holds the limit that all the tape readers put on a tape of several parts.
package joined

// MostParts bounds the memory that a tape can ask for. No surviving tape comes near it.
const MostParts = 500

// TooMany is the complaint about a tape that has more.
const TooMany = "the tape has more parts than the 500 that can be read"
