- id: wavegate
  name: wavegate
  description: Judge the work that is about to be committed.
  entry: dist/cli/index.js hook pre-commit
  language: script
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
- id: wavegate-pre-push
  name: wavegate
  description: Judge the commits that are about to be pushed.
  entry: dist/cli/index.js hook pre-push
  language: script
  pass_filenames: false
  always_run: true
  stages: [pre-push]
