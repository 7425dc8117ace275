"""Writes classes.txt from the schemas of IFC that IfcOpenShell 0.8.4 holds: python generate.py > classes.txt"""

from collections import defaultdict

from ifcopenshell import ifcopenshell_wrapper as express

RELEASES = {"2X3": "IFC2X3", "4": "IFC4", "4X3": "IFC4X3_ADD2"}

HEADER = """\
# The classes of the IFC standard (ISO 16739), one a line: name, supertype, the
# releases that define it so, and its own attributes in the order they are written.
# An attribute that is a measure has the measure's name after a colon, and one
# whose items have no order has a star. generate.py writes this file."""


def measure(kind: express.parameter_type) -> str:
    """Returns Length for IfcPositiveLengthMeasure or a list of them, and "" for what is no measure."""
    if aggregate := kind.as_aggregation_type():
        return measure(aggregate.type_of_element())
    named = kind.as_named_type()
    defined = named and named.declared_type().as_type_declaration()
    if not defined:
        return ""
    name = defined.name()
    if not name.endswith("Measure"):
        return measure(defined.declared_type())
    for prefix in ("Ifc", "Positive", "NonNegative", "Normalised"):
        name = name.removeprefix(prefix)
    return name.removesuffix("Measure")


def field(attribute: express.attribute) -> str:
    kind = attribute.type_of_attribute()
    aggregate = kind.as_aggregation_type()
    unordered = aggregate and aggregate.type_of_aggregation_string() in ("set", "bag")
    text = attribute.name() + ("*" if unordered else "")
    return f"{text}:{measure(kind)}" if measure(kind) else text


def main() -> None:
    releases: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for label, schema in RELEASES.items():
        for entity in express.schema_by_name(schema).entities():
            supertype = entity.supertype().name() if entity.supertype() else "-"
            releases[(entity.name(), supertype, *map(field, entity.attributes()))].append(label)
    print(HEADER)
    for (name, supertype, *fields), labels in sorted(releases.items(), key=lambda line: (line[0][0], line[1])):
        print(name, supertype, ",".join(labels), *fields)


main()
