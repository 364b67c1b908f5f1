package fst

import (
	"iter"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Label is the number of a symbol in one [Alphabet].
type Label int32

const (
	// Epsilon is the empty string.
	Epsilon Label = 0
	// Other is the class of all characters and named symbols that the alphabet
	// does not mention, and of the bytes of a text that are not valid UTF-8.
	Other Label = 1
	// Different is the output of an [Arc] that reads a member of a class and
	// writes any other member.
	Different Label = -1

	firstSymbol Label = 2
)

// An Alphabet partitions the characters into classes, and numbers them along
// with its named symbols and markers. After [Epsilon] and [Other] come the
// classes in the order of their first characters, then the named symbols and
// the markers in the order of their names.
type Alphabet struct {
	symbols   []Symbol // by label
	firstName Label
	// The characters from bounds[i] up to the next bound have labels[i].
	bounds []rune
	labels []Label
}

// NewAlphabet returns the coarsest alphabet in which each of the symbols is a
// label or, for a class that others cut into, a union of labels.
func NewAlphabet(symbols ...Symbol) *Alphabet {
	var names []Symbol
	bounds := make([]rune, 1, 1+2*len(symbols))
	for _, s := range symbols {
		if s.kind >= NamedSymbol {
			names = append(names, s)
		}
		for _, r := range s.ranges {
			bounds = append(bounds, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(bounds)
	slices.SortFunc(names, compareNames)
	bounds, names = slices.Compact(bounds), slices.CompactFunc(names, Symbol.equal)

	a := &Alphabet{bounds: bounds, labels: partitionIntervals(bounds, symbols)}
	a.firstName = slices.Max(a.labels) + 1
	a.symbols = append(make([]Symbol, a.firstName, int(a.firstName)+len(names)), names...)
	a.symbols[Other].kind = OtherSymbol
	spare := make([]Range, a.firstName) // the first range of each, to save allocations
	for i, l := range a.labels {
		if l == Other { // as the last interval is
			continue
		}
		ranges := a.symbols[l].ranges
		if ranges == nil {
			ranges = spare[l : l : l+1]
		}
		a.symbols[l] = classSymbol(appendRange(ranges, Range{bounds[i], bounds[i+1] - 1}))
	}
	return a
}

// partitionIntervals gives two intervals between bounds the same label if the
// same classes contain them, and Other if none does. Each class splits the blocks
// that it touches.
func partitionIntervals(bounds []rune, classes []Symbol) []Label {
	type block struct {
		splitBy int32 // the last class that touched it
		into    Label // the block for its part in that class
		label   Label
	}
	blockOf := make([]Label, len(bounds))
	blocks := append(make([]block, 0, 1+len(classes)), block{splitBy: -1, label: Other})
	for c, class := range classes {
		for _, r := range class.ranges {
			i, _ := slices.BinarySearch(bounds, r.Lo)
			for ; bounds[i] <= r.Hi; i++ {
				if b := &blocks[blockOf[i]]; b.splitBy != int32(c) {
					b.splitBy, b.into = int32(c), Label(len(blocks))
					blocks = append(blocks, block{splitBy: -1})
				}
				blockOf[i] = blocks[blockOf[i]].into
			}
		}
	}
	next := firstSymbol
	for i, b := range blockOf {
		if blocks[b].label == Epsilon {
			blocks[b].label = next
			next++
		}
		blockOf[i] = blocks[b].label
	}
	return blockOf
}

// Len returns the number of labels, [Epsilon] and [Other] included.
func (a *Alphabet) Len() int { return len(a.symbols) }

// Symbol returns what l stands for. The label must be from 0 to Len()-1.
func (a *Alphabet) Symbol(l Label) Symbol { return a.symbols[l] }

// Symbols returns the symbols of all labels after [Other], in order.
// [NewAlphabet] makes an equal alphabet of them.
func (a *Alphabet) Symbols() []Symbol { return slices.Clip(a.symbols[firstSymbol:]) }

// IsClass reports whether l stands for more than one symbol, as [Other] does.
func (a *Alphabet) IsClass(l Label) bool {
	return l == Other || l > Other && a.symbols[l].kind == ClassSymbol
}

// Char returns the label of the class that holds r.
func (a *Alphabet) Char(r rune) Label { return a.labels[a.interval(max(r, 0))] }

func (a *Alphabet) interval(r rune) int {
	i, found := slices.BinarySearch(a.bounds, r)
	if !found {
		i--
	}
	return i
}

// Label returns the label that stands for s, and for a class that of its first
// character. A symbol that the alphabet does not mention has the label [Other].
func (a *Alphabet) Label(s Symbol) Label {
	if s.kind == EpsilonSymbol {
		return Epsilon
	}
	if len(s.ranges) > 0 {
		return a.Char(s.ranges[0].Lo)
	}
	if i, found := slices.BinarySearchFunc(a.symbols[a.firstName:], s, compareNames); found {
		return a.firstName + Label(i)
	}
	return Other
}

// Labels returns, in order, the labels that share a member with s.
func (a *Alphabet) Labels(s Symbol) []Label {
	if s.kind != ClassSymbol {
		return []Label{a.Label(s)}
	}
	var labels []Label
	for _, r := range s.ranges {
		labels = append(labels, a.labels[a.interval(r.Lo):a.interval(r.Hi)+1]...)
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

// Tokens cuts text into symbols from the left, preferring the longest named
// symbol to a character, and yields each with its label.
func (a *Alphabet) Tokens(text string) iter.Seq2[Label, string] {
	return func(yield func(Label, string) bool) {
		for rest := text; rest != ""; {
			label, size := a.token(rest)
			if !yield(label, rest[:size]) {
				return
			}
			rest = rest[size:]
		}
	}
}

// token returns the first symbol of a text that is not empty.
func (a *Alphabet) token(text string) (label Label, size int) {
	// The last name that sorts no later than the text is its longest prefix
	// among the names, or else shares with it all that such a prefix can have.
	names := a.symbols[a.firstName:]
	for key := text; len(names) > 0; {
		i := sort.Search(len(names), func(i int) bool { return names[i].kind != NamedSymbol || names[i].name > key }) - 1
		if i < 0 {
			break
		}
		if strings.HasPrefix(key, names[i].name) {
			return a.firstName + Label(i), len(names[i].name)
		}
		key, names = key[:commonBytes(key, names[i].name)], names[:i]
	}
	r, size := utf8.DecodeRuneInString(text)
	if r == utf8.RuneError && size == 1 {
		return Other, 1
	}
	return a.Char(r), size
}

func commonBytes[T ~string | ~[]byte](a, b T) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// members yields the characters of a class. Witnesses are made of the first
// few, so those that are easy to read and type come first.
func (a *Alphabet) members(l Label) iter.Seq[rune] {
	order := [...]Range{
		{'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'},
		{0xA1, firstSurrogate - 1}, {lastSurrogate + 1, unicode.MaxRune}, {' ', ' '}, {0, 0x1F}, {0x7F, 0xA0},
	}
	return func(yield func(rune) bool) {
		for _, span := range order {
			for i := a.interval(span.Lo); i < len(a.bounds) && a.bounds[i] <= span.Hi; i++ {
				if a.labels[i] != l {
					continue
				}
				hi := span.Hi
				if i+1 < len(a.bounds) {
					hi = min(hi, a.bounds[i+1]-1)
				}
				for r := max(span.Lo, a.bounds[i]); r <= hi; r++ {
					if !yield(r) {
						return
					}
				}
			}
		}
	}
}

func (a *Alphabet) equal(b *Alphabet) bool {
	return a == b || slices.EqualFunc(a.symbols, b.symbols, Symbol.equal)
}

func (a *Alphabet) has(l Label) bool { return l >= 0 && int(l) < len(a.symbols) }
