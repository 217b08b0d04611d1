"""The plain scripts that the commands are measured against. Each imports only what it needs."""

import sys
from pathlib import Path


def obvious_diff(old_filing, old_wording, new_filing, new_wording):
    from deepdiff import DeepDiff
    from ruamel.yaml import YAML

    old, new = ([YAML().load(Path(p)) for p in side] for side in ((old_filing, old_wording), (new_filing, new_wording)))
    print(DeepDiff(old, new, ignore_order=True))


def load_all(root):
    from ruamel.yaml import YAML

    yaml = YAML(typ="base")
    assert yaml.Parser.__name__ == "CParser"
    for path in Path(root).rglob("*.yaml"):
        yaml.load(path.read_bytes())


def dump_all(data, out):
    import json

    from ruamel.yaml import YAML

    for n, record in enumerate(json.loads(Path(data).read_bytes())):
        YAML().dump(record, Path(out) / f"{n}.yaml")


def extract_words(path):
    import pdfplumber

    with pdfplumber.open(path) as document:
        for page in document.pages:
            page.extract_words()
            page.close()


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
