"""Reads a secret by its name. No error raised here holds a value, or anything that a server said."""

from __future__ import annotations

import base64
import importlib
import importlib.util
import json
import os
import re
import urllib.error
import urllib.request
from typing import Any

from .task import Verdict

AWS_NAME = re.compile(r"arn:aws[\w-]*:secretsmanager:([\w-]+):\d{12}:secret:.+")
GOOGLE_NAME = re.compile(r"projects/[\w.:-]+/secrets/[\w-]+/versions/[\w-]+")
GOOGLE_ENDPOINT = "https://secretmanager.googleapis.com"
TIMEOUT_SECONDS = 20


class Unreadable(Exception):
    """Its text is our own, and safe to show."""


def jvm() -> Any:
    context = importlib.import_module("pyspark").SparkContext
    context._ensure_initialized()
    return context._jvm


def java_class(name: str, remedy: str) -> Any:
    found = getattr(jvm(), name)
    # Py4J takes a class that it cannot find for a package.
    if type(found).__name__ == "JavaPackage":
        raise Unreadable(remedy)
    return found


def from_aws_by_java(arn: str, region: str) -> str | None:
    """EMR's image does not promise boto3, and its Spark has the Java SDK."""
    service, remedy = "software.amazon.awssdk.services.secretsmanager", "install boto3 in the job's Python"
    builder = java_class(f"{service}.SecretsManagerClient", remedy).builder()
    client = builder.region(java_class("software.amazon.awssdk.regions.Region", remedy).of(region)).build()
    try:
        request = java_class(f"{service}.model.GetSecretValueRequest", remedy).builder().secretId(arn).build()
        text: str | None = client.getSecretValue(request).secretString()
        return text
    finally:
        client.close()


def from_aws(arn: str, region: str) -> str | None:
    if importlib.util.find_spec("boto3") is None:
        return from_aws_by_java(arn, region)
    config = importlib.import_module("botocore.config").Config(
        connect_timeout=TIMEOUT_SECONDS, read_timeout=TIMEOUT_SECONDS, retries={"mode": "standard"}
    )
    client = importlib.import_module("boto3").Session().client("secretsmanager", region_name=region, config=config)
    text: str | None = client.get_secret_value(SecretId=arn).get("SecretString")
    return text


def google_token() -> str:
    """Application Default Credentials come from Google's own library, which is in Iceberg's bundle."""
    if token := os.environ.get("GOOGLE_OAUTH_ACCESS_TOKEN"):
        return token
    library = java_class(
        "com.google.auth.oauth2.GoogleCredentials", "put iceberg-gcp-bundle on the driver's class path"
    )
    try:
        found = library.getApplicationDefault()
    except Exception:
        raise Unreadable("there are no Google credentials; set GOOGLE_APPLICATION_CREDENTIALS") from None
    credentials = found.createScoped(["https://www.googleapis.com/auth/cloud-platform"])
    credentials.refreshIfExpired()
    return str(credentials.getAccessToken().getTokenValue())


def from_google(name: str) -> str:
    endpoint = os.environ.get("CLOUDSDK_API_ENDPOINT_OVERRIDES_SECRETMANAGER") or GOOGLE_ENDPOINT
    request = urllib.request.Request(f"{endpoint.rstrip('/')}/v1/{name}:access")
    request.add_unredirected_header("Authorization", f"Bearer {google_token()}")
    with urllib.request.urlopen(request, timeout=TIMEOUT_SECONDS) as reply:
        return base64.b64decode(json.load(reply)["payload"].get("data", "")).decode()


def cause_of(error: Exception) -> str:
    """A code or a class, and never a message: a client that cannot parse a reply quotes it."""
    if isinstance(error, Unreadable):
        return str(error)
    if isinstance(error, urllib.error.HTTPError):
        return f"HTTP {error.code}"
    if isinstance(error, urllib.error.URLError):
        return type(error.reason).__name__
    if (thrown := getattr(error, "java_exception", None)) is not None:
        denied = "not authorized" in str(thrown.getMessage())
        return "AccessDeniedException" if denied else str(thrown.getClass().getSimpleName())
    reply = getattr(error, "response", None)
    code = reply.get("Error", {}).get("Code") if isinstance(reply, dict) else None
    return str(code or type(error).__name__)


def read_secret(name: str) -> str:
    """`name` is env:NAME, a Secrets Manager ARN, or projects/P/secrets/S/versions/V."""
    on_aws = AWS_NAME.fullmatch(name)
    if not (on_aws or GOOGLE_NAME.fullmatch(name) or re.fullmatch(r"env:\w+", name)):
        # Not quoted, as it may be the secret itself.
        forms = "env:NAME, a Secrets Manager ARN, or projects/P/secrets/S/versions/V"
        raise Verdict("SOURCE_UNREACHABLE", f"A secret is named as {forms}.")
    try:
        if name.startswith("env:"):
            value, cause = os.environ.get(name[4:]), f"set {name[4:]} in the job's environment"
        else:
            value, cause = from_aws(name, on_aws[1]) if on_aws else from_google(name), "it holds no text"
    except Exception as error:
        value, cause = None, cause_of(error)
    if not value:
        raise Verdict("SOURCE_UNREACHABLE", f"Could not read the secret {name}: {cause}.")
    return value
