package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/eco/eco/graph/graphio"
)

func monitor(t *testing.T, network string) (string, error) {
	f, err := graphio.Read(strings.NewReader(network))
	require.NoError(t, err)
	var out strings.Builder
	err = run(&out, f)
	return out.String(), err
}

func TestBackbone(t *testing.T) {
	out, err := monitor(t, backbone)
	require.NoError(t, err)
	assert.Equal(t, `8 routers and 9 links
  route: Lisbon > Paris > Berlin
link Paris - Berlin goes down
  single point of failure: link Rome - Berlin
  single point of failure: router Rome
  route: Lisbon > Paris > Rome > Berlin
router Paris goes down
  cut off: London, Dublin
  single point of failure: link Lisbon - Madrid
  single point of failure: link Madrid - Nice
  single point of failure: link Nice - Rome
  single point of failure: router Madrid
  single point of failure: router Nice
  route: Lisbon > Madrid > Nice > Rome > Berlin
router Paris comes up
  single point of failure: link Paris - London
  single point of failure: router Paris
  single point of failure: router London
  route: Lisbon > Paris > Rome > Berlin
link Paris - Berlin comes up
  route: Lisbon > Paris > Berlin
`, out)
}

func TestLabelsAndALostRoute(t *testing.T) {
	out, err := monitor(t, `graph [ node [ id 0 label "Oslo" ] node [ id 1 ] edge [ source 0 target 1 ] ]`)
	require.NoError(t, err)
	assert.Contains(t, out, "link Oslo - 1 goes down\n  cut off: 1\n  route: none\nrouter Oslo goes down\n")
	assert.True(t, strings.HasSuffix(out, "  route: Oslo > 1\n"), out)
}

func TestNoLinks(t *testing.T) {
	_, err := monitor(t, "graph { a }")
	assert.EqualError(t, err, "the network has no links")
}
