package storage_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/lexctl/lexctl/storage"
)

func Example() {
	var out bytes.Buffer
	sections := []storage.Section{{Name: "greeting", Data: []byte("hello")}}
	if err := storage.Write(context.Background(), &out, sections); err != nil {
		log.Fatal(err)
	}

	file, err := storage.OpenBytes(out.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	greeting, err := file.Section("greeting")
	fmt.Println(string(greeting), err)

	_, err = storage.OpenBytes(out.Bytes()[:out.Len()/2])
	fmt.Println(errors.Is(err, storage.ErrDamaged))
	// Output:
	// hello <nil>
	// true
}
