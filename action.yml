name: wavegate
description: Gate pull requests in repositories that coding agents build with the nWave method.
branding:
  icon: shield
  color: blue
inputs:
  token:
    description: Token for the pull request comment.
    default: ${{ github.token }}
  working-directory:
    description: The folder to check.
    default: .
  base:
    description: Judge what came after the merge base with this ref.
  test-report:
    description: Globs of test reports, one to a line.
outputs:
  verdict:
    description: pass or fail.
runs:
  using: node24
  main: dist/action/index.js
