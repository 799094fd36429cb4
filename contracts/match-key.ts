/** Names match whatever their letter case, spaces, hyphens or underscores. */
export const matchKey = (name: string): string =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");

/** The names that a column goes by in a file. */
export const spellingsOf = ({ name, path, aliases }: { name: string; path?: string; aliases: string[] }): string[] => [
  path ?? name,
  ...aliases,
];
