package lexicon

import (
	"context"
	"iter"
	"slices"

	"golang.org/x/text/unicode/norm"
)

// Add adds entries to the named dictionary of the lexicon at path; "" picks
// its only one. They are taken as by [BuildDict]: where a word is there
// already, new values follow the old ones and weights add.
//
// The file becomes what a fresh build of all the entries would give, with the
// same form, metadata and choice of fuzzy index. That takes time linear in the
// dictionary, so add in batches. It is replaced as by [Update], after entries
// has been read to its end.
func Add(ctx context.Context, path, name string, entries iter.Seq[Entry]) error {
	machine, err := BuildDict(ctx, entries, DictOptions{NoFuzzyIndex: true})
	if err != nil {
		return err
	}
	additions, err := machine.Dict()
	if err != nil {
		return err
	}
	return editDict(ctx, path, name, func(old *Dict) entryStream {
		return Union.apply(ctx, old, []*Dict{additions})
	})
}

// Remove removes entries from a dictionary, in the way that [Add] adds them.
// An entry without values removes its word. One with values removes only
// those, and the word with its last value. Weights are ignored.
//
// It returns the words of the entries that matched nothing, in their order.
func Remove(ctx context.Context, path, name string, entries iter.Seq[Entry]) (missing []string, err error) {
	var requests []Entry
	for entry := range entries {
		entry.Values = slices.Clone(entry.Values)
		requests = append(requests, entry)
	}
	err = editDict(ctx, path, name, func(old *Dict) entryStream {
		var edited map[string][]string
		edited, missing = planRemoval(old, requests)
		return func(yield func(Entry, error) bool) {
			for entry, err := range streamOf(ctx, old) {
				if rest, found := edited[entry.Word]; found && err == nil {
					if entry.Values = rest; len(rest) == 0 {
						continue
					}
				}
				if !yield(entry, err) {
					return
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return missing, nil
}

// planRemoval returns the values that remain to each word that loses any; a
// word with none goes.
func planRemoval(d *Dict, requests []Entry) (edited map[string][]string, missing []string) {
	edited = map[string][]string{}
	for _, request := range requests {
		stored, found := d.Lookup(request.Word)
		word := norm.NFC.String(request.Word)
		if found && len(request.Values) == 0 {
			edited[word] = nil
			continue
		}
		count := len(stored.Values)
		rest := without(stored.Values, request.Values)
		if len(rest) == count {
			missing = append(missing, request.Word)
			continue
		}
		if earlier, again := edited[word]; again {
			rest = without(earlier, request.Values)
		}
		edited[word] = rest
	}
	return edited, missing
}

// editDict replaces a dictionary by the entries that edit derives from it.
func editDict(ctx context.Context, path, name string, edit func(old *Dict) entryStream) error {
	return replace(ctx, path, false, func() (snapshot, error) {
		s, err := readSnapshot(path)
		if err != nil {
			return snapshot{}, err
		}
		chosen, err := s.chooseDict(name)
		if err != nil {
			return snapshot{}, err
		}
		old, err := s.dict(chosen)
		if err != nil {
			return snapshot{}, err
		}
		s.Machines[chosen], err = rebuild(ctx, edit(old), old.HasFuzzyIndex(), !s.packed)
		return s, err
	})
}
