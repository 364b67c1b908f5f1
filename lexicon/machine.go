package lexicon

// A Kind says what a machine is and how it runs. Every kind but
// KindDictionary is a rewriter.
type Kind string

// The kinds of machine.
const (
	KindDictionary    Kind = "dictionary"    // words, with optional values and weights
	KindSubsequential Kind = "subsequential" // rewrites in one pass from left to right
	KindBimachine     Kind = "bimachine"     // rewrites in two passes, one from each end
	KindTable         Kind = "table"         // replaces listed strings
)

// A Machine is a compiled dictionary or rewriter, ready to be queried or
// saved. It is immutable, owns its memory and needs no closing.
type Machine struct {
	kind  Kind
	image []byte
	index []byte // a dictionary's fuzzy index, or nil
}

// Kind returns the machine's kind.
func (m *Machine) Kind() Kind { return m.kind }
