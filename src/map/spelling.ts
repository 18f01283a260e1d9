/** Insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, replaced, swapped);
    }
  }
  return table[a.length][b.length];
}

const plain = (word: string) => word.toLowerCase().replace(/[\s_-]/g, '');

/** The known word that `word` is most likely a slip for. */
export function likelyMeant(word: string, known: readonly string[]): string | undefined {
  const typed = plain(word);
  let best: string | undefined;
  let least = Infinity;
  for (const option of known) {
    const allowed = option.length < 3 ? 0 : option.length < 6 ? 1 : 2;
    if (Math.abs(option.length - typed.length) > allowed) continue;
    const distance = editDistance(typed, plain(option));
    if (distance <= allowed && distance < least) [best, least] = [option, distance];
  }
  return best;
}
