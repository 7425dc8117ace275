author: architect
discipline: architecture
acts:
  - {act: create, entity: bill}
  - {act: evaluate, entity: bill, component: price, values: {total: 100}, computed: true, author: pricing, discipline: cost}
  - {act: branch, name: option}
  - {act: evaluate, entity: bill, component: price, values: {total: 110}, computed: true, author: pricing, discipline: cost}
  - {act: evaluate, branch: option, entity: bill, component: price, values: {total: 120}, computed: true, author: pricing, discipline: cost}
