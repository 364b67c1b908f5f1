package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/lexctl/lexctl/internal/testenv"
	"github.com/lexctl/lexctl/lexicon"
)

// benchScale builds the Polish list under ten prefixes, shuffled, which is more
// than the default sort memory holds. It needs 1.2 GB of temporary space.
func benchScale(h *harness) error {
	const copies, maxRatio, maxPeak = 10, 15, 1e9
	polish, err := testenv.Polish().Locate()
	if err != nil {
		return err
	}
	lexctl, err := h.lexctl()
	if err != nil {
		return err
	}
	list, built := h.path("tenfold.txt"), h.path("tenfold.lex")
	words, err := writeShuffledCopies(list, polish, copies)
	if err != nil {
		return err
	}
	one, err := fastestProcesses(3, command(lexctl, "build", "-o", h.path("once.lex"), polish))
	if err != nil {
		return err
	}
	peak, took, err := h.peakMemory(command(lexctl, "build", "-o", built, list))
	if err != nil {
		return err
	}
	if err := errors.Join(checkWordCount(built, words), os.Remove(list)); err != nil {
		return err
	}
	ratio := float64(took) / float64(one[0])
	printRow(fmt.Sprintf("build %d shuffled words, time", words), perOperation(took, 1), "one copy "+perOperation(one[0], 1),
		times(ratio)+" as long", "≤ "+times(maxRatio), ratio <= maxRatio)
	reportBytes("the same, peak memory", peak, maxPeak)
	return nil
}

// writeShuffledCopies writes each line of source after each of several digits,
// in random order, and returns the number of lines.
func writeShuffledCopies(path, source string, copies int) (int, error) {
	text, err := os.ReadFile(source)
	if err != nil {
		return 0, err
	}
	lines := bytes.Split(bytes.TrimSuffix(text, []byte("\n")), []byte("\n"))
	file, err := os.Create(path)
	if err != nil {
		return 0, err
	}
	out := bufio.NewWriter(file)
	var line []byte
	for _, n := range rand.New(rand.NewPCG(1, 2)).Perm(copies * len(lines)) {
		line = append(strconv.AppendInt(line[:0], int64(n%copies), 10), lines[n/copies]...)
		if _, err := out.Write(append(line, '\n')); err != nil {
			break // Flush reports it
		}
	}
	return copies * len(lines), errors.Join(out.Flush(), file.Close())
}

func checkWordCount(path string, want int) error {
	file, err := lexicon.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	d, err := file.Dict("")
	if err != nil {
		return err
	}
	if d.Len() != want {
		return fmt.Errorf("%s has %d words, not %d", path, d.Len(), want)
	}
	return nil
}
