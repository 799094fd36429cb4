// The build gives this file to aws-local-stepfunctions in place of the AWS SDK and asl-validator. They would add
// a third of a second to every local run, which needs neither: so a local run could not call AWS if it tried.
function absent(): never {
  throw new Error("The local target has no AWS client and no validator.");
}

export { absent as default, absent as fromCognitoIdentityPool, absent as InvokeCommand, absent as LambdaClient };
