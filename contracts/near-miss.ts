const plain = (key: string): string => key.toLowerCase().replace(/[^a-z]/g, "");

/** How many letters must be added, dropped, changed or swapped to make one word the other. */
function distance(a: string, b: string, budget: number): number {
  if (a === b) return 0;
  if (budget === 0) return 1;
  if (a[0] === b[0]) return distance(a.slice(1), b.slice(1), budget);
  const edits: [string, string][] = [
    [a.slice(1), b],
    [a, b.slice(1)],
    [a.slice(1), b.slice(1)],
  ];
  if (a[0] === b[1] && a[1] === b[0]) edits.push([a.slice(2), b.slice(2)]);
  return 1 + Math.min(...edits.map(([left, right]) => distance(left, right, budget - 1)));
}

/** The known key that this one was probably meant to be. */
export function nearMiss(key: string, known: string[]): string | undefined {
  if (known.includes(key)) return undefined;
  return known.find((ours) => {
    const [typed, meant] = [plain(key), plain(ours)];
    const budget = meant.length > 5 ? 2 : 1;
    const shortened = typed.length >= 4 && meant.startsWith(typed);
    return shortened || typed === `is${meant}` || distance(typed, meant, budget) <= budget;
  });
}
