/** Text that Terraform must not read as a template. Never for a string that holds a token. */
export const literal = (text: string): string => text.replace(/([$%])\{/g, "$1$1{");
