package rewrite

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

// A lagMeter is both ends of a copy, and notes how far the output falls behind.
type lagMeter struct {
	source        io.Reader
	lag, worstLag int
}

func (m *lagMeter) Read(p []byte) (int, error) {
	m.worstLag = max(m.worstLag, m.lag)
	n, err := m.source.Read(p)
	m.lag += n
	return n, err
}

func (m *lagMeter) Write(p []byte) (int, error) {
	m.lag -= len(p)
	return len(p), nil
}

func TestCopyKeepsLittleText(t *testing.T) {
	for name, m := range map[string]*Image{
		"subsequential":          openRules(t, "a -> b || _ c", Subsequential),
		"bimachine":              openRules(t, "a -> b || _ c* d", Bimachine),
		"bimachine, no reset":    openRules(t, "a -> b || _ ? ? d", Bimachine),
		"table, all bytes in it": openTable(t, Options{}, []Pair{{"acd", "bcd"}, {"cca", "ccb"}}),
	} {
		meter := &lagMeter{source: strings.NewReader(strings.Repeat("accdacc", 200_000))}
		written, err := m.Copy(meter, meter)
		require.NoError(t, err)
		require.EqualValues(t, 7*200_000, written)
		require.Less(t, meter.worstLag, 10, name)
	}
}

func TestCopyReportsFailures(t *testing.T) {
	m, broken := openRules(t, "a -> b", Subsequential), errors.New("broken")

	var out bytes.Buffer
	written, err := m.Copy(&out, io.MultiReader(strings.NewReader("aa\n"), iotest.ErrReader(broken)))
	require.ErrorIs(t, err, broken)
	require.EqualValues(t, 3, written)
	require.Equal(t, "bb\n", out.String())

	reader, writer := io.Pipe()
	require.NoError(t, reader.CloseWithError(broken))
	_, err = m.Copy(writer, strings.NewReader("a"))
	require.ErrorIs(t, err, broken)

	out.Reset()
	_, err = m.Copy(&out, iotest.DataErrReader(strings.NewReader("aca")))
	require.NoError(t, err)
	require.Equal(t, "bcb", out.String())
}
