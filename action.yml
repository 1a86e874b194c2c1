name: wavegate for nWave
description: Gate pull requests and pushes in repositories that coding agents build with the nWave method.
branding:
  icon: shield
  color: blue
inputs:
  token:
    description: Writes the comment and the commit status, reads pull requests, and fetches history when the checkout kept no credentials.
    default: ${{ github.token }}
  working-directory:
    description: The folder to check. Commands run there, and the paths of other inputs start there.
    default: .
  base:
    description: Judge what came after the merge base with this ref. Without it, the event decides.
  head:
    description: Read this commit instead of the work tree.
  pull-request:
    description: Judge and comment on the pull request of this number, whatever the event. Its commits are read as data, and no command runs.
  pushed:
    description: '`true` when the commits have already landed, as after a squash merge. Without it, true for `push` and `merge_group`.'
  feature:
    description: Judge only these features, separated by commas or lines.
  only:
    description: Run only these checks, separated by commas or lines.
  preset:
    description: '`recommended` or `strict`. Overrides the configuration.'
  config:
    description: The configuration file, instead of `.github/wavegate.yml`.
  test-report:
    description: Globs of test reports to read, one to a line.
  test-command:
    description: A shell command that runs the tests first. It does not get the token.
  test-timeout:
    description: Seconds allowed for each test or setup command.
    default: '1800'
  base-report:
    description: Globs of the base's test reports, one to a line, in place of stored results or a run.
  skip-run:
    description: 'Extra test runs to leave out, separated by commas or lines: `base`, `retry`, `old-tests`, `new-tests`.'
  no-store:
    description: Neither keep test results in the Actions cache nor use kept ones.
    default: 'false'
  prove-red:
    description: Also run the change's tests on the base's code. Needs `test-command`.
    default: 'false'
  setup-command:
    description: A shell command that prepares each temporary copy that tests run in.
  judge:
    description: 'The model that reads for contradictions: `anthropic:MODEL`, `openai:MODEL`, `claude` or `claude:MODEL`.'
  judge-key:
    description: The judge's key, from a secret. The tests never get it.
  judge-url:
    description: The address of an OpenAI-compatible or Anthropic-compatible server.
  judge-command:
    description: A shell command of your own as the judge.
  judge-env:
    description: The names of variables that the judge's command gets and the tests do not, separated by commas or lines.
  judge-budget:
    description: The judge is asked no more once this many tokens are used.
    default: '500000'
  judge-size:
    description: The most characters of documents in one question. A larger feature is split.
    default: '120000'
  judge-timeout:
    description: Seconds allowed for each call of the judge.
    default: '120'
  max-scaffolds:
    description: Block when more scaffold markers than this are live.
  fail-on:
    description: '`error`, `warning` (new warnings block too) or `never` (report, but do not fail the step).'
    default: error
  comment:
    description: '`auto` (post when something blocks or warns, then keep it current), `always` or `never`.'
    default: auto
  comment-key:
    description: Separates the comments, commit statuses and stored results of several gates in one repository. Without it, `working-directory` does.
  sarif-file:
    description: Also write SARIF 2.1.0 to this file.
  format:
    description: '`text`, `json`, `markdown` or `sarif`: the format of `output`, or else of the log.'
    default: text
  output:
    description: Also write the report to this file, in `format`.
  verbose:
    description: List notices, which are otherwise only counted. In the text report, also show old findings and tables.
    default: 'false'
outputs:
  verdict:
    description: '`pass` or `fail`, even under `fail-on: never`. Empty when the gate could not run.'
  errors:
    description: The number of errors that block.
  warnings:
    description: The number of new warnings that have no waiver.
  contradictions:
    description: The number of open contradictions.
  red:
    description: The number of tests that fail on their assertion or on a scaffold.
  broken:
    description: The number of tests that fail before they can judge anything.
  regressions:
    description: The number of tests that were GREEN at the base and fail now.
  lost:
    description: The number of tests that were GREEN at the base and no longer run, though they are still written.
  scaffolds:
    description: The number of live scaffold markers.
  report-file:
    description: The absolute path of the whole report, as JSON.
  sarif-file:
    description: The absolute path of the SARIF file, when one was written.
runs:
  using: node24
  main: dist/action/index.js
