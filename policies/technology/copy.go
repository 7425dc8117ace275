package technology

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pentimento/pentimento/aggregates"
	"github.com/pentimento/pentimento/events"
	"github.com/pentimento/pentimento/internal/model/figure"
)

// copyPart repeats a part that a person made, with its requirements.
func (ad *adaptation) copyPart(model *aggregates.Entity, modelWhole, whole string, under events.Alternative, level int) error {
	if role := model.Element().Role; role != "" {
		if role == aggregates.RoleLevel {
			ad.note(whole, Pruned, "part "+model.ID(), "a plan is copied with the act layout")
		}
		return nil
	}
	if word := ad.stripsPart(model); word != "" {
		ad.note(whole, Stripped, "part "+model.ID(), "it is for "+word)
		return nil
	}
	if id, ok := ad.copies[model.ID()]; ok {
		return ad.AddPart(id, whole, under)
	}
	if slices.ContainsFunc(partsIn(ad.State, whole, under), func(part *aggregates.Entity) bool {
		precedent, _ := part.Precedent()
		return precedent.Project == ad.from.Project && precedent.Entity == model.ID()
	}) {
		return nil // an earlier reuse has made it
	}
	id := whole + "." + strings.TrimPrefix(model.ID(), modelWhole+".")
	for ad.Entity(id).Exists() {
		id += "+"
	}
	ad.copies[model.ID()] = id
	if err := cmp.Or(ad.Create(id, model.Name(), model.Classes()), ad.AddPart(id, whole, under), ad.relate(model), ad.copyByHand(model, id, "", events.Function)); err != nil {
		return err
	}
	ad.note(whole, Kept, "part "+id, "made by hand, so its requirements are the case's")
	if level == ad.from.Depth {
		ad.SetPrecedent(id, aggregates.Precedent{Project: ad.from.Project, Entity: model.ID(), Seq: ad.from.Seq})
		return nil
	}
	return ad.entity(model, id, level+1)
}

// relate repeats the relationships between a part of the case and those that are here already, before any formula goes by them.
// Between the parts that technologies make, those technologies do the relating.
func (ad *adaptation) relate(model *aggregates.Entity) error {
	for link := range model.Cells(events.AspectRelation) {
		if err := ad.relateLike(model.ID(), link.Name, link.Target); err != nil {
			return err
		}
	}
	for _, link := range ad.from.State.LinksTo(model.ID(), events.AspectRelation) {
		if err := ad.relateLike(link.From.ID(), link.Name, model.ID()); err != nil {
			return err
		}
	}
	return nil
}

func (ad *adaptation) relateLike(from, relation, to string) error {
	id := cmp.Or(ad.copies[from], ad.remade[from])
	other := cmp.Or(ad.copies[to], ad.remade[to])
	if ad.copies[from] == "" && ad.copies[to] == "" || !ad.Entity(id).Exists() || !ad.Entity(other).Exists() {
		return nil
	}
	return ad.Relate(id, relation, other)
}

// copyByHand repeats the components of a unit that people made. Derived values are derived anew.
// What a person set over a technology's value was for the old context, and is left behind.
func (ad *adaptation) copyByHand(model *aggregates.Entity, id string, under events.Alternative, unit events.Unit) error {
	for header := range model.Cells(events.AspectComponent) {
		if header.Unit != unit || header.Alternative != under || header.Source == aggregates.Inherited || header.Source == aggregates.Computed || header.Component == aggregates.ShapeComponent || header.Value.Field("technology").Text() != "" {
			continue
		}
		if word := ad.stripsComponent(header); word != "" {
			ad.note(id, Stripped, header.Path(), "it is for "+word)
			continue
		}
		component := aggregates.ComponentAt(header.Slot)
		component.Help, component.Formulas = header.Value.Field("help").Text(), map[string]string{}
		for _, cell := range model.Members(header.Slot) {
			switch formula := model.Formula(cell.Slot); {
			case cell.Source == aggregates.Inherited || cell.Source == aggregates.Computed:
			case formula != nil && formula.Source == "":
				component.Formulas[cell.Name] = formula.Value.Text()
			case len(cell.Value.Files()) > 0 && !ad.quiet:
				ad.note(id, Pruned, cell.Path(), "attachments stay with the case")
			default:
				component.Values[cell.Name] = cell.Value
			}
		}
		if len(component.Values)+len(component.Formulas) == 0 {
			continue
		}
		before, undo := ad.Entity(id), ad.Savepoint()
		if err := cmp.Or(ad.SetComponent(id, component), ad.settle()); err != nil {
			undo()
			ad.note(id, Pruned, header.Path(), err.Error())
			continue
		}
		ad.tellOfCopy(id, &component)
		for _, cell := range model.Members(header.Slot) {
			now := ad.Entity(id).Value(cell.Slot)
			if had := before.Cell(cell.Slot); had != nil && had.Source != aggregates.Inherited && !had.Value.Equal(now) {
				ad.note(id, Replaced, cell.Path(), change(had.Value, now))
			}
			if component.Formulas[cell.Name] != "" && !now.Equal(cell.Value) {
				ad.note(id, Changed, cell.Path(), change(cell.Value, now))
			}
		}
	}
	return nil
}

// tellOfCopy shows the values that were typed in the case, since they may be another client's secret.
func (ad *adaptation) tellOfCopy(id string, c *aggregates.Component) {
	slot := c.Slot()
	if len(c.Values) == 0 {
		ad.note(id, Kept, slot.Path(), "")
		return
	}
	ad.note(id, Kept, slot.Path(), fmt.Sprintf("copied: %.200s", figure.Text(events.Record(c.Values))))
	if !ad.quiet && !ad.hasCopied && slot.Unit == events.Design {
		ad.hasCopied = true
		ad.Warnf("values that people typed in the case are copied, and the report lists them: name a component in strip to leave it behind")
	}
}

// tellOfOwnBrief reports the requirements that a person gave to a part which a technology made. They were for the case's brief.
// Their values are only told, and not stored with what is left out.
func (ad *adaptation) tellOfOwnBrief(model *aggregates.Entity, id string) {
	for cell := range model.Attributes("") {
		if cell.Unit == events.Function && model.IsTakenOver(cell.Slot) && !ad.quiet {
			ad.remark(id, Pruned, cell.Path(), "a person required "+figure.Text(cell.Value)+" of it in the case: require that here if it applies")
		}
	}
}
