package ifc

import (
	"github.com/pentimento/pentimento/internal/formats/step"
	"github.com/pentimento/pentimento/internal/model/paint"
)

// maxStyles bounds how many styles of one item, or parts of one material, are looked at.
const maxStyles = 64

// styles are the surface colours that a file gives. Where it gives one thing several, the greatest counts, whatever their order.
type styles struct {
	colours    map[int]paint.Colour // of items and materials, by instance
	colourMaps map[int]item         // by face set
	onFaces    bool                 // whether any face or shell has a colour of its own
}

func readStyles(s *source) styles {
	found := styles{colours: map[int]paint.Colour{}, colourMaps: map[int]item{}}
	given := colourFinder{}
	for it := range s.all("IfcStyledItem", "IfcMaterialDefinitionRepresentation", "IfcIndexedColourMap") {
		switch {
		case it.is("IfcStyledItem"):
			found.add(it.ref("Item"), given.of(it, 0))
		case it.is("IfcIndexedColourMap"):
			if set := it.ref("MappedTo"); set.Exists() {
				found.colourMaps[set.Index()] = it
			}
		default:
			found.add(it.ref("RepresentedMaterial"), given.of(it, 0))
		}
	}
	return found
}

func (s *styles) add(to item, c paint.Colour) {
	if to.Exists() && c != paint.None {
		s.colours[to.Index()] = max(c, s.of(to))
		s.onFaces = s.onFaces || to.is("IfcFace") || to.is("IfcConnectedFaceSet") || to.is("IfcIndexedPolygonalFace")
	}
}

// of returns the colour that an item or a material has of its own.
func (s *styles) of(it item) paint.Colour {
	if !it.Exists() {
		return paint.None
	}
	return s.colours[it.Index()]
}

// ofMaterial returns the colour of a material. That of layers or profiles is the first that they have, and parts in no order must agree.
func (s *styles) ofMaterial(it item) (c paint.Colour) {
	for _, attribute := range [...]string{"ForLayerSet", "ForProfileSet"} {
		if set := it.ref(attribute); set.Exists() {
			it = set
		}
	}
	ofPart := func(part item) paint.Colour { return max(s.of(part), s.of(part.ref("Material"))) }
	ordered := it.is("IfcMaterialLayerSet") || it.is("IfcMaterialProfileSet")
	for _, attribute := range [...]string{"MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"} {
		parts := it.get(attribute)
		for i := range min(parts.Len(), maxStyles) {
			switch own := ofPart(it.source.item(parts.At(i))); {
			case own == paint.None:
			case ordered:
				return own
			case c != paint.None && own != c:
				return paint.None
			default:
				c = own
			}
		}
	}
	return max(c, ofPart(it))
}

// A colourFinder remembers, by instance, the colour that styles come to.
type colourFinder map[int]paint.Colour

// of follows a material's representation, a styled item or a style down to a shading.
func (known colourFinder) of(it item, depth int) (c paint.Colour) {
	const deepest = 5 // from a material's representation to a shading
	if it.is("IfcSurfaceStyleShading") {
		return shadingColour(it)
	}
	c, ok := known[it.Index()]
	if ok || depth >= deepest {
		return c
	}
	var backs paint.Colour
	for _, attribute := range [...]string{"Styles", "Items", "Representations"} {
		for inner := range it.refs(attribute) {
			if inner.get("Side").Text() == "NEGATIVE" {
				backs = max(backs, known.of(inner, depth+1))
			} else {
				c = max(c, known.of(inner, depth+1))
			}
		}
	}
	if c == paint.None {
		c = backs
	}
	known[it.Index()] = c
	return c
}

func shadingColour(shading item) paint.Colour {
	rgb := shading.ref("SurfaceColour")
	if !rgb.is("IfcColourRgb") {
		return paint.None
	}
	return paint.ColourOf(rgb.number("Red", 0), rgb.number("Green", 0), rgb.number("Blue", 0), 1-shading.number("Transparency", 0))
}

// mappedColour returns the colour that an IfcIndexedColourMap gives a face.
func mappedColour(colourMap item, face int) paint.Colour {
	rgb := pick(colourMap.ref("Colours").get("ColourList"), colourMap.get("ColourIndex").At(face))
	if rgb.Kind() != step.List {
		return paint.None
	}
	shares := vectorOf(rgb)
	return paint.ColourOf(shares[0], shares[1], shares[2], colourMap.number("Opacity", 1))
}
