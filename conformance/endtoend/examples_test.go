package endtoend

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// mathematics gives the values that each program of docs/examples should print,
// found by a method other than the program's.
var mathematics = map[string]struct {
	tolerance
	values func() []float64
}{
	// The inner products of 1, 2, ... 10 with itself backwards, and with itself, are 220 and 385.
	"cosines": {tolerance{relative: 1e-6}, func() []float64 { return []float64{220.0 / 385, math.Acos(220.0/385) * 180 / math.Pi} }},
	"archimedes": {tolerance{relative: 1e-6}, func() (v []float64) {
		for n := 6.0; n <= 96; n *= 2 {
			v = append(v, n, n*math.Sin(math.Pi/n), n*math.Tan(math.Pi/n))
		}
		return v
	}},
	"daylight": {tolerance{relative: 3e-6}, func() (v []float64) {
		const degree = math.Pi / 180
		for month := range 12 {
			sine := math.Sin(23.44*degree) * math.Sin(float64(month)*30*degree)
			// The hour angle at which the sun's altitude is zero.
			sunset := solve(0, math.Pi, func(angle float64) float64 {
				return -math.Sin(42.36*degree)*sine - math.Cos(42.36*degree)*math.Sqrt(1-sine*sine)*math.Cos(angle)
			})
			v = append(v, float64(month), 24*sunset/math.Pi)
		}
		return v
	}},
	"differences": {tolerance{relative: 1e-6}, func() []float64 {
		const n = 24
		return []float64{1, 2 * 2, 3*3 - 2*2, 2, n, n * (n + 1) * (2*n + 1) / 6, 70}
	}},
	"bell-curve": {tolerance{relative: 2e-6}, func() (v []float64) {
		for k := 1.0; k <= 3; k++ {
			v = append(v, k, math.Erf(k/math.Sqrt2))
		}
		return v
	}},
	"bessel": {tolerance{absolute: 2e-6}, func() (v []float64) {
		for x := range 6 {
			v = append(v, float64(x), math.J0(float64(x)))
		}
		return v
	}},
	// By orthogonal polynomials on -2 to 2: 1, x and x² - 2.
	"parabola": {tolerance{absolute: 1e-4}, func() []float64 {
		c := (2*9.1 - 3.6 - 2*1.6 - 0.6 + 2*3.1) / 14
		return []float64{(9.1+3.6+1.6+0.6+3.1)/5 - 2*c, (-2*9.1 - 3.6 + 0.6 + 2*3.1) / 10, c}
	}},
	"kepler": {tolerance{absolute: 1e-6}, func() (v []float64) {
		for _, mean := range []float64{0.1, 0.2, 0.3, 0.4} {
			v = append(v, solve(0, 1, func(e float64) float64 { return e - 0.3/(2*math.Pi)*math.Sin(2*math.Pi*e) - mean }))
		}
		return v
	}},
	"spread": {tolerance{absolute: 1e-6}, func() []float64 {
		v := []float64{6, math.Sqrt(11.1)}
		for _, x := range []float64{2.5, 4, 4.5, 7, 12} {
			v = append(v, (x-6)/v[1])
		}
		return v
	}},
	// The period is in proportion to a complete elliptic integral.
	"pendulum": {tolerance{relative: 2e-6}, func() (v []float64) {
		for angle := 30.0; angle <= 150; angle += 30 {
			mean := 0.0
			for i := range 100 {
				mean += 0.01 / math.Sqrt(1-math.Pow(math.Sin(angle*math.Pi/360)*math.Sin((float64(i)+0.5)*math.Pi/200), 2))
			}
			v = append(v, angle, mean)
		}
		return v
	}},
	// By the series of Gauss and Kummer, for half axes of 3 and 2.
	"ellipse": {tolerance{relative: 2e-6}, func() []float64 {
		const h = 1.0 / 25
		return []float64{5 * math.Pi * (1 + h/4 + h*h/64 + h*h*h/256)}
	}},
	// By Bateman's solution.
	"decay": {tolerance{absolute: 6e-5}, func() (v []float64) {
		for t := 1.0; t <= 4; t++ {
			v = append(v, t, math.Exp(-t), 2*(math.Exp(-t/2)-math.Exp(-t)))
		}
		return v
	}},
	// In the long run, as many days pass from one state to the next as pass back.
	"weather": {tolerance{relative: 2e-6}, func() []float64 { return []float64{3. / 11, 6. / 11, 2. / 11} }},
	"tpk": {tolerance{relative: 1e-6, absolute: 1e-6}, func() (v []float64) {
		for i, t := range slices.Backward([]float64{1.5, 8, -6, 0.25, 2, 4.25, 0, -1, 4.5, 3, -2.5}) {
			y := math.Sqrt(math.Abs(t)) + 5*t*t*t
			if y > 400 {
				y = 999
			}
			v = append(v, float64(i), y)
		}
		return v
	}},
	"orbit": {tolerance{absolute: 1e-4}, func() (v []float64) {
		const e = 0.5
		for eighth := 1.0; eighth <= 8; eighth++ {
			t := eighth * math.Pi / 4
			anomaly := solve(0, 7, func(a float64) float64 { return a - e*math.Sin(a) - t }) // Kepler's equation
			v = append(v, t, math.Cos(anomaly)-e, math.Sqrt(1-e*e)*math.Sin(anomaly))
		}
		return v
	}},
}

// solve finds where a rising function crosses zero.
func solve(low, high float64, f func(float64) float64) float64 {
	for range 60 {
		if middle := (low + high) / 2; f(middle) < 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

func TestExamples(t *testing.T) {
	paths, _ := filepath.Glob("docs/examples/*/*")
	programs := 0
	for _, path := range paths {
		if _, err := autocode.Dialect(filepath.Ext(path)); err == nil {
			programs++
			t.Run(filepath.Base(path), func(t *testing.T) { testExample(t, path) })
		}
	}
	if listed := len(autocode.Examples()); programs < len(mathematics) || listed != programs {
		t.Errorf("found %d examples, of which the index lists %d; want at least %d", programs, listed, len(mathematics))
	}
}

// machineOrdersIn gives the one machine of each example that has some.
var machineOrdersIn = map[string]string{"cosines.uni": "1103a"}

func testExample(t *testing.T, path string) {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	truth, ok := mathematics[filepath.Base(stem)]
	if !ok {
		t.Fatal("no entry in mathematics")
	}
	var data *autocode.File
	if fileExists(stem + ".data") {
		data = new(readFile(t, stem+".data"))
	}
	if *update {
		page := pageOf(t, compileWith(t, "", readFile(t, path), data), nil)
		if err := os.WriteFile(stem+".page", []byte(page), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	recorded := string(readFile(t, stem+".page").Data)
	t.Run("page", func(t *testing.T) { truth.compare(t, valuesOn(t, recorded), truth.values()) })
	machines := autocode.Machines()
	if own := machineOrdersIn[filepath.Base(path)]; own != "" {
		machines = []string{own}
	}
	for _, machine := range machines {
		t.Run(machine, func(t *testing.T) {
			page := pageOf(t, compileWith(t, machine, readFile(t, path), data), nil)
			truth.compare(t, valuesOn(t, page), truth.values())
			if layout(page) != layout(recorded) {
				t.Errorf("the page is\n%s\nwant it laid out as\n%s", page, recorded)
			}
		})
	}
}
