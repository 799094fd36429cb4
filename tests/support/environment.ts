// No test can reach a cloud, whatever the machine's own settings are.
for (const name of Object.keys(process.env)) {
  if (/^(AWS_(?!CA_BUNDLE)|GOOGLE_|LAKEGATE_(HOME|TARGET))/.test(name)) delete process.env[name];
}
Object.assign(process.env, {
  AWS_ACCESS_KEY_ID: "testing",
  AWS_SECRET_ACCESS_KEY: "testing",
  AWS_REGION: "us-east-1",
  AWS_DEFAULT_REGION: "us-east-1",
  AWS_ENDPOINT_URL: "http://127.0.0.1:9",
  AWS_CONFIG_FILE: "/dev/null",
  AWS_SHARED_CREDENTIALS_FILE: "/dev/null",
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: "true",
  CHECKPOINT_DISABLE: "1",
  DISABLE_VERSION_CHECK: "1",
  // The tests' Spark jobs end before Java's optimising compiler would repay its work.
  JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m",
  LAKEGATE_TARGET: "local",
  NO_PROXY: "127.0.0.1,localhost",
  no_proxy: "127.0.0.1,localhost",
});
