package table_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/formats/table"
)

// A saved is a table, its last column as the name and the cells in JSON, and a part of its only warning.
type saved struct{ text, column, warning string }

func checkSaved(t *testing.T, cases map[string]saved) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			read, err := table.Read("t.csv", []byte(c.text))
			if err != nil {
				t.Fatal(err)
			}
			last, cells := len(read.Columns)-1, []events.Value{}
			for _, row := range read.Rows {
				cells = append(cells, row.Cells[last])
			}
			text, _ := json.Marshal(cells)
			if got := read.Columns[last] + " " + string(text); got != c.column {
				t.Errorf("got %s, want %s", got, c.column)
			}
			if all := strings.Join(read.Warnings, "\n"); !strings.Contains(all, c.warning) || len(read.Warnings) != min(len(c.warning), 1) {
				t.Errorf("got warnings %q, want %q", read.Warnings, c.warning)
			}
		})
	}
}

func TestRowOfUnits(t *testing.T) {
	checkSaved(t, map[string]saved{
		"plain":           {"name,mass,depth\n,kg/m,mm\nA,42.2,300\n", "depth [0.3]", ""},
		"labelled":        {"name,grade,n,depth\nUnits,-,pcs,[mm]\nA,S235,2,300\n", "depth [0.3]", ""},
		"said twice":      {"name,depth [mm]\n-,(mm)\nA,300\n", "depth [0.3]", ""},
		"currency":        {"name,per_kg\n,€/kg\nA,2.5\n", "per_kg [2.5]", ""},
		"percent":         {"name,waste\n,%\nA,5\nB,7.5%\n", "waste [0.05,0.075]", ""},
		"units as rows":   {"name,symbol\nmetre,m\nfoot,ft\n", `symbol ["m","ft"]`, ""},
		"merged":          {"name,width,depth\n,mm,\nA,150,300\n", "depth [300]", "t.csv:2: column 3 (depth): the row of units gives it none"},
		"above":           {",cm,cm\nname,width,depth\nA,15,30\n", "depth [30]", "t.csv:2: its title speaks of cm"},
		"in a title":      {"Sizes in mm\nname,depth\nA,300\n", "depth [300]", "t.csv:2: its title speaks of mm"},
		"title and unit":  {"Sizes in mm\nname,depth [mm]\nA,300\n", "depth [0.3]", ""},
		"title of a yard": {"Made in Hill's yard, day 2\n\nname,width,depth\nA,1,3\n", "depth [3]", ""},
	})
}

func TestHeadersThatMayEndInAUnit(t *testing.T) {
	cases := map[string]saved{
		"units in cells": {"name,Depth/mm\nA,2 mm\n", "Depth/mm [0.002]", ""},
		"row of units":   {"name,Depth/mm\n,mm\nA,2\n", "Depth/mm [0.002]", ""},
	}
	for _, c := range []saved{
		{"Depth/mm", "Depth/mm [2]", "t.csv:1: column 2 (Depth/mm): its numbers are not read in mm, and count as SI: write Depth [mm]"},
		{"Load/kN/m2", "Load/kN/m2 [2]", "not read in kN/m2"},
		{"Cost / m2", "Cost / [2]", `"Cost /" in m2: write Cost [m2] if`},
		{"Width-mm", "Width-mm [2]", "write Width [mm]"},
		{"Height{mm}", "Height{mm} [2]", "write Height [mm]"},
		{"Lengthmm", "Lengthmm [2]", "write Length [mm]"},
		{"Mass t", "Mass t [2]", "write Mass [t]"},
		{"Cost m2", "Cost [2]", `t.csv:1: column 2 (Cost): "Cost m2" is read as a column "Cost" in m2: write Cost [m2] if that is meant, or Cost m2 [-] for`},
		{"price_kg", "price [2]", `"price" in kg`},
		{"Weight m", "Weight [2]", `"Weight" in m`},
		{"Lead in", "Lead [0.0508]", `"Lead" in in`},
		{"Section W", "Section [2]", `"Section" in W`},
		{"Item N", "Item [2]", `"Item" in N`},
		{"Height, mm", "Height [0.002]", ""},
		{"Height, in mm", "Height [0.002]", ""},
		{"Height, (mm)", "Height [0.002]", ""},
		{"Depth in", "Depth [0.0508]", ""},
		{"Power W", "Power [2]", ""},
		{"Heater in W", "Heater [2]", ""},
		{"Weight kg", "Weight [2]", ""},
		{"Tax rate %", "Tax rate [0.02]", ""},
		{"Cost m2 [-]", "Cost m2 [2]", ""},
		{"Depth/mm [-]", "Depth/mm [2]", ""},
		{"Mass/kg", "Mass/kg [2]", ""},
		{"Cost/ft", "Cost/ft [2]", ""},
		{"weight_per_ft", "weight_per_ft [2]", ""},
		{"b/t", "b/t [2]", ""},
		{"Lead-in", "Lead-in [2]", ""},
		{"Zone h", "Zone h [2]", ""},
		{"Depth min", "Depth min [2]", ""},
		{"Shaft", "Shaft [2]", ""},
	} {
		cases[c.text] = saved{"name,\"" + c.text + "\"\nA,2\n", c.column, c.warning}
	}
	checkSaved(t, cases)
}

func TestPrices(t *testing.T) {
	checkSaved(t, map[string]saved{
		"signs":           {"name,p\nA,€2.50\nB,3 €\nC,-€1\nD,€ -4\nE,EUR 5\nF,6eur\nG,7\n", "p [2.5,3,-1,-4,5,6,7]", ""},
		"decimal comma":   {"name;p\nA;1.200,50 €\nB;€ 1,250\nC;5,– €\n", "p [1200.5,1.25,5]", ""},
		"dollars":         {"name,p (CAD)\nA,\"$1,200\"\nB,$0.50\n", "p [1200,0.5]", ""},
		"francs":          {"name,p\nA,CHF 1’200.50\n", "p [1200.5]", ""},
		"rupees":          {"name,p\nA,\"₹1,20,000\"\n", "p [120000]", ""},
		"per its measure": {"name,price per t\nA,€800/t\n", "price per t [800]", ""},
		"per SI":          {"name,p [£/m²]\nA,12\n", "p [12]", ""},
		"no area":         {"name,price_m2\nA,12 €\n", "price_m2 [12]", ""},
		"among words":     {"name,note (EUR)\nA,cheap\nB,dear\n", `note (EUR) ["cheap","dear"]`, ""},
		"product range":   {"name,kind\nA,EUR 1\nB,half\nC,quarter\n", `kind ["EUR 1","half","quarter"]`, ""},
		"per another":     {"name,per_kg [€/t]\nA,800\n", "per_kg [800]", "t.csv:2: column 2 (per_kg): prices per t"},
		"two currencies":  {"name,p\nA,€2\nB,$3\n", `p ["€2","$3"]`, `t.csv:3: column 2 (p): "$3" is not in €`},
		"not the header":  {"name,p [EUR]\nA,£2\n", `p ["£2"]`, `t.csv:2: column 2 (p): "£2" is not in EUR`},
		"two measures":    {"name,p\nA,€2/kg\nB,€3/m\n", `p ["€2/kg","€3/m"]`, "t.csv:3: column 2 (p)"},
		"thousands":       {"name,p\nA,€1.200\n", "p [1.2]", "t.csv:2: column 2 (p): 1.200 is read with a decimal point"},
		"scaled":          {"name,p\nA,€2\nB,€3k\n", `p [2,"€3k"]`, `t.csv:3: column 2 (p): "€3k" is not a number`},
		"two dollars":     {"name,p\nA,$5\nB,A$6\n", `p ["$5","A$6"]`, `t.csv:3: column 2 (p): "A$6" is not in $`},
		"dollar last":     {"name,p\nA,A$6\nB,$5\n", `p ["A$6","$5"]`, `"$5" is not in A$`},
		"two under $":     {"name,p [$]\nA,$5\nB,A$6\n", `p ["$5","A$6"]`, `"A$6" is not in $`},
		"one dollar":      {"name,p [$]\nA,A$5\nB,AUD 6\n", "p [5,6]", ""},
		"said dollar":     {"name,p [AUD]\nA,$5\nB,A$6\nC,$7\n", "p [5,6,7]", ""},
		"no dollar":       {"name,p [AED]\nA,$5\n", `p ["$5"]`, `"$5" is not in AED`},
		"accounts":        {"name,p\nA,($12.50)\nB, $-  \nC, $3.00 \nD,-$4.00\nE,5.00-\nF,$ (6.00)\nG,(7.25)\n", "p [-12.5,0,3,-4,-5,-6,-7.25]", ""},
		"euro accounts":   {"name;p\nA;1.200,50- €\nB;-   €\nC;(3,00 €)\nD;5,- €\n", "p [-1200.5,0,-3,5]", ""},
		"debits":          {"name,cost\nA,(12.50)\nB,3\n", "cost [-12.5,3]", ""},
		"maybe debits":    {"name,p\nA,(12.50)\nB,5.00-\n", `p ["(12.50)","5.00-"]`, `t.csv:2: column 2 (p): "(12.50)" is kept as text`},
		"a note":          {"name,p\nA,$2\nB,(1)\n", `p [2,"(1)"]`, `"(1)" is not a number`},
		"two signs":       {"name,p\nA,$2\nB,($-4)\n", `p [2,"($-4)"]`, `"($-4)" is not a number`},
		"on request":      {"name,price\nA,$2\nB,POA\nC,POA\n", `price [2,"POA","POA"]`, `t.csv:3: column 2 (price): "POA"`},
		"rare currency":   {"name,p\nA,2 THB\nB,3 THB\n", `p ["2 THB","3 THB"]`, `"THB" is not a unit`},
	})
}

func TestCodes(t *testing.T) {
	checkSaved(t, map[string]saved{
		"leading zero":  {"name,code\nA,12\nB,007\nC,-\n", `code ["12","007",null]`, ""},
		"trailing zero": {"name,Clause\nA,1.1\nB,1.10\n", `Clause ["1.1","1.10"]`, ""},
		"exponent":      {"name,Part No.\nA,12E3\n", `Part No. ["12E3"]`, ""},
		"long":          {"name,article\nA,12345678901234567\n", `article ["12345678901234567"]`, ""},
		"nothing lost":  {"name,id\nA,1\nB,20\n", "id [1,20]", ""},
		"a measure":     {"name,e\nA,2.50\nB,100000000000000000000000\nC,0.30000000000000004\n", "e [2.5,1e+23,0.30000000000000004]", ""},
		"said text":     {"name,bin [text]\nA,1.10\nB,true\n", `bin ["1.10","true"]`, ""},
		"said numbers":  {"name,month [-]\nA,07\n", "month [7]", ""},
		"with a unit":   {"name,depth [mm]\nA,090\n", "depth [0.09]", ""},
		"no evidence":   {"name;clause;p\nA;1.10;2,5\nB;1.2;1,250\n", "p [2.5,1.25]", ""},
		"unsaid":        {"name,bin\nA,12\nB,007\n", `bin ["12","007"]`, "t.csv:3: column 2 (bin): 007 would lose digits"},
		"bill items":    {"name,Item\nA,2.10\nB,2.11\n", `Item ["2.10","2.11"]`, ""},
		"NRM":           {"name,NRM\nA,3.1\nB,3.10\n", `NRM ["3.1","3.10"]`, ""},
		"per item":      {"name,cost per item\nA,2.50\n", "cost per item [2.5]", ""},
		"spelt twice":   {"name,Section\nA,4.1\nB,4.10\n", "Section [4.1,4.1]", "t.csv:3: column 2 (Section): 4.10 is read as the same number as 4.1 on line 2"},
		"spelt alike":   {"name,e\nA,4.10\nB,4.10\nC,2\nD,2.0\n", "e [4.1,4.1,2,2]", ""},
		"one price":     {"name,price\nA,2.5\nB,2.50\n", "price [2.5,2.5]", ""},
		"shortened":     {"name,ean\nA,4.00638E+12\n", `ean ["4.00638E+12"]`, "t.csv:2: column 2 (ean): 4.00638E+12 looks like a code"},
	})
}

func TestCellsUnlikeTheirColumn(t *testing.T) {
	checkSaved(t, map[string]saved{
		"a word":          {"name,p\nA,1\nB,n/a\nC,3\n", `p [1,"n/a",3]`, `t.csv:3: column 2 (p): "n/a" is not a number`},
		"a date":          {"name,p\nA,1.5\nB,01-Feb\n", `p [1.5,"01-Feb"]`, "t.csv:3: column 2 (p)"},
		"a number":        {"name,size\nA,M16\nB,M20\nC,12\n", `size ["M16","M20",12]`, "t.csv:4: column 2 (size): 12 is read as a number"},
		"an error":        {"name,p\nA,#REF!\n", `p ["#REF!"]`, "t.csv:2: column 2 (p): #REF! is a spreadsheet's error"},
		"a colour":        {"name,tint\nA,#FFAACC\n", `tint ["#FFAACC"]`, ""},
		"no unit":         {"name,d\nA,300 mm\nB,0\nC,400\n", "d [0.3,0,400]", "t.csv:4: column 2 (d): it has 400, and line 2 has 300 mm"},
		"no percent sign": {"name,w\nA,5%\nB,7\n", "w [0.05,7]", "t.csv:3: column 2 (w)"},
		"mark of a unit":  {"name;m\nA;2,5 kg\nB;1,250 kg\n", "m [2.5,1.25]", ""},
		"semicolons":      {"name;m\nA;1.200\n", "m [1.2]", "t.csv:2: column 2 (m): 1.200 is read with a decimal point"},
		"tabs":            {"name\tm\nA\t1.200\n", "m [1.2]", "t.csv:2: column 2 (m): 1.200 is read with a decimal point"},
		"slipped":         {"name,p,note\nA,1,\nB,2,5,\n", "note [null,5]", "t.csv:3: the row has 4 cells and the header 3"},
	})
}

func TestRowsThatAreNotData(t *testing.T) {
	checkSaved(t, map[string]saved{
		"labels above": {"Project:,Hall\nBy:,Ann\nname,p\nA,1\n", "p [1]", ""},
		"groups above": {",Size,,Cost\nname,w,d,p\nA,1,2,3\n", "p [3]", ""},
		"subtotal":     {"name,p\nA,1\nSubtotal,1\nB,2\n", "p [1,1,2]", `t.csv:3: "Subtotal" is read as a row`},
		"bare total":   {"name,p\nA,1\nB,2\n,3\n", "p [1,2,3]", "t.csv:4: column 1 (name): the row has no name"},
		"footnote":     {"name,p\nA,1\nWithout tax,\n", "p [1,null]", `t.csv:3: column 1 (name): the row "Without tax" has only a name`},
		"name twice":   {"name,p\nA,1\nA,2\n", "p [1,2]", `t.csv:3: column 1 (name): "A" is on line 2 too`},
		"no header":    {"A,1\nB,2\n", "1 [2]", "t.csv:1: this row is read as the header"},
		"no names":     {"material,p\nA,1\n", "p [1]", "t.csv:1: no column is called name"},
		"no rows":      {"name,p\n", "p []", "t.csv:1: the table has a header and no rows"},
		"column twice": {"name,Cost,cost\nA,1,2\n", "cost [2]", "t.csv:1: column 3 (cost): it may be taken for column 2"},
		"symbols":      {"name,Iy,iy\nA,1,2\n", "iy [2]", ""},
		"Cyrillic":     {"name,p\n\xd6\xe5\xf5,1\n", "p [1]", "save it as CSV UTF-8"},
	})
}

func TestOnlyAnotherCodePageLooksGarbled(t *testing.T) {
	const garbled = "save it as CSV UTF-8"
	checkSaved(t, map[string]saved{
		"UTF-8":                    {"name\nСтена\n", `name ["Стена"]`, ""},
		"Windows-1252":             {"name\nGr\xf6\xdfe\n", `name ["Größe"]`, ""},
		"UTF-8 with a stray byte":  {"name\nPääty\nm\xb2\n", `name ["Pääty","m²"]`, ""},
		"UTF-16":                   {"\xff\xfen\x00\n\x00\xe4\x00", `n ["ä"]`, "no column is called name"},
		"UTF-16 with no zero byte": {"\xff\xfe\xa9\x04", "ҩ []", "the table has a header and no rows"},
		"Windows-1251":             {"name\n\xd1\xf2\xe5\xed\xe0\n", `name ["Ñòåíà"]`, garbled},
		"Shift JIS, at the end":    {"name\n\x95\xc7\x96\xca", `name ["•ǖÊ"]`, garbled},
		"GBK that starts as UTF-8": {"name\n\xe6\xb1\xb1\xda\n", `name ["汱Ú"]`, garbled},
	})
}
