package main

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// spillBytes is how much output a reply holds before spill writes it.
const spillBytes = 512 << 10

// A reply gathers output, and the messages that belong between its lines.
// Verbs append to out directly.
type reply struct {
	out    []byte
	missed bool // some input had no answer: the exit status is 1

	batch *batch // what is being answered, in a pipeline
	index int    // the current line of batch, under answerLines

	stdout, stderr io.Writer
	notes          []note
	encoder        *json.Encoder
	turn           <-chan error // yields when all earlier output has been written; nil after that
	err            error
}

// A note is a message for standard error that follows out[:offset].
type note struct {
	offset int
	text   string
}

func newReply(cmd *cobra.Command) *reply {
	r := &reply{stdout: cmd.OutOrStdout(), stderr: cmd.ErrOrStderr()}
	r.encoder = json.NewEncoder(r)
	r.encoder.SetEscapeHTML(false)
	return r
}

// Write appends to the output and never fails.
func (r *reply) Write(p []byte) (int, error) {
	r.out = append(r.out, p...)
	return len(p), nil
}

// json appends value as one line of JSON.
func (r *reply) json(value any) error { return r.encoder.Encode(value) }

// place names the line that answerLines has handed over.
func (r *reply) place() string { return r.batch.place(r.index) }

// warn queues a line for standard error, after the output so far.
func (r *reply) warn(format string, args ...any) {
	r.notes = append(r.notes, note{len(r.out), "lexctl: " + fmt.Sprintf(format, args...) + "\n"})
}

// spill writes the output if much has gathered. Loops that may print without
// bound call it.
func (r *reply) spill() error {
	if len(r.out) < spillBytes {
		return nil
	}
	return r.flush()
}

// flush waits for the reply's turn and writes what has gathered.
func (r *reply) flush() error {
	if r.turn != nil {
		r.err, r.turn = <-r.turn, nil
	}
	written := 0
	for _, n := range r.notes {
		r.write(r.out[written:n.offset])
		written = n.offset
		if r.err == nil {
			fmt.Fprint(r.stderr, n.text)
		}
	}
	r.write(r.out[written:])
	r.out, r.notes = r.out[:0], r.notes[:0]
	return r.err
}

func (r *reply) write(p []byte) {
	if r.err == nil && len(p) > 0 {
		_, r.err = r.stdout.Write(p)
	}
}

// finish flushes a reply that is used outside a pipeline, and returns the
// verb's result.
func (r *reply) finish() error {
	if err := r.flush(); err != nil || !r.missed {
		return err
	}
	return errNoAnswer
}

// registerJSON adds the --json flag.
func registerJSON(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "print JSON Lines")
}
