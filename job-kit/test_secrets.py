import base64
import json
import os
import threading
import traceback
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from lakegate_jobs.core.secrets import read_secret
from lakegate_jobs.core.task import Verdict

VALUE = '{"password": "hünter2"}'
ARN = "arn:aws:secretsmanager:eu-west-1:123456789012:secret:{}-AbCdEf"
GOOGLE = "projects/p/secrets/{}/versions/latest"


class StandIn(BaseHTTPRequestHandler):
    def answer(self, name, signed, body):
        status = 200
        if "garbled" in name:
            status, body = 400, VALUE
        elif not signed or "denied" in name:
            status, body = 403, {"__type": "AccessDeniedException", "message": VALUE}
        elif "empty" in name:
            body = {"payload": {}}
        self.send_response(status)
        self.end_headers()
        self.wfile.write((body if isinstance(body, str) else json.dumps(body)).encode())

    def do_POST(self):
        name = json.loads(self.rfile.read(int(self.headers["Content-Length"])))["SecretId"]
        self.answer(name, "/eu-west-1/secretsmanager/" in self.headers["Authorization"], {"SecretString": VALUE})

    def do_GET(self):
        signed = self.headers["Authorization"] == "Bearer dummy" and self.path.endswith("/versions/latest:access")
        self.answer(self.path, signed, {"payload": {"data": base64.b64encode(VALUE.encode()).decode()}})


@pytest.fixture(autouse=True)
def stand_in(monkeypatch):
    server = HTTPServer(("127.0.0.1", 0), StandIn)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    endpoint = f"http://127.0.0.1:{server.server_port}"
    environment = {
        "AWS_ACCESS_KEY_ID": "dummy",
        "AWS_SECRET_ACCESS_KEY": "dummy",
        "AWS_REGION": "us-east-1",
        "AWS_EC2_METADATA_DISABLED": "true",
        "AWS_ENDPOINT_URL": endpoint,
        "GOOGLE_OAUTH_ACCESS_TOKEN": "dummy",
        "CLOUDSDK_API_ENDPOINT_OVERRIDES_SECRETMANAGER": endpoint,
        "NO_PROXY": "127.0.0.1",
        "DATABASE": VALUE,
    }
    monkeypatch.setattr(os, "environ", environment)
    yield
    server.shutdown()
    server.server_close()


@pytest.mark.parametrize("name", ["env:DATABASE", ARN.format("db"), GOOGLE.format("db")])
def test_each_kind_is_read(name):
    assert read_secret(name) == VALUE


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("env:UNSET", "set UNSET"),
        (ARN.format("denied"), "AccessDeniedException"),
        (ARN.format("garbled"), "400"),
        (ARN.format("empty"), "holds no text"),
        (GOOGLE.format("denied"), "HTTP 403"),
        (GOOGLE.format("garbled"), "HTTP 400"),
        (GOOGLE.format("empty"), "holds no text"),
        (VALUE, "is named as env:NAME"),
    ],
)
def test_a_failure_is_one_line_without_the_value(name, cause):
    with pytest.raises(Verdict, match=cause) as raised:
        read_secret(name)
    assert raised.value.verdict["reason"] == "SOURCE_UNREACHABLE"
    assert "\n" not in str(raised.value)
    assert "nter2" not in "".join(traceback.format_exception(raised.type, raised.value, raised.tb))
