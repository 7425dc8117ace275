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
      - {linters: [forbidigo], path-except: '^(geometry|aggregates|policies)/'}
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
    # The layers, from the top: cmd, internal, ops, policies, projections, aggregates, events, geometry.
    # Each may import those beneath it, and the leaf packages of internal, which import none of them.
    depguard:
      rules:
        ops:
          list-mode: lax
          files: ['${base-path}/ops/**', '!$test']
          allow: &leaves
            - github.com/pentimento/pentimento/internal/base/atomicfile
            - github.com/pentimento/pentimento/internal/base/dates
            - github.com/pentimento/pentimento/internal/base/fault
            - github.com/pentimento/pentimento/internal/base/leader
            - github.com/pentimento/pentimento/internal/base/packed
            - github.com/pentimento/pentimento/internal/base/parallel
            - github.com/pentimento/pentimento/internal/base/safename
            - github.com/pentimento/pentimento/internal/base/suggest
          deny:
            - &internal {pkg: github.com/pentimento/pentimento/internal, desc: imports run down the layers}
        policies:
          list-mode: lax
          files: ['${base-path}/policies/**', '!$test']
          allow: *leaves
          deny:
            - *internal
            - &ops {pkg: github.com/pentimento/pentimento/ops, desc: imports run down the layers}
        projections:
          list-mode: lax
          files: ['${base-path}/projections/**', '!$test']
          allow: *leaves
          deny:
            - *internal
            - *ops
            - &policies {pkg: github.com/pentimento/pentimento/policies, desc: imports run down the layers}
        aggregates:
          list-mode: lax
          files: ['${base-path}/aggregates/**', '!$test']
          allow: *leaves
          deny:
            - *internal
            - *ops
            - *policies
            - &projections {pkg: github.com/pentimento/pentimento/projections, desc: imports run down the layers}
        events:
          list-mode: lax
          files: ['${base-path}/events/**', '!$test']
          allow: *leaves
          deny:
            - *internal
            - *ops
            - *policies
            - *projections
            - &aggregates {pkg: github.com/pentimento/pentimento/aggregates, desc: imports run down the layers}
        geometry-and-leaves:
          list-mode: lax
          files:
            - '${base-path}/geometry/**'
            - '${base-path}/internal/{atomicfile,dates,fault,leader,packed,parallel,safename,suggest}/**'
            - '!$test'
          allow: *leaves
          deny:
            - *internal
            - *ops
            - *policies
            - *projections
            - *aggregates
            - {pkg: github.com/pentimento/pentimento/events, desc: imports run down the layers}
        no-io:
          files: ['${base-path}/{geometry,aggregates,policies}/**', '!$test']
          deny:
            - {pkg: os, desc: this layer does no I/O}
            - {pkg: net, desc: this layer does no I/O}
            - {pkg: github.com/nats-io, desc: this layer does no I/O}
            - {pkg: github.com/pentimento/pentimento/events/journal, desc: this layer does no I/O}
