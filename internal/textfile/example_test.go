package textfile_test

import (
	"fmt"
	"strings"

	"github.com/trunkcodec/trunkcodec/internal/textfile"
)

func ExampleScanner() {
	lines := textfile.NewScanner(strings.NewReader("Decimal;Alpha Tag\r\n273;Pr\xe9fecture\r\n"))
	for lines.Scan() {
		fmt.Println(lines.Line(), lines.Text())
	}
	fmt.Println(lines.Err())
	// Output:
	// 1 Decimal;Alpha Tag
	// 2 273;Préfecture
	// <nil>
}

func ExampleCell() {
	fmt.Println(textfile.Cell("=SUM(A1)\n" + `"Chief"`))
	// Output: '=SUM(A1) 'Chief'
}
