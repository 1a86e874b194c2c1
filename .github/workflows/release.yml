name: Release
on:
  workflow_dispatch:
    inputs:
      publish:
        description: Also publish the package to npm
        type: boolean
        default: false
permissions: {}
concurrency: release
jobs:
  check:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      # Fails if dist/ is not what the sources build.
      - run: .ci/run
      - run: npm run set-address -- "$GITHUB_REPOSITORY" && git diff > address.patch
      - uses: actions/upload-artifact@v8
        with:
          name: address
          path: address.patch

  # No dependency runs in a job that can write.
  tag:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
    outputs:
      tag: ${{ steps.tag.outputs.tag }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v9
        with:
          name: address
      - id: tag
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          version=$(jq -r .version package.json)
          awk -v title="## $version" '/^## /{ on = $0 == title; next } on' CHANGELOG.md > notes.md
          test -s notes.md
          git apply --allow-empty --include=package.json --include='*.md' address.patch
          git config user.name 'github-actions[bot]'
          git config user.email 'github-actions[bot]@users.noreply.github.com'
          git diff --quiet || git commit --all --message "Release $version"
          gh auth setup-git
          git tag "v$version"
          git push --atomic origin "v$version" "+HEAD:refs/tags/v${version%%.*}"
          gh release create "v$version" --verify-tag --notes-file notes.md
          echo "tag=v$version" >> "$GITHUB_OUTPUT"

  publish:
    needs: tag
    if: inputs.publish
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
        with:
          ref: ${{ needs.tag.outputs.tag }}
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm publish --provenance --access public
