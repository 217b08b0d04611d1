name: Review filings

# Forks get a read-only token: their review appears in the job summary and annotations, with no comment.
on:
  pull_request:

permissions: {}

concurrency:
  group: review-${{ github.event.pull_request.number }}
  cancel-in-progress: true

jobs:
  review:
    name: Review
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write # for the one comment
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
          BASE: ${{ github.event.pull_request.base.sha }} # so that a pull request cannot choose the code that runs
        run: |
          tool=${RRC_TARIFFS:-$(git show "$BASE:.github/rrc-tariffs.txt" | tr -d '\r' | grep -m 1 '^[^#]' || true)}
          pip install -- "${tool:?add a line such as git+URL@COMMIT to .github/rrc-tariffs.txt on the default branch}"
      - name: Review
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
          HEAD: ${{ github.event.pull_request.head.sha }}
        run: |
          tariffs review --base "$BASE" --head "$HEAD" --format markdown > "$RUNNER_TEMP/review.md" || test $? -eq 1
          cat "$RUNNER_TEMP/review.md" >> "$GITHUB_STEP_SUMMARY"
          tariffs review --base "$BASE" --head "$HEAD" --format github
      - name: Comment
        if: ${{ !cancelled() && github.event.pull_request.head.repo.full_name == github.repository }}
        continue-on-error: true
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
        run: |
          test -s "$RUNNER_TEMP/review.md" || exit 0
          { echo '<!-- rrc-tariffs review -->'; cat "$RUNNER_TEMP/review.md"; } > "$RUNNER_TEMP/comment.md"
          issues="repos/$GITHUB_REPOSITORY/issues"
          mine='.[] | select(.user.login == "github-actions[bot]" and (.body | startswith("<!-- rrc-tariffs review -->"))) | .id'
          id=$(gh api --paginate "$issues/$NUMBER/comments" --jq "$mine" | tail -n 1)
          if [ -n "$id" ]; then
            gh api --silent --method PATCH "$issues/comments/$id" --field "body=@$RUNNER_TEMP/comment.md"
          else
            gh api --silent --method POST "$issues/$NUMBER/comments" --field "body=@$RUNNER_TEMP/comment.md"
          fi
