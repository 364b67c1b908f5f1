package lexicon

import (
	"errors"
	"fmt"

	"github.com/lexctl/lexctl/storage"
)

// Errors about files and the machines in them, for [errors.Is]. The errors
// that wrap them name the file, the machine and the cause.
var (
	// ErrClosed reports the use of a [File], or of one of its machines, after Close.
	ErrClosed = errors.New("lexicon is closed")
	// ErrNotLexicon reports a file of some other kind.
	ErrNotLexicon = storage.ErrNotLexicon
	// ErrDamaged reports a lexicon that was cut short or altered.
	ErrDamaged = storage.ErrDamaged
	// ErrNewerFormat reports an intact lexicon that needs a later release.
	ErrNewerFormat = storage.ErrNewerFormat
	// ErrTooLarge reports input past a stated limit: a word, value, weight,
	// machine or file, or a packed lexicon under [WithMaxInflated].
	ErrTooLarge = storage.ErrTooLarge
	// ErrLocked reports that the wait for another writer of a file timed out.
	ErrLocked = storage.ErrLocked
	// ErrNoMachine reports that no machine has the name and kind asked for.
	ErrNoMachine = errors.New("no such machine")
	// ErrAmbiguous reports that the empty name could mean several machines.
	ErrAmbiguous = errors.New("a machine name is needed")
)

// asDamage makes an image's complaint match ErrDamaged, unless it already
// says what is wrong with the file.
func asDamage(cause error) error {
	if errors.Is(cause, ErrDamaged) || errors.Is(cause, ErrTooLarge) {
		return cause
	}
	return fmt.Errorf("%w: %w", ErrDamaged, cause)
}

// labelled puts the name of a file or machine, if there is one, before err.
func labelled(label string, err error) error {
	if label == "" || err == nil {
		return err
	}
	return fmt.Errorf("%s: %w", label, err)
}

// damageIn reports cause, unless it is nil, as damage to what label names.
func damageIn(label string, cause error) error {
	if cause == nil {
		return nil
	}
	return labelled(label, asDamage(cause))
}
