package lexicon

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// TestPinnedFiles keeps the promise that files of format 1 open for good. If it
// fails, mend the reader: released files cannot be written again.
func TestPinnedFiles(t *testing.T) {
	const builtPath, packedPath = "../testdata/format1.lex", "../testdata/format1-packed.lex"
	var digests []string
	for _, path := range []string{builtPath, packedPath} {
		f := openedFile(t, path)
		requireEveryKindAnswers(t, f)
		require.NoError(t, f.Verify())
		info, err := f.Info()
		require.NoError(t, err)
		require.Equal(t, 1, info.Format)
		digests = append(digests, info.Digest)

		contents, err := f.Contents()
		require.NoError(t, err)
		require.Equal(t, bytesAt(t, builtPath), fileBytes(t, contents, false))
	}
	require.Equal(t, digests[0], digests[1])
}
