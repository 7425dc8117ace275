version: "2"

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/pentimento/pentimento]

linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, errorlint, forbidigo, gocritic, intrange, misspell, modernize, nolintlint, revive, unconvert, usestdlibvars, wastedassign]
  exclusions:
    presets: [std-error-handling]
    rules:
      - {linters: [forbidigo], path-except: '^(geometry|aggregates|policies|internal/policies)/'}
      - {linters: [forbidigo], path: '_test\.go$'}
      # Acts and questions are unexported types whose methods satisfy one documented interface.
      - {linters: [revive], text: 'exported method .*\.(Error|Unwrap|String) should'}
  settings:
    misspell:
      locale: UK
      ignore-rules: [analyze, catalog, center, color, colors, meter, meters, license, initialize, canceled, labeled, organization, authorization, unauthorized, authorize, serialize, summarize, summarized, normalize, normalized, liter, liters, story, gray, utilization, behavior, dialog, fiber]
    forbidigo:
      forbid:
        - {pattern: '^time\.(Now|Since|Until|Sleep)$', msg: this layer reads no clock}
    # Imports run down the layers of docs/architecture.md. Each rule denies the whole module, and then allows
    # what lies beneath its layer. The rules run from the bottom layer up, so that each can use the names before it.
    depguard:
      rules:
        base:
          list-mode: lax
          files: ['${base-path}/internal/base/**', '!$test']
          allow: [&base github.com/pentimento/pentimento/internal/base/]
          deny: &module
            - {pkg: github.com/pentimento/pentimento, desc: imports run down the layers of docs/architecture.md}
        geometry:
          list-mode: lax
          files: ['${base-path}/geometry/**', '!$test']
          allow: [*base, &geometry github.com/pentimento/pentimento/geometry]
          deny: *module
        events:
          list-mode: lax
          files: ['${base-path}/events/**', '!$test']
          allow: [*base, *geometry, &events github.com/pentimento/pentimento/events]
          deny: *module
        model:
          list-mode: lax
          files: ['${base-path}/internal/model/**', '!$test']
          allow: [*base, *geometry, *events, &model github.com/pentimento/pentimento/internal/model]
          deny: *module
        aggregates:
          list-mode: lax
          files: ['${base-path}/aggregates/**', '!$test']
          allow: [*base, *geometry, *events, *model, &aggregates github.com/pentimento/pentimento/aggregates]
          deny: *module
        projections:
          list-mode: lax
          files: ['${base-path}/projections/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, &projections github.com/pentimento/pentimento/projections]
          deny: *module
        policies:
          list-mode: lax
          files: ['${base-path}/policies/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, &policies github.com/pentimento/pentimento/policies]
          deny: *module
        internal-policies:
          list-mode: lax
          files: ['${base-path}/internal/policies/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, *policies, &internal-policies github.com/pentimento/pentimento/internal/policies]
          deny: *module
        # These three do not import each other.
        ops:
          list-mode: lax
          files: ['${base-path}/ops/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, *policies, *internal-policies, &ops github.com/pentimento/pentimento/ops]
          deny: *module
        engine:
          list-mode: lax
          files: ['${base-path}/internal/engine/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, *policies, *internal-policies, &engine github.com/pentimento/pentimento/internal/engine]
          deny: *module
        formats:
          list-mode: lax
          files: ['${base-path}/internal/formats/**', '!$test']
          allow:
            - *base
            - *geometry
            - github.com/pentimento/pentimento/events$
            - github.com/pentimento/pentimento/events/units
            - *model
            - github.com/pentimento/pentimento/projections/tables
            - &formats github.com/pentimento/pentimento/internal/formats
          deny: *module
        render:
          list-mode: lax
          files: ['${base-path}/internal/render/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, *policies, *internal-policies, *ops, *engine, *formats, &render github.com/pentimento/pentimento/internal/render]
          deny: *module
        app:
          list-mode: lax
          files: ['${base-path}/internal/app/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, *policies, *internal-policies, *ops, *engine, *formats, *render, &app github.com/pentimento/pentimento/internal/app]
          deny: *module
        edge:
          list-mode: lax
          files: ['${base-path}/internal/edge/**', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, *policies, *internal-policies, *ops, *engine, *formats, *render, *app, &edge github.com/pentimento/pentimento/internal/edge]
          deny: *module
        root:
          list-mode: lax
          files: ['${base-path}/*.go', '!$test']
          allow: [*base, *geometry, *events, *model, *aggregates, *projections, *policies, *internal-policies, *ops, *engine, *formats, *render, *app, *edge]
          deny: *module
        cmd:
          list-mode: lax
          files: ['${base-path}/cmd/**', '!$test']
          deny:
            - {pkg: github.com/pentimento/pentimento/internal/testing, desc: it is for tests and benchmarks}
        examples:
          list-mode: lax
          files: ['${base-path}/examples/**', '!$test']
          deny:
            - {pkg: github.com/pentimento/pentimento/internal, desc: an example imports only what its readers can}
        # A package in a folder that is no layer can import none, and no layer allows it.
        no-layer:
          list-mode: lax
          files:
            - '${base-path}/*/**'
            - '!${base-path}/{cmd,ops,policies,projections,aggregates,events,geometry,examples}/**'
            - '!${base-path}/internal/{edge,app,render,formats,engine,policies,model,base,testing}/**'
          deny: *module
        no-io:
          files: ['${base-path}/{geometry,aggregates,policies,internal/policies}/**', '!$test']
          deny:
            - {pkg: os, desc: this layer does no I/O}
            - {pkg: net, desc: this layer does no I/O}
            - {pkg: github.com/nats-io, desc: this layer does no I/O}
            - {pkg: github.com/pentimento/pentimento/events/journal, desc: this layer does no I/O}
            - {pkg: github.com/pentimento/pentimento/internal/base/atomicfile, desc: this layer does no I/O}
            - {pkg: github.com/pentimento/pentimento/internal/base/leader, desc: this layer does no I/O}
            - {pkg: github.com/pentimento/pentimento/internal/base/replicas, desc: this layer does no I/O}
