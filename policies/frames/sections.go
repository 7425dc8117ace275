package frames

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/base/fault"
	"github.com/pentimento/pentimento/internal/model/header"
	"github.com/pentimento/pentimento/policies/reading"
)

// A profile is the geometry of a cross-section, in SI units. Its depth lies along the local z.
type profile struct{ area, j, iy, iz float64 }

// A substance is what a member is made of.
type substance struct {
	grades  string  // the catalogue that gives a better modulus
	e       float64 // Pa
	perG    float64 // E / G
	density float64 // kg/m3
}

var (
	steel      = substance{"steel-grades", 210e9, 2.6, 7850}
	timber     = substance{"timber-grades", 11e9, 16, 420}
	substances = map[string]substance{
		"steel": steel, "steel-plate": steel, "concrete": {"concrete-grades", 33e9, 2.4, 2500},
		"timber": timber, "glulam": timber, "softwood": timber,
	}
	wideFlange = regexp.MustCompile(`^[Ww]\d`)
	notInName  = regexp.MustCompile(`[^\pL\pN]+`)
)

// wideFlangeModulus is 29,000 ksi, which goes with American shapes.
const wideFlangeModulus = 199.948e9

// A stock is a member type.
type stock struct {
	profile
	name string
	e, g float64
	mass float64 // kg/m
}

// adapt makes a row of a catalogue of rolled steel sections into a member type, or returns null.
func adapt(_ string, row events.Value) events.Value {
	p, ok := rolled(row)
	if !ok {
		return events.Value{}
	}
	e := rolledModulus(row)
	return events.Record(map[string]events.Value{
		"area": events.Number(p.area), "j": events.Number(p.j), "iy": events.Number(p.iy), "iz": events.Number(p.iz),
		"e": events.Number(e), "g": events.Number(cmp.Or(row.Field("G").Number(), e/steel.perG)),
	})
}

func rolledModulus(row events.Value) float64 {
	if wideFlange.MatchString(row.Field("name").Text()) {
		return cmp.Or(row.Field("E").Number(), wideFlangeModulus)
	}
	return cmp.Or(row.Field("E").Number(), steel.e)
}

// rolled takes a row for an I section of thin plates. Lacking their thicknesses, it gives the flanges 60% of the area.
func rolled(row events.Value) (_ profile, ok bool) {
	of := func(column string) float64 { return header.Cell(row, column).Number() }
	area, depth, width := of("A"), of("depth"), of("width")
	if min(area, depth, width, of("I_major")) <= 0 {
		return profile{}, false
	}
	flange := cmp.Or(of("tf"), of("Tf"), of("TF"), 0.3*area/width)
	web := cmp.Or(of("tw"), of("Tw"), of("TW"), 0.4*area/depth)
	p := profile{
		area: area, iy: of("I_major"),
		iz: cmp.Or(of("I_minor"), area*of("r_minor")*of("r_minor"), flange*cubed(width)/6),
		j:  cmp.Or(of("J"), (2*width*cubed(flange)+(depth-2*flange)*cubed(web))/3),
	}
	return p, min(p.iz, p.j) > 0
}

func cubed(f float64) float64 { return f * f * f }

func solidRectangle(width, depth float64) profile {
	long, short := max(width, depth), min(width, depth)
	return profile{
		area: width * depth, iy: width * cubed(depth) / 12, iz: depth * cubed(width) / 12,
		j: long * cubed(short) * (1.0/3 - 0.21*short/long*(1-math.Pow(short/long, 4)/12)),
	}
}

// plainProfile works out a rectangle, a box, a rod or a tube from its sizes, and names it by them in millimetres.
func plainProfile(section events.Value) (_ profile, name string) {
	of := func(attribute string) float64 { return section.Field(attribute).Number() }
	width, depth, diameter, wall := of("width"), of("depth"), of("diameter"), of("wall")
	switch {
	case diameter > 0:
		bore := 0.0
		if name = fmt.Sprintf("D%.6g", diameter*1000); wall > 0 {
			bore, name = max(0, diameter-2*wall), fmt.Sprintf("%sx%.3g", name, wall*1000)
		}
		i := math.Pi * (math.Pow(diameter, 4) - math.Pow(bore, 4)) / 64
		return profile{math.Pi * (diameter*diameter - bore*bore) / 4, 2 * i, i, i}, name
	case min(width, depth) <= 0:
		return profile{}, ""
	case wall <= 0 || 2*wall >= min(width, depth):
		return solidRectangle(width, depth), fmt.Sprintf("%.6gx%.6g", width*1000, depth*1000)
	}
	outer, hole, b, d := solidRectangle(width, depth), solidRectangle(width-2*wall, depth-2*wall), width-wall, depth-wall
	return profile{outer.area - hole.area, 2 * wall * b * b * d * d / (b + d), outer.iy - hole.iy, outer.iz - hole.iz},
		fmt.Sprintf("%.6gx%.6gx%.3g", width*1000, depth*1000, wall*1000)
}

// stockOf works out the member type of a design's section. Of two catalogues that have its name, the preferred one counts.
func stockOf(r *reading.Reader, section events.Value, preferred string) (stock, error) {
	material, grade := section.Field("material").Text(), section.Field("grade").Text()
	made, isKnown := substances[material]
	var s stock
	if material == "" || made == steel && section.Field("wall").IsNull() {
		if row := rolledNamed(r, section.Field("name").Text(), preferred); !row.IsNull() {
			s.profile, _ = rolled(row)
			made, isKnown, s.name, s.mass = steel, true, row.Field("name").Text(), header.Cell(row, "mass").Number()
			made.e = rolledModulus(row)
		} else if name := section.Field("name").Text(); name != "" && (material == "steel" || section.Field("width").IsNull()) {
			return s, fault.Refuse("no catalogue has its section %q with A, I_major, depth and width: learn one that does", name)
		}
	}
	if s.name == "" {
		if s.profile, s.name = plainProfile(section); s.name == "" {
			return s, fault.Refuse("its section has no size: give it the name of a rolled section, a width and a depth, or a diameter")
		}
		grade = cmp.Or(grade, material)
	}
	if given := section.Field("grade").Text(); given != "" && isKnown && section.Field("E").IsNull() {
		rows := r.Definition(aggregates.KindCatalogue, made.grades).Field("rows").Items()
		i := slices.IndexFunc(rows, func(row events.Value) bool { return strings.EqualFold(row.Field("name").Text(), given) })
		if i < 0 {
			return s, fault.Refuse("the catalogue %s has no grade %q: learn it, or give the section its modulus E", made.grades, given)
		}
		made.e, made.density = cmp.Or(rows[i].Field("E").Number(), made.e), cmp.Or(header.Cell(rows[i], "density").Number(), made.density)
	}
	if s.e = cmp.Or(section.Field("E").Number(), made.e); s.e <= 0 {
		return s, fault.Refuse("its section has no known material: make that steel, concrete or timber, or give it a modulus E")
	}
	s.g = cmp.Or(section.Field("G").Number(), s.e/cmp.Or(made.perG, steel.perG))
	s.mass = cmp.Or(section.Field("mass").Number(), s.mass, s.area*made.density)
	s.name = strings.Trim(notInName.ReplaceAllString(s.name+"-"+grade, "-"), "-")
	return s, nil
}

func rolledNamed(r *reading.Reader, name, preferred string) events.Value {
	plain := strings.NewReplacer(" ", "", "×", "x")
	for _, catalogue := range append([]string{preferred}, r.State.KnownNames(aggregates.KindCatalogue)...) {
		for _, row := range r.State.Definition(aggregates.KindCatalogue, catalogue).Field("rows").Items() {
			if name == "" || !strings.EqualFold(plain.Replace(row.Field("name").Text()), plain.Replace(name)) {
				continue
			}
			if _, ok := rolled(row); ok {
				r.Definition(aggregates.KindCatalogue, catalogue)
				return row
			}
		}
	}
	return events.Value{}
}
