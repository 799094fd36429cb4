"""A stand-in for the AWS provider. It takes whatever attributes the stacks set, and keeps its cloud in a folder.

Each resource is a file in $CLOUD/<type>/, named as AWS would know it, so two resources that own one thing collide.
"""

import json
import os
import sys
import tempfile
from concurrent import futures
from pathlib import Path
from urllib.parse import quote

import grpc
import msgpack
from tf.gen import tfplugin_pb2 as pb
from tf.gen import tfplugin_pb2_grpc as rpc

CLOUD = Path(os.environ["CLOUD"])
STACK = json.loads(Path("cdk.tf.json").read_text())
ACCOUNT, REGION = "123456789012", STACK["provider"]["aws"][0]["region"]
UUID = "11111111-2222-3333-4444-555555555555"
UNKNOWN = msgpack.ExtType(0, b"\0")
COMPUTED = ["id", "arn", "key_id", "url", "admin_password_secret_arn", "account_id", "vpc_id"]
# A change of one of these makes another resource.
NAMES = ["bucket", "key", "database_name", "name", "function_name", "namespace_name", "workgroup_name", "alarm_name"]
ARNS = {
    "aws_cloudwatch_event_rule": "events:{here}:rule/{name}",
    "aws_cloudwatch_log_group": "logs:{here}:log-group:{name}",
    "aws_emrserverless_application": "emr-serverless:{here}:/applications/00example0000000",
    "aws_glue_job": "glue:{here}:job/{name}",
    "aws_iam_policy": f"iam::{ACCOUNT}:policy/{{name}}",
    "aws_iam_role": f"iam::{ACCOUNT}:role/{{name}}",
    "aws_kms_key": f"kms:{{here}}:key/{UUID}",
    "aws_lambda_function": "lambda:{here}:function:{name}",
    "aws_redshiftserverless_workgroup": f"redshift-serverless:{{here}}:workgroup/{UUID}",
    "aws_s3_bucket": "s3:::{name}",
    "aws_sfn_state_machine": "states:{here}:stateMachine:{name}",
    "aws_sns_topic": "sns:{here}:{name}",
    "aws_sqs_queue": "sqs:{here}:{name}",
}


def attributes():
    """Those of this stack and of every earlier one, as the state may hold what the stack no longer has."""
    path = CLOUD / "attributes.json"
    known = json.loads(path.read_text()) if path.exists() else {"resource": {}, "data": {}}
    for mode, types in known.items():
        for kind, blocks in STACK.get(mode, {}).items():
            names = {name for block in blocks.values() for name in block} - {"//", "depends_on", "lifecycle"}
            types[kind] = sorted({*types.get(kind, []), *names, *COMPUTED, *(["zone_ids"] if mode == "data" else [])})
    path.write_text(json.dumps(known))
    return known


def schema(names):
    def attribute(name):
        kind = b'"string"' if name in COMPUTED else b'"dynamic"'
        return pb.Schema.Attribute(name=name, type=kind, optional=True, computed=name in (*COMPUTED, "zone_ids"))

    return pb.Schema(block=pb.Schema.Block(attributes=[attribute(name) for name in names]))


def read(value):
    return msgpack.unpackb(value.msgpack)


def written(values):
    return pb.DynamicValue(msgpack=msgpack.packb(values))


def plain(values):
    """A value of any type comes with that type."""
    return {name: value[1] if isinstance(value, list) else value for name, value in values.items() if value is not None}


def file_of(kind, values):
    name = "/".join(str(values[name]) for name in NAMES if name in values) or values["id"]
    return CLOUD / kind / quote(name, safe="")[-240:]


def given_by_aws(kind, values):
    name = next((values[name] for name in reversed(NAMES) if name in values), f"x-{os.urandom(6).hex()}")
    arn = "arn:aws:" + ARNS.get(kind, "other:{here}:{name}").format(here=f"{REGION}:{ACCOUNT}", name=name)
    ids = {"aws_sfn_state_machine": arn, "aws_emrserverless_application": "00example0000000"}
    secret = f"arn:aws:secretsmanager:{REGION}:{ACCOUNT}:secret:redshift!{name}-lakegate_admin-AbCdEf"
    url = f"https://sqs.{REGION}.amazonaws.com/{ACCOUNT}/{name}"
    return {"id": ids.get(kind, name), "arn": arn, "key_id": UUID, "url": url, "admin_password_secret_arn": secret}


def refusal(kind, deleting):
    if kind == "aws_emrserverless_application" and (CLOUD / "started").exists():
        return "The application must be stopped."
    if kind == "aws_sfn_state_machine" and deleting and (CLOUD / "running").exists():
        return "Timed out while the state machine's executions ran."
    return None


class Provider(rpc.ProviderServicer):
    def GetProviderSchema(self, request, context):
        known = attributes()
        return pb.GetProviderSchema.Response(
            provider=schema(["region", "default_tags"]),
            resource_schemas={kind: schema(names) for kind, names in known["resource"].items()},
            data_source_schemas={kind: schema(names) for kind, names in known["data"].items()},
        )

    def UpgradeResourceState(self, request, context):
        return pb.UpgradeResourceState.Response(upgraded_state=pb.DynamicValue(json=request.raw_state.json))

    def ReadDataSource(self, request, context):
        zones = [b'["list","string"]', ["az1", "az2", "az3"]]
        found = {"account_id": ACCOUNT, "vpc_id": "vpc-0a", "zone_ids": zones}
        return pb.ReadDataSource.Response(state=written({**read(request.config), **found}))

    def ReadResource(self, request, context):
        values = read(request.current_state)
        if not file_of(request.type_name, plain(values)).exists():
            values = None
        elif request.type_name.endswith("encryption_configuration") and "SSE-C" not in str(values["rule"]):
            # S3 reports this, whether or not it was asked for.
            values["rule"] = [b'"string"', "the rule, with blocked_encryption_types"]
        return pb.ReadResource.Response(new_state=written(values))

    def PlanResourceChange(self, request, context):
        before, after = read(request.prior_state), read(request.proposed_new_state)
        if after and not before:
            after |= {name: UNKNOWN for name in COMPUTED if after[name] is None}
        renamed = [name for name in NAMES if before and after and before.get(name) != after.get(name)]
        paths = [pb.AttributePath(steps=[pb.AttributePath.Step(attribute_name=name)]) for name in renamed]
        return pb.PlanResourceChange.Response(planned_state=written(after), requires_replace=paths)

    def ApplyResourceChange(self, request, context):
        kind, before, after = request.type_name, read(request.prior_state), read(request.planned_state)
        if before and (words := refusal(kind, after is None)):
            error = pb.Diagnostic(severity=pb.Diagnostic.ERROR, summary=words)
            return pb.ApplyResourceChange.Response(new_state=request.prior_state, diagnostics=[error])
        if after is None:
            file_of(kind, plain(before)).unlink(missing_ok=True)
        else:
            given = given_by_aws(kind, plain(after))
            after |= {name: given.get(name, "") for name in COMPUTED if isinstance(after[name], msgpack.ExtType)}
            (CLOUD / kind).mkdir(exist_ok=True)
            file_of(kind, plain(after)).write_text(json.dumps(plain(after)))
        with (CLOUD / "changes").open("a") as log:
            log.write(f"{'create' if not before else 'update' if after else 'delete'} {kind}\n")
        return pb.ApplyResourceChange.Response(new_state=written(after))


for call in ("ValidateProviderConfig", "ValidateResourceConfig", "ValidateDataResourceConfig", "ConfigureProvider"):
    setattr(Provider, call, lambda *_, call=call: getattr(pb, call).Response())


def shut_down(request, context):
    os._exit(0)


server = grpc.server(futures.ThreadPoolExecutor(4))
rpc.add_ProviderServicer_to_server(Provider(), server)
controller = {"Shutdown": grpc.unary_unary_rpc_method_handler(shut_down)}
server.add_generic_rpc_handlers([grpc.method_handlers_generic_handler("plugin.GRPCController", controller)])
socket = os.path.join(tempfile.mkdtemp(dir=CLOUD), "s")
server.add_insecure_port(f"unix://{socket}")
server.start()
sys.stdout.write(f"1|6|unix|{socket}|grpc|\n")
sys.stdout.flush()
server.wait_for_termination()
