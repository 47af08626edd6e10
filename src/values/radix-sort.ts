// Written by hand for speed: on 500,000 keys it takes a fraction of the time of `Array.prototype.sort`.

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The positions of some numbers, none of them NaN, in stable ascending order. */
export function radixSort(numbers: Float64Array): Uint32Array {
  const [low, high] = orderedBits(numbers);
  let positions = new Uint32Array(numbers.length).map((_, position) => position);
  let spare = new Uint32Array(numbers.length);
  for (const words of [low, high]) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (distribute(words, shift, positions, spare)) [positions, spare] = [spare, positions];
    }
  }
  return positions;
}

/** Each double as two unsigned words that order as the numbers do. */
function orderedBits(numbers: Float64Array): [low: Uint32Array, high: Uint32Array] {
  const low = new Uint32Array(numbers.length);
  const high = new Uint32Array(numbers.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let index = 0; index < numbers.length; index++) {
    bits.setFloat64(0, numbers[index]);
    const onesIfNegative = bits.getInt32(0) >> 31;
    high[index] = bits.getInt32(0) ^ (onesIfNegative | 0x80000000);
    low[index] = bits.getInt32(4) ^ onesIfNegative;
  }
  return [low, high];
}

/** Copies positions in the order of one digit. False, with nothing copied, if all keys have the same digit. */
function distribute(words: Uint32Array, shift: number, from: Uint32Array, to: Uint32Array): boolean {
  const starts = new Uint32Array(DIGIT_MASK + 2);
  for (let index = 0; index < words.length; index++) starts[((words[index] >>> shift) & DIGIT_MASK) + 1]++;
  if (starts.includes(words.length)) return false;
  for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
  for (let index = 0; index < from.length; index++) {
    to[starts[(words[from[index]] >>> shift) & DIGIT_MASK]++] = from[index];
  }
  return true;
}
