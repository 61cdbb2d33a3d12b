package verify_test

import (
	"fmt"

	"github.com/eco/eco/internal/testkit/verify"
)

// Two loops at one vertex lie in the plane side by side, but not interleaved.
func Example() {
	loops := [][2]int32{{0, 0}, {0, 0}}
	fmt.Println(verify.Plane(1, loops, func(int32) []int32 { return []int32{0, 1, 2, 3} }))
	fmt.Println(verify.Plane(1, loops, func(int32) []int32 { return []int32{0, 2, 1, 3} }))
	// Output:
	// <nil>
	// verify: the embedding has genus 1
}
