classes: {enclosure: {}}
