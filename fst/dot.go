package fst

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WriteDOT writes a drawing of t in the language of Graphviz.
//
// Start states have an arrow from nowhere and final states a double ring. Arcs
// between the same states share one arrow. A label is "input:output", or one
// symbol if the arc copies it. In labels ε is the empty string, ? is [Other],
// ≠ is [Different] and ␣ is a space; those characters themselves are quoted, and
// invisible ones appear as code points.
func (t *Transducer) WriteDOT(w io.Writer) error {
	return t.draw(w, func(State, int) string { return "" }, func(State) string { return "" }, "")
}

// WriteDOT draws w as [Transducer.WriteDOT] does. A weight that is not 0 follows
// a slash.
func (w *Weighted) WriteDOT(out io.Writer) error {
	suffix := func(weight Weight) string {
		if weight == 0 {
			return ""
		}
		return "/" + weight.String()
	}
	return w.support.draw(out,
		func(q State, i int) string { return suffix(w.Weights(q)[i]) },
		func(q State) string { return suffix(w.final[q]) },
		strings.TrimPrefix(suffix(w.initial), "/"))
}

func (t *Transducer) draw(w io.Writer, arcNote func(q State, i int) string, finalNote func(State) string, startNote string) error {
	d := newDrawing(w)
	for _, q := range t.starts {
		d.start(q, startNote)
	}
	for q := range t.states() {
		if t.final[q] {
			d.final(q, finalNote(q))
		} else {
			d.state(q)
		}
		for i, arc := range t.Arcs(q) {
			d.arc(arc.To, t.alphabet.drawnPair(arc)+arcNote(q, i))
		}
		d.endArcs(q)
	}
	return d.end()
}

func (a *Alphabet) drawnPair(arc Arc) string {
	switch in := a.drawn(arc.In); arc.Out {
	case arc.In:
		return in
	case Different:
		return in + ":≠"
	default:
		return in + ":" + a.drawn(arc.Out)
	}
}

func (a *Alphabet) drawn(l Label) string {
	s := a.symbols[l]
	if s.kind == CharSymbol || s.kind == NamedSymbol {
		return drawnText(s.Text())
	}
	return visible(s.String())
}

// drawnText quotes text that could be taken for the notation of labels.
func drawnText(text string) string {
	if strings.ContainsAny(text, "ε?≠␣:,/") {
		return "'" + visible(text) + "'"
	}
	return visible(text)
}

func visible(text string) string {
	var shown strings.Builder
	for i, r := range text {
		switch {
		case r == ' ':
			shown.WriteRune('␣')
		case !unicode.IsPrint(r) || r == utf8.RuneError:
			fmt.Fprintf(&shown, "<U+%04X>", r)
		case i == 0 && unicode.IsMark(r):
			shown.WriteString("◌" + string(r))
		default:
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

const (
	// labelWidth is the characters after which a list of labels starts a new line.
	labelWidth = 24
	// quotedBytes keeps each piece of a string within what Graphviz can scan.
	quotedBytes = 4096
)

// A drawing writes DOT a state at a time.
type drawing struct {
	out     *bufio.Writer
	targets []State // of the current state's arcs, in order of appearance
	labels  map[State][]string
}

func newDrawing(w io.Writer) *drawing {
	d := &drawing{out: bufio.NewWriter(w), labels: map[State][]string{}}
	fmt.Fprint(d.out, "digraph {\n\trankdir=LR\n\tnode [shape=circle, fontname=Helvetica]\n\tedge [fontname=Helvetica]\n")
	return d
}

func (d *drawing) start(q State, label string) {
	fmt.Fprintf(d.out, "\tstart%d [shape=point, style=invis]\n\tstart%[1]d -> %[1]d [label=%s]\n", q, quoteDOT(label))
}

func (d *drawing) state(q State) { fmt.Fprintf(d.out, "\t%d\n", q) }

func (d *drawing) final(q State, note string) {
	fmt.Fprintf(d.out, "\t%d [shape=doublecircle, label=%s]\n", q, quoteDOT(fmt.Sprint(q)+note))
}

func (d *drawing) arc(to State, label string) {
	if d.labels[to] == nil {
		d.targets = append(d.targets, to)
	}
	d.labels[to] = append(d.labels[to], label)
}

// endArcs draws the arcs given since the last call, which leave from.
func (d *drawing) endArcs(from State) {
	for _, to := range d.targets {
		fmt.Fprintf(d.out, "\t%d -> %d [label=%s]\n", from, to, quoteDOT(listLabels(d.labels[to])))
		delete(d.labels, to)
	}
	d.targets = d.targets[:0]
}

func (d *drawing) end() error {
	fmt.Fprintln(d.out, "}")
	return d.out.Flush()
}

func listLabels(labels []string) string {
	var list strings.Builder
	width := 0
	for i, label := range labels {
		size := utf8.RuneCountInString(label) + len(", ")
		switch width += size; {
		case i > 0 && width > labelWidth:
			list.WriteString(",\n")
			width = size
		case i > 0:
			list.WriteString(", ")
		}
		list.WriteString(label)
	}
	return list.String()
}

// quoteDOT returns a DOT string that Graphviz shows as text. Within a label it
// would otherwise expand backslash escapes and HTML entities.
func quoteDOT(text string) string {
	quoted, pieceStart := []byte{'"'}, 0
	for _, r := range text {
		if len(quoted)-pieceStart > quotedBytes {
			quoted = append(quoted, `" + "`...)
			pieceStart = len(quoted)
		}
		switch r {
		case '"', '\\':
			quoted = append(quoted, '\\', byte(r))
		case '\n':
			quoted = append(quoted, `\n`...)
		case '&':
			quoted = append(quoted, "&amp;"...)
		default:
			quoted = utf8.AppendRune(quoted, r)
		}
	}
	return string(append(quoted, '"'))
}
