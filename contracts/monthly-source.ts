export function monthUrl({ url }: { url: string }, month: string): string {
  return url.replaceAll("{year}", month.slice(0, 4)).replaceAll("{month}", month.slice(5));
}

/** What a month's file is called in a folder, or under a base URL. */
export function monthFileName(source: { url: string }, month: string): string {
  return new URL(monthUrl(source, month)).pathname.replace(/.*\//, "");
}
