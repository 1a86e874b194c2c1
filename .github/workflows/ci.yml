name: CI
on:
  pull_request:
  merge_group:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - run: .ci/run

  wavegate:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
      statuses: write
    steps:
      # Shallow and without credentials, so that the Action has to fetch the history itself.
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: ./

      - name: Make the example a change of its own
        run: |
          cp -r fixtures/example "$RUNNER_TEMP/example"
          cd "$RUNNER_TEMP/example"
          git init -q
          git config user.name CI && git config user.email ci@example.com
          git commit -q --allow-empty -m 'Start'
          git add . && git commit -q -m 'Add the example'
      - id: example
        uses: ./
        with:
          working-directory: ${{ runner.temp }}/example
          base: HEAD~1
          fail-on: never
          comment: never
      - name: The example's contradiction must block
        env:
          VERDICT: ${{ steps.example.outputs.verdict }}
        run: test "$VERDICT" = fail
