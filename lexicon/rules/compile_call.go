package rules

import "github.com/lexctl/lexctl/fst"

// A signature identifies a function. One name may have several arities.
type signature struct {
	name  string
	arity int
}

func (e *call) signature() signature { return signature{e.value, len(e.arguments)} }

// call compiles a function's body with its parameters bound to the arguments.
// As in foma, its other names mean what they mean at the time of the call.
func (c *compiler) call(e *call) *fst.Transducer {
	if c.arguments == nil && c.countCalls(e, map[signature]bool{}, MaxCalls) < 0 {
		return c.fail(e.at.errorf(ErrLimit, "in %s, %s leads to more than the limit of %d calls", c.subject, quote(e.value), MaxCalls))
	}
	f := c.functions[e.signature()]
	arguments := make(map[string]*fst.Transducer, len(e.arguments))
	for i, argument := range e.arguments {
		arguments[f.parameters[i]] = c.compile(argument)
	}
	outerArguments, outerParameters := c.arguments, c.parameters
	c.arguments, c.parameters = arguments, f.parameters
	t := c.compile(f.body)
	c.arguments, c.parameters = outerArguments, outerParameters
	return t
}

// countCalls takes a call and all that it leads to from an allowance, before
// any of them is made. The result is negative if the allowance runs out or a
// call fails. The language has no conditions, so recursion can never end.
func (c *compiler) countCalls(e *call, active map[signature]bool, allowance int) int {
	f, defined := c.functions[e.signature()]
	switch {
	case !defined:
		c.fail(c.unknownFunction(e))
		return -1
	case active[e.signature()]:
		c.fail(e.at.errorf(ErrLimit, "the function %s calls itself, which would never end", quote(e.value)))
		return -1
	}
	allowance--
	active[e.signature()] = true
	for _, inner := range f.calls {
		if allowance >= 0 {
			allowance = c.countCalls(inner, active, allowance)
		}
	}
	delete(active, e.signature())
	return allowance
}
