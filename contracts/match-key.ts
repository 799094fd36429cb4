/** Names match whatever their letter case, spaces, hyphens or underscores. */
export const matchKey = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
