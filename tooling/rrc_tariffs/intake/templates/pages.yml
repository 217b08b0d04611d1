name: Publish the site

on:
  push:
    branches: ["**"] # the build runs only for the default branch, whatever its name
  schedule:
    - cron: "23 7 * * *" # after midnight in Texas, so that upcoming rates become current
  workflow_dispatch:

permissions: {}

concurrency:
  group: pages-${{ github.ref }}

jobs:
  build:
    name: Build
    if: ${{ github.event_name != 'push' || github.ref_name == github.event.repository.default_branch }}
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read # for the site's address
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          fetch-depth: 0 # recorded dates come from the history
          persist-credentials: false
      - uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: "3.11"
      - id: pages
        uses: actions/configure-pages@45bfe0192ca1faeb007ade9deae92b16b8254a0d # v6.0.0
      - name: Install rrc-tariffs
        env:
          RRC_TARIFFS: ${{ vars.RRC_TARIFFS }} # optional: overrides the file
        run: |
          tool=${RRC_TARIFFS:-$(git show "HEAD:.github/rrc-tariffs.txt" | tr -d '\r' | grep -m 1 '^[^#]' || true)}
          pip install -- "${tool:?add a line such as git+URL@COMMIT to .github/rrc-tariffs.txt on the default branch}"
      - uses: actions/cache@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
        with:
          path: .cache/tariffs-site # the build itself checks what in it still holds
          key: tariffs-site-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: tariffs-site-
      - name: Build
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
        run: |
          tariffs check --format github
          tariffs site --out site --url "$SITE_URL"
      - uses: actions/upload-pages-artifact@fc324d3547104276b827a68afc52ff2a11cc49c9 # v5.0.0
        with:
          path: site

  deploy:
    name: Deploy
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write # to publish
      id-token: write # to prove where the site came from
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@cd2ce8fcbc39b97be8ca5fce6e763baed58fa128 # v5.0.0
