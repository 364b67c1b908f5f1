package rules

// An expr is a node of an expression's tree.
type expr interface {
	// place returns where an error in the node is reported.
	place() place
}

func (t token) place() place { return t.at }

// A leaf is an operand with no parts.
type leaf struct{ token }

// A unary is a prefix or postfix operator, or ( ), on its operand.
type unary struct {
	token
	operand expr
}

// A sequence is a concatenation.
type sequence struct{ parts []expr }

func (s *sequence) place() place { return s.parts[0].place() }

// A chain is operands joined from left to right by operators of one
// precedence. It is flat so that a union of many words is not a deep tree.
type chain struct {
	first expr
	links []link
}

type link struct {
	operator token
	operand  expr
}

func (c *chain) place() place { return c.first.place() }

// A call applies a defined function.
type call struct {
	token
	arguments []expr
}

// A restriction is center => contexts.
type restriction struct {
	token
	center   expr
	contexts []contextExpr
}

// A contextExpr is left _ right. A side that is left out is nil.
type contextExpr struct{ left, right expr }

// A replacement is a set of parallel rules: groups joined by ",,".
type replacement struct{ groups []ruleGroup }

func (r *replacement) place() place { return r.groups[0].rules[0].arrow.at }

// A ruleGroup is rules joined by "," and the contexts that they share.
type ruleGroup struct {
	rules    []ruleExpr
	sides    string // ||, //, \\ or \/; empty without contexts
	contexts []contextExpr
}

// A ruleExpr is "from -> to", or with markup "from -> to ... after". Only
// markup may leave to or after nil.
type ruleExpr struct {
	from      expr
	dotted    bool // from is in [. .]: its empty string matches once at each place
	arrow     token
	to, after expr
	markup    bool
}

type verb uint8

const (
	verbRegex    verb = iota // push body
	verbDefine               // bind name to body, or to the popped top if body is nil
	verbFunction             // bind name and parameters to body
	verbUndefine             // unbind name
	verbPush                 // push what name is bound to
	verbPop
	verbClear
	verbSource // run the file name
	verbSkip   // note that the command name does nothing here
	verbQuit
)

// A statement is one command of a script.
type statement struct {
	verb       verb
	at         place
	name       string
	parameters []string
	body       expr
	calls      []*call // all those in body
}
