package main

import (
	"fmt"
	"io"
	"time"
)

// patience is how long a step may take in silence.
const patience = time.Second

// announce says what is going on if it lasts longer than after, and again each time that its length has
// doubled. Nothing is written once done has returned.
func announce(w io.Writer, after time.Duration, what string) (done func()) {
	stop := make(chan struct{})
	go func() {
		for wait, elapsed := after, after; ; wait, elapsed = elapsed, 2*elapsed {
			select {
			case <-stop:
				return
			case <-time.After(wait):
				fmt.Fprintf(w, "draw: %s (%v so far)\n", what, elapsed)
			}
		}
	}()
	return func() { stop <- struct{}{} }
}
