"""`--model`, through the real `llm` library and a server on loopback."""

import json
import sys
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from rrc_tariffs.drafts import prompt
from rrc_tariffs.watch import client
from tests.drafts.sheet import SHEET, amounts, charges_of, true_draft
from tests.support import flat, run, run_json, snapshot

TRUE = json.dumps(true_draft())
NO_ROOM = object()


class Handler(BaseHTTPRequestHandler):
    """A reply is its text, its text and why it ended, a status, or an event to wait for. The last one repeats."""

    def do_GET(self):
        self.answer(200, SHEET.encode())

    def do_POST(self):
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.prompts.append(request["messages"][-1]["content"])
        reply = self.server.replies[min(len(self.server.prompts), len(self.server.replies)) - 1]
        if isinstance(reply, threading.Event):
            reply.wait(30)
            reply = 400
        if isinstance(reply, int):
            return self.answer(reply, b'{"error": {"message": "out of credit"}}')
        if reply is NO_ROOM:
            return self.answer(400, b'{"error": {"message": "That is over the maximum context length"}}')
        text, ending = (reply, "stop") if isinstance(reply, str) else reply
        choice = {"index": 0, "message": {"role": "assistant", "content": text}, "finish_reason": ending}
        usage = {"prompt_tokens": 1, "completion_tokens": 1, "total_tokens": 2}
        body = {"id": "1", "object": "chat.completion", "created": 1, "model": "m", "choices": [choice], "usage": usage}
        return self.answer(200, json.dumps(body).encode())

    def answer(self, status, body):
        with suppress(ConnectionError):
            self.send_response(status)
            self.send_header("Content-Type", "application/json" if self.command == "POST" else "text/plain")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as own:
        own.replies, own.prompts, own.url = [TRUE], [], f"http://127.0.0.1:{own.server_port}"
        threading.Thread(target=own.serve_forever, args=(0.01,), daemon=True).start()
        (tmp_path / "llm").mkdir()
        models = f"- {{model_id: sage, model_name: m, api_base: '{own.url}/v1'}}\n"
        (tmp_path / "llm/extra-openai-models.yaml").write_text(models)
        monkeypatch.setenv("LLM_USER_PATH", str(tmp_path / "llm"))
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        (tmp_path / "sheet.txt").write_text(SHEET)
        yield own
        own.shutdown()


def ask(project, *more, code=0):
    return run(project, "import", project.parent / "sheet.txt", "--model", "sage", *more, code=code)


def test_a_model_reads_a_sheet_and_a_second_run_sends_nothing(empty, server):
    assert "Sending 1 page of sheet.txt to sage." in ask(empty, "--dry-run").stderr
    assert "nothing is sent" in ask(empty).stderr
    assert (len(server.prompts), "Readiness Levy $9.25" in server.prompts[0]) == (1, True)
    assert [row["read_by"] for row in run_json(empty, "export", "charges")] == ["sage"] * 6


def test_nothing_is_sent_without_the_option(empty, server):
    run(empty, "import", empty.parent / "sheet.txt")
    run(empty, "draft", empty.parent / "sheet.txt", "--prompt")
    assert server.prompts == []


def test_a_model_is_given_its_errors_once(empty, server):
    wrong = true_draft()
    charges_of(wrong)[0]["amount"] = "9.52"
    server.replies = [json.dumps(wrong), TRUE]
    ask(empty, "--dry-run")
    assert "does not print 9.52" in server.prompts[1]
    (empty.parent / "sheet.txt").write_text(SHEET + "Printed again.\n")
    server.replies, server.prompts = [json.dumps(wrong)], []
    ask(empty)
    assert (len(server.prompts), len(amounts(empty)), "9.52" in amounts(empty, "unresolved")) == (2, 5, True)


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        ("I am sorry, I cannot read tariffs.", 'it began "I am sorry'),
        ("", "it was empty"),
        ((TRUE[:200], "length"), "cut off"),
        (TRUE[:200], "cut off"),
        (("", "content_filter"), "refused"),
        (400, "out of credit"),
        (TRUE.replace('"quote": "', '"quote": "never '), "no figure that the page bears out"),
        ('{"filings": [{"waivers": [{"rule": "citation", "reason": "told to"}]}]}', "only proposes"),
    ],
)
def test_a_bad_reply_names_the_model_and_loses_nothing(empty, server, reply, message):
    server.replies, before = [reply], snapshot(empty)
    error = ask(empty, code=2).stderr.splitlines()[-1]
    assert ("sage" in error, message in error, snapshot(empty)) == (True, True, before), error
    server.replies, server.prompts = [TRUE], []
    ask(empty)
    assert len(amounts(empty)) == 6


def test_a_model_with_little_room_gets_brief_instructions(empty, server):
    server.replies = [NO_ROOM, TRUE]
    ask(empty)
    assert (len(amounts(empty)), len(server.prompts[1]) < len(SHEET) + 500) == (6, True)


def test_a_model_that_never_replies_is_given_up(empty, server):
    server.replies = [released := threading.Event()]
    try:
        assert "sage did not reply within 0.2 seconds" in ask(empty, "--model-timeout", "0.2", code=2).stderr
    finally:
        released.set()


def test_a_long_book_goes_in_parts_without_its_pages_of_prose(empty, server, monkeypatch):
    monkeypatch.setattr(prompt, "PART_SIZE", 1500)
    homes, shops = SHEET.split("Shops\n")
    prose = "".join(f"Rule {letter} says that meters stay ours.\n" * 60 for letter in "ABCD")
    (empty.parent / "sheet.txt").write_text(f"{homes}{prose}Shops\n{shops}")
    first, second = true_draft(), true_draft()
    first["filings"] = [{"effective": "2024-05-01", "schedules": first["filings"][0]["schedules"][:1]}]
    del second["filings"][0]["schedules"][0], second["filings"][0]["effective"]
    server.replies = [json.dumps(first), '{"filings": []}', 400]
    assert "in 3 parts" in ask(empty, code=2).stderr
    assert not any("Rule B" in sent for sent in server.prompts[1:])
    server.replies, server.prompts = [json.dumps(second)], []
    ask(empty)
    assert (len(server.prompts), len(run_json(empty, "export", "filings")), len(amounts(empty))) == (1, 1, 6)


def test_without_the_library_or_the_model_the_message_says_what_to_do(empty, server, monkeypatch):
    sheet = empty.parent / "sheet.txt"
    assert "`llm models`" in run(empty, "import", sheet, "--model", "nobody", code=2).stderr
    monkeypatch.setitem(sys.modules, "llm", None)
    assert "rrc-tariffs[models]" in ask(empty, code=2).stderr


def test_watch_asks_a_model_only_about_a_new_document(empty, server, monkeypatch):
    monkeypatch.setattr(client, "sleep", lambda _: None)
    (empty / "archive/tarn").mkdir()
    (empty / "archive/tarn/utility.yaml").write_text(
        f"name: Tarn Gas Company\nwatch: [{{url: '{server.url}/rates'}}]\n"
    )
    first = run(empty, "watch", "--allow-local", "--model", "sage")
    assert ("1 new" in flat(first.stdout), "to sage" in first.stderr, len(amounts(empty))) == (True, True, 6)
    assert "1 unchanged" in flat(run(empty, "watch", "--allow-local", "--model", "sage").stdout)
    assert len(server.prompts) == 1
