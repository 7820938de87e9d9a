extends:
  - recommended-strict
apis:
  splined:
    root: api/openapi.json
telemetry: off
rules:
  info-license: off
  info-license-strict: off
