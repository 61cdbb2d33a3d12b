package connectivity

import "github.com/eco/eco/algo/internal/dynconn"

// ModeOf lets tests see that they reach every structure of the engine.
func ModeOf(c *Components) dynconn.Mode { return c.forest.Mode() }
