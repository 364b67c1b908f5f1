// Package lexicon builds, stores and queries finite-state dictionaries and
// rewriters.
//
// # Guarantees
//
//   - Answers are exact. A fuzzy search misses no word and invents none.
//   - Queries run in place on a memory map. Opening a file reads only its table
//     of contents, and processes that open the same file share its memory.
//   - A [File], [Dict], [Rewriter] or [Machine] is safe for any number of
//     goroutines, and results own their memory. [File.Close] is safe during
//     queries, so a server can swap lexicons under load.
//   - A file that was cut short or altered gives right answers or [ErrDamaged].
//     No file makes a call panic or read out of bounds.
//   - A file is replaced whole or not at all, and writers take turns. The same
//     input gives the same bytes, and every later release can open them.
//
// # Querying
//
// A lexicon holds named machines, each a dictionary or a rewriter. [Open] a
// file, or [OpenBytes] an embedded one, and take a machine with [File.Dict] or
// [File.Rewriter]. A [Dict] looks up, completes, corrects and enumerates words.
// A [Rewriter] turns text into text in linear time.
//
// # Building
//
// [BuildDict], [BuildTable] and [BuildRewriter] each return a [Machine], which
// can be used at once or written with [Save]. Package wordlist reads lists in
// text formats, and package rules compiles rewrite rules.
//
// [Add], [Remove], [MergeFiles] and [Update] change a lexicon without its
// sources. [Convert] packs one for shipping, and unpacks it again.
package lexicon
