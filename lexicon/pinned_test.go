package lexicon

import (
	"flag"
	"testing"

	"github.com/stretchr/testify/require"
)

var writePinned = flag.Bool("write-pinned", false, "write the pinned files of a format that is not yet released")

// TestPinnedFiles keeps the promise that files of format 1 open for good. If it
// fails, mend the reader: released files cannot be written again.
func TestPinnedFiles(t *testing.T) {
	const builtPath, packedPath = "../testdata/format1.lex", "../testdata/format1-packed.lex"
	if *writePinned {
		require.NoError(t, Save(t.Context(), builtPath, everyKind(t), SaveOptions{}))
		require.NoError(t, Convert(t.Context(), builtPath, packedPath, SaveOptions{Packed: true}))
	}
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
