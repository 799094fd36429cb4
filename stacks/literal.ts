/** Text that Terraform must not read as a template. Never for a string that holds a token. */
export const literal = (text: string): string => text.replace(/([$%])\{/g, "$1$1{");

/** The same, for each text in a value. */
export const literally = <T>(value: T): T => JSON.parse(literal(JSON.stringify(value))) as T;
