/** The candidate that `name` most likely misspells, if one is close enough. */
export function nearest(name: string, candidates: Iterable<string>, swapCost = 1): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const distance = typingDistance(wanted, candidate.toLowerCase(), swapCost);
    if (distance < bestDistance && distance < wanted.length) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

export function didYouMean(name: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  const match = nearest(name, candidates);
  return match === undefined ? undefined : `Did you mean \`${prefix}${match}\`?`;
}

/** Edit distance in which swapping two neighbours has a cost of its own. */
function typingDistance(left: string, right: string, swapCost: number): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let row = 1; row <= left.length; row++) {
    const current = [row];
    for (let column = 1; column <= right.length; column++) {
      const substitution = last[column - 1] + (left[row - 1] === right[column - 1] ? 0 : 1);
      current[column] = Math.min(last[column] + 1, current[column - 1] + 1, substitution);
      const swapped =
        row > 1 && column > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      if (swapped) current[column] = Math.min(current[column], beforeLast[column - 2] + swapCost);
    }
    beforeLast = last;
    last = current;
  }
  return last[right.length];
}
