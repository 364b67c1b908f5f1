package rules_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"

	"github.com/lexctl/lexctl/lexicon/rules"
)

func ExampleCompile() {
	machine, err := rules.Compile(context.Background(), `
		define Vowel [a|e|i|o|u];
		regex {ph} -> f .o. s -> z || Vowel _ Vowel;
	`, rules.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for output := range machine.Apply("philosophy") {
		fmt.Println(output)
	}
	// Output: filozofy
}

func ExampleCompileFile() {
	files := fstest.MapFS{ // or an embed.FS, or nil for the operating system's files
		"mark.foma":   {Data: []byte(`regex @txt"animals.txt" @-> "<" ... ">";`)},
		"animals.txt": {Data: []byte("sea lion\nseal\n")},
	}
	machine, err := rules.CompileFile(context.Background(), "mark.foma", rules.Options{FS: files})
	if err != nil {
		log.Fatal(err)
	}
	for output := range machine.Apply("a seal met a sea lion") {
		fmt.Println(output)
	}
	// Output: a <seal> met a <sea lion>
}

func ExampleError() {
	_, err := rules.Compile(context.Background(), "regex a -> b || c;", rules.Options{Name: "typo.foma"})
	fmt.Println(err)
	// Output:
	// typo.foma:1:18: expected '_' in the context, found ';'
	//     regex a -> b || c;
	//                      ^
}

func ExampleWarning() {
	opts := rules.Options{Warn: func(w rules.Warning) { fmt.Println(w) }}
	if _, err := rules.Compile(context.Background(), "define Vowel a|e;\nregex Vowl -> 0;", opts); err != nil {
		log.Fatal(err)
	}
	// Output: rules:2:7: 'Vowl' is not defined, so it is read as one symbol; did you mean 'Vowel'?
}
