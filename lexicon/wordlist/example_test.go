package wordlist_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/lexctl/lexctl/lexicon/wordlist"
)

func ExampleReader() {
	const export = "Term;Translation;Count\r\ncat;chat;1,234\r\n;;\r\ndog;\"chien; chienne\";1.2E+6\r\n"
	list, err := wordlist.NewReader(strings.NewReader(export), wordlist.Options{Name: "pets.csv"})
	if err != nil {
		log.Fatal(err)
	}
	for {
		record, err := list.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("line %d: %s, %q, %d\n", list.Line(), record.Word, record.Value, record.Weight)
	}
	// Output:
	// line 2: cat, "chat", 1234
	// line 4: dog, "chien; chienne", 1200000
}

func ExampleWriter() {
	list, err := wordlist.NewWriter(os.Stdout, wordlist.WriterOptions{Format: wordlist.CMUdict, Values: true})
	if err != nil {
		log.Fatal(err)
	}
	if err := list.Write("read", []string{"R EH1 D", "R IY1 D"}, 0); err != nil {
		log.Fatal(err)
	}
	if err := list.Flush(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// read R EH1 D
	// read(2) R IY1 D
}

func ExampleAppendField() {
	fmt.Printf("%s\n", wordlist.AppendField(nil, `C:\new "folder"`))
	fmt.Printf("%s\n", wordlist.AppendField(nil, "two\nlines"))
	// Output:
	// C:\new "folder"
	// $'two\nlines'
}
