packages:
  - packages/*
  - examples/*
  - scripts
  # The benchmark installs its peers itself, so that nothing else pays for them.
  - "!packages/bench"
  # So does the Next.js app, which scripts/check-next-chat.mjs builds from a tarball.
  - "!examples/next-chat"

allowBuilds:
  "@google/genai": false
  autoevals: false
  better-sqlite3: true
  esbuild: false
  msgpackr-extract: false
  protobufjs: false

verifyDepsBeforeRun: false

# Only tests make cycles: core's tests run on the stores, for example, and the stores import core.
ignoreWorkspaceCycles: true
