package rules

import (
	"slices"
	"strings"

	"github.com/lexctl/lexctl/fst"
)

func (c *compiler) restriction(e *restriction) *fst.Automaton {
	center := c.inText(e.center, c.language(e.center, "the left side of =>"))
	contexts := c.contexts(e.contexts, "||")
	if slices.ContainsFunc(contexts, func(x ruleContext) bool { return hasBoundary(x.left) || hasBoundary(x.right) }) {
		for i, x := range contexts {
			contexts[i].left, contexts[i].right = c.anyMatchesBoundary(x.left), c.anyMatchesBoundary(x.right)
		}
	}
	c.openLeftSides(contexts)
	return c.try(func() (*fst.Automaton, error) { return restrict(c.ctx, c.budget, center, contexts) })
}

// anyMatchesBoundary follows foma: once a restriction mentions .#., a ? also
// matches it in the sides of contexts that do not.
func (c *compiler) anyMatchesBoundary(side *fst.Automaton) *fst.Automaton {
	if hasBoundary(side) {
		return side
	}
	widen := c.join(fst.Union, fst.Any(), c.cross(c.unmentioned(side), fst.Word(boundary())))
	return c.lower(c.binary(fst.Compose, side, fst.Star(widen)))
}

// unmentioned accepts the symbols that are not in the alphabet of t.
func (c *compiler) unmentioned(t *fst.Transducer) *fst.Automaton {
	return c.try(func() (*fst.Automaton, error) {
		b := fst.NewBuilder(t.Alphabet())
		start, end := b.AddState(), b.AddState()
		b.SetStart(start)
		b.SetFinal(end)
		b.AddArc(start, fst.Arc{In: fst.Other, Out: fst.Other, To: end})
		return b.Build()
	})
}

// inText checks that the machine of e stands for text, which has no boundary in it.
func (c *compiler) inText(e expr, t *fst.Transducer) *fst.Transducer {
	if hasBoundary(t) {
		return c.fail(e.place().errorf(ErrSyntax, ".#. has a meaning only in a rule's context"))
	}
	return t
}

// contexts compiles a list of contexts, with left sides as they are written.
func (c *compiler) contexts(list []contextExpr, sides string) []ruleContext {
	side := func(e expr) *fst.Automaton {
		if e == nil {
			return fst.EmptyString()
		}
		return c.language(e, "a context")
	}
	contexts := make([]ruleContext, len(list))
	for i, e := range list {
		contexts[i] = ruleContext{
			left:          side(e.left),
			right:         side(e.right),
			leftOnOutput:  sides == "//" || sides == `\/`,
			rightOnOutput: sides == `\\` || sides == `\/`,
		}
	}
	return contexts
}

// openLeftSides lets any text come before each left side.
func (c *compiler) openLeftSides(contexts []ruleContext) {
	textSoFar := fst.Star(fst.Union(fst.Any(), fst.Word(boundary())))
	for i := range contexts {
		contexts[i].left = c.concat(textSoFar, contexts[i].left)
	}
}

// A ruleKind is what rules must share to be run as one, which makes a table of
// a thousand rules cost no more watches than a single rule.
type ruleKind struct {
	firstContext, contexts int
	optional, insertion    bool
	prefers                preference
}

func (c *compiler) replacement(e *replacement) *fst.Transducer {
	contexts := c.contexts([]contextExpr{{}}, "") // for the groups that have none
	var kinds []ruleKind
	members := map[ruleKind][]rule{}
	add := func(kind ruleKind, from *fst.Automaton, r ruleExpr) {
		if members[kind] == nil {
			kinds = append(kinds, kind)
		}
		members[kind] = append(members[kind], rule{pairs: c.pairs(from, r), matches: from})
	}
	for _, group := range e.groups {
		kind := ruleKind{contexts: 1}
		if group.contexts != nil {
			kind.firstContext, kind.contexts = len(contexts), len(group.contexts)
			contexts = append(contexts, c.contexts(group.contexts, group.sides)...)
		}
		for _, r := range group.rules {
			kind.optional, kind.prefers = c.arrow(r.arrow)
			from := c.inText(r.from, c.language(r.from, "the left side of a rule"))
			if r.dotted && from.Accepts("") {
				insertion := kind
				insertion.insertion = true
				add(insertion, fst.EmptyString(), r)
				from = c.binary(fst.Difference, from, fst.EmptyString())
			}
			add(kind, from, r)
		}
	}

	c.openLeftSides(contexts)
	rules := make([]rule, len(kinds))
	for i, kind := range kinds {
		rules[i] = c.mergeRules(kind, members[kind])
	}
	return c.try(func() (*fst.Transducer, error) { return replace(c.ctx, c.budget, rules, contexts) })
}

func (c *compiler) arrow(arrow token) (optional bool, prefers preference) {
	spelling := strings.Trim(arrow.spelling, "()")
	switch spelling {
	case "@->", "->@":
		prefers = longest
	case "@>", ">@":
		prefers = shortest
	}
	if strings.HasSuffix(spelling, "@") {
		c.warn(arrow.at, "%s matches from left to right, as it does in foma but not in xfst; "+
			"for right to left, reverse the rule: [A.r @-> B.r || R.r _ L.r].r", quote(arrow.spelling))
	}
	return spelling != arrow.spelling, prefers
}

// pairs returns what a rule does to the strings of from.
func (c *compiler) pairs(from *fst.Automaton, r ruleExpr) *fst.Transducer {
	written := func(e expr) *fst.Transducer {
		if e == nil {
			return fst.EmptyString()
		}
		return c.inText(e, c.compile(e))
	}
	if !r.markup {
		return c.cross(from, written(r.to))
	}
	return c.concat(c.cross(fst.EmptyString(), written(r.to)), from, c.cross(fst.EmptyString(), written(r.after)))
}

func (c *compiler) mergeRules(kind ruleKind, members []rule) rule {
	merged := rule{optional: kind.optional, prefers: kind.prefers, insertion: kind.insertion}
	for i := range kind.contexts {
		merged.contexts = append(merged.contexts, kind.firstContext+i)
	}
	merged.pairs = c.unionOf(len(members), func(i int) *fst.Transducer { return members[i].pairs })
	matches := c.unionOf(len(members), func(i int) *fst.Automaton { return members[i].matches })
	merged.matches = c.binary(fst.Difference, matches, fst.EmptyString())
	return merged
}
