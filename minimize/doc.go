// Package minimize makes the machines of package fst as small as they can be.
//
// # Guarantees
//
// A result has the same language or function as its operand, and no useless
// state. [Automaton] and [Subsequential] give the one minimal machine, with its
// states numbered in breadth-first order: equivalent operands over one alphabet
// give identical results, and minimizing twice changes nothing. The other
// functions each say in what sense their result is minimal.
//
// # Method
//
// There is one refinement, which merges the equivalent states of a partial
// deterministic automaton with coloured states in O(m log n) time for m arcs and
// n states. Each minimization of a deterministic machine first brings it into a
// form in which equivalent states look alike, and then calls it.
//
// # Sources
//
// "Mohri" is Mehryar Mohri, Minimization of Sequential Transducers (1994).
// "Mihov", "Mäurer" and "Piegdon" are the works that package fst cites.
package minimize
