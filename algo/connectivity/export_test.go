package connectivity

import "github.com/eco/eco/algo/connectivity/internal/forest"

// ModeOf lets tests see that they reach every structure of the engine.
func ModeOf(c *Components) forest.Mode { return c.forest.Mode() }
