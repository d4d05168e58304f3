package workbench

import (
	"crypto/sha256"
	"encoding/json"
	"slices"
	"sync"
)

// maxLiveRuns is enough for a few visitors at once.
const maxLiveRuns = 16

// liveRuns only saves time: a run that is not here is made again from its question.
var liveRuns runCache

type stateKey [sha256.Size]byte

func (s liveState) key() stateKey {
	if len(s.History) == 0 {
		s.History = nil // JSON would tell an empty list from none
	}
	text, _ := json.Marshal(s) // which holds nothing that can fail
	return sha256.Sum256(text)
}

// A runCache holds the runs that were last asked about, oldest first.
type runCache struct {
	mutex sync.Mutex
	kept  []keptRun
}

type keptRun struct {
	key stateKey
	run *liveRun
}

// take returns a run or nil. It leaves the cache, so that no two questions share a machine.
func (c *runCache) take(key stateKey) *liveRun {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	i := slices.IndexFunc(c.kept, func(k keptRun) bool { return k.key == key })
	if i < 0 {
		return nil
	}
	r := c.kept[i].run
	c.kept = slices.Delete(c.kept, i, i+1)
	return r
}

func (c *runCache) put(key stateKey, r *liveRun) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.kept) == maxLiveRuns {
		c.kept = slices.Delete(c.kept, 0, 1)
	}
	c.kept = append(c.kept, keptRun{key, r})
}
