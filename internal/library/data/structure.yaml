classes: {structure: {}}
