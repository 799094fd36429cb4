export function monthUrl({ url }: { url: string }, month: string): string {
  return url.replaceAll("{year}", month.slice(0, 4)).replaceAll("{month}", month.slice(5));
}

/** What a month's file is called in a folder, or under a base URL. */
export function monthFileName(source: { url: string }, month: string): string {
  return new URL(monthUrl(source, month)).pathname.replace(/.*\//, "");
}

/** Each `YYYY-MM` from the first to the last, both included. */
export function monthsBetween(first: string, last: string): string[] {
  const months = [];
  for (
    const at = new Date(`${first}-01T00:00:00Z`);
    at.toISOString().slice(0, 7) <= last;
    at.setUTCMonth(at.getUTCMonth() + 1)
  )
    months.push(at.toISOString().slice(0, 7));
  return months;
}

/** The months that lie between two of these, and are not among them. */
export function missingMonths(months: string[]): string[] {
  const sorted = months.filter((month) => /^\d{4}-\d\d$/.test(month)).sort();
  const [first, last] = [sorted[0], sorted.at(-1)];
  return first && last ? monthsBetween(first, last).filter((month) => !sorted.includes(month)) : [];
}
