"""Just enough of an editor to time the language server over stdio."""

import json
import subprocess
import time
from pathlib import Path
from typing import Any

URI = "untitled:benchmark.epure"


class Editor:
    """Holds one document, whose first line each edit replaces."""

    def __init__(self, epure: Path, text: str) -> None:
        pipe = subprocess.PIPE
        self.server = subprocess.Popen([epure, "lsp"], stdin=pipe, stdout=pipe)
        self.version = 0
        self.send("initialize", {"capabilities": {}}, id=1)
        while self.receive().get("id") != 1:
            pass
        self.send("initialized", {})
        document = {"uri": URI, "languageId": "epure", "version": 0, "text": "\n" + text}
        self.send("textDocument/didOpen", {"textDocument": document})

    def send(self, method: str, params: dict[str, Any], **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> dict[str, Any]:
        length = 0
        while header := self.server.stdout.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.split(b":")[1])
        return json.loads(self.server.stdout.read(length))

    def edit(self, line: str, code: str) -> float:
        """Seconds until this version has a diagnostic with this code."""
        self.version += 1
        whole_line = {"start": {"line": 0, "character": 0}, "end": {"line": 1, "character": 0}}
        change = {"range": whole_line, "text": line + "\n"}
        document = {"uri": URI, "version": self.version}
        started = time.perf_counter()
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})
        while True:
            params = self.receive().get("params") or {}
            found = params.get("diagnostics", []) if params.get("version") == self.version else []
            if any(diagnostic["code"] == code for diagnostic in found):
                return time.perf_counter() - started

    def megabytes(self) -> float:
        """The server's resident memory."""
        listing = subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.server.pid)])
        return int(listing) / 1024

    def close(self) -> None:
        self.server.stdin.close()
        self.server.wait(timeout=30)
