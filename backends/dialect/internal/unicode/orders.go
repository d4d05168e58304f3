package unicode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// UNICODE's machine language is the 1103A's, with its fields in decimal and parted by commas.

// These list the operations that have each kind of field, as appendix F of the manual does.
var (
	withTwoJumps = strings.Fields("QJ SJ ZJ")
	withLastJump = strings.Fields("RJ IJ TJ EJ MJ MS RP")
	withJ        = strings.Fields("LT RP MJ MS FR PU ER EW")
	withCount    = strings.Fields("LT RP SP SA SN SS LA LQ") // k or n, which shares an address with any j
	withoutU     = strings.Fields("PR EF")
)

// weightOfJ is that of the first of an address's five octal digits.
const weightOfJ = 0o10000

// order writes a machine order, and reports whether it could.
func (w *unitWriter) order(s *ir.Code) bool {
	parts := strings.Fields(s.Order)
	if len(parts) == 0 {
		return false
	}
	operation, parts := parts[0], parts[1:]
	if slices.Contains(withoutU, operation) && len(parts) > 0 {
		parts = parts[1:]
	}
	var fields, targets []string
	addresses := s.Addresses()
	for i, part := range parts {
		number, err := strconv.ParseUint(part, 8, 16)
		switch {
		case part == "A" || part == "Q":
			fields = append(fields, part)
		case err == nil:
			fields = append(fields, counts(operation, int(number))...)
		case part != "*" || len(addresses) == 0:
			return false
		default:
			jumps := slices.Contains(withTwoJumps, operation) || slices.Contains(withLastJump, operation) && i == len(parts)-1
			fields = append(fields, w.address(addresses[0], jumps))
			if addresses[0].Label != "" {
				targets = append(targets, addresses[0].Label)
			}
			addresses = addresses[1:]
		}
	}
	w.add("%s", strings.TrimSuffix(operation+" "+strings.Join(fields, ", "), " "))
	w.lines[len(w.lines)-1].targets = targets
	return len(addresses) == 0
}

// counts takes apart an address that holds j, k or n.
func counts(operation string, number int) (fields []string) {
	if slices.Contains(withJ, operation) {
		fields = append(fields, strconv.Itoa(number/weightOfJ))
	}
	if slices.Contains(withCount, operation) {
		fields = append(fields, strconv.Itoa(number%weightOfJ))
	}
	return fields
}

// notVariable matches the names that in an order are registers or octal constants.
var notVariable = lazy.Pattern(`^(A|Q|[0-7]+B)$`)

func (w *unitWriter) address(a ir.Address, jumps bool) string {
	switch x := a.Operand.(type) {
	case nil:
		if jumps {
			return blank
		}
		return "SENTENCE " + blank
	case *ir.Var:
		if notVariable().MatchString(w.name(x)) {
			return "(" + w.name(x) + ")"
		}
	case *ir.Elem:
		if index, known := core.Constant(x.Index); known {
			return w.element(x.Array, int(index)-x.Array.First)
		}
	case *ir.Const:
		if x.Int {
			return fmt.Sprintf("%oB", int(x.Value))
		}
	}
	return w.expression(a.Operand)
}
