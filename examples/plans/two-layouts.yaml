# Two layouts of one level, as alternatives. Apply good-flat.yaml and poor-flat.yaml first.
- {act: level, entity: flat, height: 2.7 m}
- {act: layout, level: flat, alternative: enfilade, from: poor}
- {act: layout, level: flat, alternative: central-hall, from: good}
- {act: evaluate, entity: flat, alternative: enfilade, evaluator: apartment}
- {act: evaluate, entity: flat, alternative: central-hall, evaluator: apartment}
