package core

import "time"

// The levels of 1971's basic system, which hold no data.
const (
	TypeLevel = "TYPE"
	SystLevel = "SYST"
	EditLevel = "EDIT"
)

func (c *Console) visiting() bool {
	return c.Level == TypeLevel || c.Level == SystLevel || c.Level == EditLevel
}

// Visit goes to a level of the basic system, and remembers the one that it leaves.
func (c *Console) Visit(level string) {
	c.goHome()
	c.home = c.Level
	c.Level = level
}

func (c *Console) goHome() {
	if c.visiting() {
		c.Level = c.home
	}
}

// AtHome calls f on the last level that was not the basic system's, and then comes back.
func (c *Console) AtHome(f func()) {
	level := c.Level
	c.goHome()
	f()
	c.Level = level
}

// Delay holds up the display.
func (c *Console) Delay(d time.Duration) {
	switch {
	case c.skipping:
	case c.Pause == nil:
		c.Ignore("the display is delayed only at a terminal")
	default:
		c.Pause(c.ctx, d)
	}
}
