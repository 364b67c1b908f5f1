// Package fst holds finite-state machines in memory, and their algebra.
//
// # Guarantees
//
// Machines are immutable, so any number of goroutines may share one, and an
// operation may return its operand when there is nothing to do. The slices
// that accessors return belong to the machine and must not be changed.
//
// No algorithm recurses as deep as its machine. Every construction that can
// explode takes a context and a [Budget], and stops with a [*LimitError].
// Results depend on the operands alone, down to the numbering of states.
//
// # Alphabets
//
// Machines work over all of Unicode, and nobody declares an alphabet. A [Label]
// stands for a character, a class of characters, a named symbol such as
// "+Noun", or, as [Other], for everything that the machine does not mention.
// Each machine has its own [Alphabet], and operations on several machines
// first refine their alphabets into one.
//
// # Machines
//
// A [Transducer] reads and writes at most one symbol on each arc, and denotes
// a regular relation. An [Automaton] is a transducer that copies the words of
// its language. A [RealTime] transducer reads exactly one symbol on each
// transition and writes a word. A [Subsequential] transducer does so
// deterministically. A [Bimachine] computes any regular function with two
// deterministic passes, one in each direction. A [Weighted] automaton gives
// each word a number, over the (min, +) semiring.
//
// [ParseATT] and [Transducer.WriteATT] exchange machines with foma, HFST and
// OpenFst, and [Transducer.WriteDOT] draws them.
//
// A function whose name begins with Check asks a question. It returns nil for
// yes, and for no an error whose type carries a witness.
//
// # Sources
//
// "Mihov" is the summary, in Bulgarian, of Stoyan Mihov's dissertation Finite
// Automata, Transducers and Bimachines: Algorithmic Constructions and
// Implementations (2019). "Mäurer" is Ina Mäurer, Zur Minimalisierung und
// Determinisierung von sequentiellen Transducern (2002). "Piegdon" is David
// Piegdon, Der Universal-Automat: Konstruktion und NEA-Minimierung (2010). Package minimize
// holds the minimizations.
package fst
