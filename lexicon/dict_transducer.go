package lexicon

import (
	"errors"
	"runtime"

	"github.com/lexctl/lexctl/fst"
)

// Transducer returns a copy of the dictionary for the algebra of package
// [fst]: its minimal automaton or, if it has values, the transducer from each
// word to its values. Weights are left out. If a value is not UTF-8, the error
// matches [errors.ErrUnsupported].
func (d *Dict) Transducer() (*fst.Transducer, error) {
	p := d.handle.pin()
	if p == nil {
		return nil, d.handle.closed()
	}
	defer runtime.KeepAlive(p)
	machine, err := p.image.Machine()
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, labelled(d.handle.label, err)
	} else if err != nil {
		return nil, d.handle.damaged(err)
	}
	if !p.image.Stats().HasValues {
		return fst.Domain(machine.Transducer()), nil
	}
	return machine.Transducer(), nil
}
