name: Watch for filings

# Needs Settings > Actions > General > "Allow GitHub Actions to create and approve pull requests".
on:
  schedule:
    - cron: "23 11 * * *"
  workflow_dispatch:

permissions: {}

concurrency:
  group: watch

jobs:
  watch:
    name: Watch
    if: ${{ github.event_name == 'schedule' || github.ref_name == github.event.repository.default_branch }}
    runs-on: ubuntu-latest
    timeout-minutes: 120
    permissions:
      contents: write # for the watch/ branches
      pull-requests: write # for their pull requests
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-python@5fda3b95a4ea91299a34e894583c3862153e4b97 # v7.0.0
        with:
          python-version: "3.11"
      - name: Install rrc-tariffs
        env:
          RRC_TARIFFS: ${{ vars.RRC_TARIFFS }} # optional: overrides the file
          BASE: ${{ github.sha }}
        run: |
          tool=${RRC_TARIFFS:-$(git show "$BASE:.github/rrc-tariffs.txt" | tr -d '\r' | grep -m 1 '^[^#]' || true)}
          pip install -- "${tool:?add a line such as git+URL@COMMIT to .github/rrc-tariffs.txt on the default branch}"
      - name: Watch
        env:
          GH_TOKEN: ${{ github.token }}
          BASE: ${{ github.ref_name }}
        run: |
          gh auth setup-git
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'

          update() {
            branch="watch/$1" body="$RUNNER_TEMP/review.md" status=0
            tip=$(git rev-parse -q --verify "refs/remotes/origin/$branch" || true)
            latest=$(gh pr list --head "$branch" --state all --json number,state,headRefOid,isCrossRepository \
              --jq 'map(select(.isCrossRepository | not))[0] // empty | "\(.number) \(.state) \(.headRefOid)"')
            read -r number state head <<< "$latest"
            git checkout -q --force -B "$branch" "origin/$BASE"
            # A branch is built upon until all of it has been merged, so nobody's commit is lost.
            if [ -n "$tip" ] && [ "$state $head" != "MERGED $tip" ]; then
              git reset -q --hard "$tip"
              git merge -q --no-edit "origin/$BASE"
            fi
            start=$(git rev-parse HEAD)
            env -u GH_TOKEN tariffs watch "$1" --commit --format markdown | tee -a "$GITHUB_STEP_SUMMARY" || status=1
            if [ "$(git rev-parse HEAD)" != "$start" ]; then
              git push -q --force-with-lease="$branch:$tip" origin "$branch"
              tip=$(git rev-parse HEAD)
            fi
            if git diff --quiet "origin/$BASE" HEAD || [ "$state $head" = "CLOSED $tip" ]; then return "$status"; fi
            env -u GH_TOKEN tariffs review --base "origin/$BASE" --format markdown > "$body" || test $? -eq 1
            if [ "$state" = OPEN ]; then
              gh pr edit "$number" --body-file "$body"
            else
              gh pr create --head "$branch" --base "$BASE" --title "New filings of $1" --body-file "$body"
            fi
            return "$status"
          }

          export -f update
          failed=0
          utilities=$(tariffs watch --list)
          for utility in $utilities; do
            bash -euo pipefail -c 'update "$0"' "$utility" || { echo "::error::Watching $utility failed"; failed=1; }
            sleep 1 # utilities may share a host
          done
          exit "$failed"
